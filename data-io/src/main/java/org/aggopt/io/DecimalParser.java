package org.aggopt.io;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Parses decimal numbers straight from bytes, correctly rounded, and finds where they end.
 *
 * <p>The digits are multiplied by the top 64 bits of the power of ten, after Lemire, "Number
 * Parsing at a Gigabyte per Second" (2021). Where the dropped bits could change the rounding,
 * {@link Double#parseDouble} decides.
 */
final class DecimalParser {
  private static final int MOST_DIGITS = 19;
  private static final int LARGEST_POWER = 300;
  private static final int EXPONENT_CAP = 1 << 29;

  private final byte otherMark;
  private final long[] powerBits = new long[2 * LARGEST_POWER + 1];
  private final int[] powerScales = new int[powerBits.length];

  /** The last number; infinite if it is beyond the range of a double. */
  double value;

  /** The {@link DecimalMark} bit that the last number showed, or 0. */
  byte mark;

  DecimalParser(boolean commaIsMark) {
    otherMark = (byte) (commaIsMark ? ',' : '.');
  }

  /**
   * Parses a number, which some other byte must follow.
   *
   * @return the index after it, or {@code from} if none starts there
   */
  int parse(byte[] text, int from) {
    boolean negative = text[from] == '-';
    int first = from + (negative || text[from] == '+' ? 1 : 0);
    int at = first;
    long digits = 0;
    for (int digit; (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
      digits = 10 * digits + digit;
    }
    int whole = at - first;
    int fraction = 0;
    mark = 0;
    if (text[at] == '.' || text[at] == otherMark) {
      DecimalMark seen = text[at] == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
      int start = ++at;
      for (int digit; (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
        digits = 10 * digits + digit;
      }
      fraction = at - start;
      boolean likeThousands =
          fraction == 3 && whole > 0 && whole <= 3 && text[first] != '0' && (text[at] | 32) != 'e';
      mark = likeThousands ? seen.doubtful : seen.sure;
    }
    if (whole + fraction == 0) {
      return from;
    }
    int end = at;
    long exponent = 0;
    if ((text[at] | 32) == 'e') {
      int start = at + (text[at + 1] == '-' || text[at + 1] == '+' ? 2 : 1);
      for (int k = start, digit; (digit = text[k] - '0') >= 0 && digit <= 9; end = ++k) {
        exponent = Math.min(10 * exponent + digit, EXPONENT_CAP);
      }
      exponent = text[at + 1] == '-' ? -exponent : exponent;
    }
    int power = (int) exponent - fraction;
    double size =
        whole + fraction <= MOST_DIGITS
            ? round(digits, power, 1)
            : roundLong(text, first, at, power);
    if (Double.isNaN(size)) {
      String spelled = new String(text, first, end - first, StandardCharsets.ISO_8859_1);
      size = Double.parseDouble(spelled.replace(',', '.'));
    }
    value = negative ? -size : size;
    return end;
  }

  /** Keeps the first 19 significant digits; the rest add less than 16 to the product's error. */
  private double roundLong(byte[] text, int from, int to, int power) {
    long digits = 0;
    int significant = 0;
    for (int at = from; at < to; at++) {
      if (text[at] >= '0' && (significant > 0 || text[at] > '0') && ++significant <= MOST_DIGITS) {
        digits = 10 * digits + (text[at] - '0');
      }
    }
    int dropped = Math.max(0, significant - MOST_DIGITS);
    return round(digits, power + dropped, dropped == 0 ? 1 : 17);
  }

  /**
   * Rounds unsigned {@code digits} times ten to the {@code power}, or gives NaN if it cannot be
   * sure. The true product lies less than {@code slack} + 1 above the computed one.
   */
  private double round(long digits, int power, int slack) {
    if (digits == 0 || (power == 0 && digits > 0 && slack == 1)) {
      return (double) digits;
    } else if (power < -LARGEST_POWER || power > LARGEST_POWER - MOST_DIGITS) {
      return Double.NaN;
    }
    int index = power + LARGEST_POWER;
    if (powerBits[index] == 0) {
      computePower(power);
    }
    int zeros = Long.numberOfLeadingZeros(digits);
    long left = digits << zeros;
    long right = powerBits[index];
    // Both factors have their top bit set, which the signed product counts as negative.
    long product = Math.multiplyHigh(left, right) + left + right;
    int spare = 10 + (int) (product >>> 63);
    long belowHalf = (1L << (spare - 1)) - (product & ((1L << spare) - 1));
    if ((belowHalf | (slack - belowHalf)) >= 0) {
      return Double.NaN;
    }
    long significand = (product >>> spare) + (belowHalf >>> 63);
    long scale = powerScales[index] + 64L - zeros + spare;
    // The significand's leading bit, and any carry out of it, add to the exponent field.
    return Double.longBitsToDouble(((scale + 1074) << 52) + significand);
  }

  /** Finds 64 bits and a scale with bits × 2^scale ≤ 10^power &lt; (bits + 1) × 2^scale. */
  private void computePower(int power) {
    BigInteger size = BigInteger.TEN.pow(Math.abs(power));
    int scale = power >= 0 ? size.bitLength() - 64 : -size.bitLength() - 63;
    BigInteger bits =
        power >= 0 ? size.shiftRight(scale) : BigInteger.ONE.shiftLeft(-scale).divide(size);
    powerBits[power + LARGEST_POWER] = bits.longValue();
    powerScales[power + LARGEST_POWER] = scale;
  }
}
