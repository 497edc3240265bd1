package org.aggopt.control;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Figures and lists as a person reads them. */
final class Words {
  private static final MathContext DIGITS = new MathContext(5);

  private Words() {}

  static String number(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= 1e15 || (size > 0 && size < 1e-4)) {
      return String.format(Locale.ROOT, "%.1e", value);
    } else if (size >= 1000) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }

  static String count(double count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String length(Duration length) {
    long seconds = length.toSeconds();
    return seconds >= 3600
        ? number(seconds / 3600.0) + " h"
        : seconds >= 60 ? number(seconds / 60.0) + " min" : seconds + " s";
  }

  /** The first few items, and a count of the rest. */
  static String list(List<String> items, int most) {
    String shown = String.join(", ", items.subList(0, Math.min(most, items.size())));
    return items.size() > most ? shown + " and " + number(items.size() - most) + " more" : shown;
  }

  /** A figure beside its value without control; the unit starts with a blank. */
  static String compared(double now, double uncontrolled, String unit) {
    double percent = 100 * (now - uncontrolled) / uncontrolled;
    String change =
        uncontrolled > 0 && Math.abs(percent) >= 0.05
            ? String.format(Locale.ROOT, " (%+.1f%%)", percent)
            : "";
    return number(now)
        + unit
        + ", against "
        + number(uncontrolled)
        + unit
        + " uncontrolled"
        + change;
  }
}
