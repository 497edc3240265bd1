package org.aggopt.sparse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Figures and lists as a person reads them. */
final class Wording {
  private Wording() {}

  /** Rounds to five significant digits. */
  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(5)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  /** Joins the first items, and counts the rest. */
  static String list(List<String> items, int most) {
    return String.join(", ", items.subList(0, Math.min(most, items.size())))
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }
}
