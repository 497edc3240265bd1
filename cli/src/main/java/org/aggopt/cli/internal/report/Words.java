package org.aggopt.cli.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Spells values for people, the same in every locale. */
final class Words {
  private static final int SMALLEST_PLAIN_EXPONENT = -4;
  private static final int LARGEST_PLAIN_EXPONENT = 11;

  private Words() {}

  /** Rounds to the nearest. */
  static String number(double value, int digits) {
    return number(value, digits, RoundingMode.HALF_EVEN);
  }

  /** Rounds one way, so that a bound is still a bound once it is shortened. */
  static String number(double value, int digits, RoundingMode rounding) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = round(value, digits, rounding);
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= LARGEST_PLAIN_EXPONENT
        ? grouped(rounded.toPlainString())
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  static String count(long count) {
    return grouped(Long.toString(count));
  }

  /** A share that is not understated, in per cent. */
  static String percentAtMost(double share) {
    return round(share, 2, RoundingMode.CEILING).movePointRight(2).toPlainString() + "%";
  }

  /** Cuts a text to some number of characters. */
  static String cut(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  private static BigDecimal round(double value, int digits, RoundingMode rounding) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, rounding)).stripTrailingZeros();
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
