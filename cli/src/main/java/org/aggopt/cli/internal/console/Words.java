package org.aggopt.cli.internal.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.aggopt.api.text.Prose;

/** Gaps, times and lines, written for a terminal or a page. */
public final class Words {
  private Words() {}

  /** {@return a number to two digits, rounded up so that "within" stays true} */
  public static String atMost(double value) {
    return Prose.number(value, 2, RoundingMode.CEILING);
  }

  /** {@return a share as a percentage, rounded up likewise} */
  public static String percentAtMost(double share) {
    MathContext up = new MathContext(2, RoundingMode.CEILING);
    return (Double.isFinite(share)
            ? Prose.exactly(BigDecimal.valueOf(share).round(up).scaleByPowerOfTen(2))
            : share)
        + "%";
  }

  /** {@return a duration in seconds} */
  public static String seconds(Duration duration) {
    long millis = duration.toMillis();
    return BigDecimal.valueOf(millis < 10_000 ? millis / 10 : millis / 100, millis < 10_000 ? 2 : 1)
        + " s";
  }

  /** {@return the text without control characters, which could drive a terminal} */
  public static String printable(String text) {
    StringBuilder clean = new StringBuilder(text);
    for (int at = 0; at < clean.length(); at++) {
      char c = clean.charAt(at);
      if (Character.isISOControl(c) && c != '\n' && c != '\t') {
        clean.setCharAt(at, '?');
      }
    }
    return clean.toString();
  }

  /** {@return the text, cut to so many characters} */
  public static String cut(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** {@return labelled lines, with the texts aligned and wrapped at 100 columns} */
  public static String labelled(List<Map.Entry<String, String>> lines) {
    int indent = 2 + lines.stream().mapToInt(line -> line.getKey().length()).max().orElse(0);
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> line : lines) {
      StringBuilder row = new StringBuilder(line.getKey());
      row.append(" ".repeat(indent - row.length()));
      for (String word : line.getValue().split("[ \n]", -1)) {
        if (row.length() > indent && row.length() + word.length() > 100) {
          text.append(row.toString().stripTrailing()).append('\n');
          row = new StringBuilder(" ".repeat(indent));
        }
        row.append(word).append(' ');
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    return printable(text.toString());
  }
}
