package org.aggopt.cli.internal.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Numbers and lists, written for people. */
public final class Words {
  private static final int SMALLEST_PLAIN_EXPONENT = -5;
  private static final int LARGEST_PLAIN_EXPONENT = 11;

  private Words() {}

  /** {@return a number to so many significant digits, with an exponent only if it is far from 1} */
  public static String number(double value, int digits) {
    return number(value, digits, RoundingMode.HALF_EVEN);
  }

  /** {@return a number rounded one way, so that a bound is still a bound once it is shortened} */
  public static String number(double value, int digits, RoundingMode rounding) {
    return Double.isFinite(value)
        ? spell(BigDecimal.valueOf(value).round(new MathContext(digits, rounding)))
        : Double.toString(value);
  }

  /** {@return a number to two digits, rounded up so that "within" stays true} */
  public static String atMost(double value) {
    return number(value, 2, RoundingMode.CEILING);
  }

  /** {@return a share as a percentage, rounded up likewise} */
  public static String percentAtMost(double share) {
    MathContext up = new MathContext(2, RoundingMode.CEILING);
    return (Double.isFinite(share)
            ? spell(BigDecimal.valueOf(share).round(up).scaleByPowerOfTen(2))
            : share)
        + "%";
  }

  /** {@return a whole number with its thousands marked} */
  public static String count(long count) {
    return grouped(Long.toString(count));
  }

  /** {@return a count with its noun, which takes an s unless there is one} */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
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

  private static String spell(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    return exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= LARGEST_PLAIN_EXPONENT
        ? grouped(shortest.toPlainString())
        : shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static String grouped(String plain) {
    StringBuilder text = new StringBuilder(plain);
    int first = plain.startsWith("-") ? 1 : 0;
    int point = plain.indexOf('.');
    for (int at = (point < 0 ? plain.length() : point) - 3; at > first; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }
}
