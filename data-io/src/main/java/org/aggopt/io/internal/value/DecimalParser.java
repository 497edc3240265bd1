package org.aggopt.io.internal.value;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/** Tells whether a cell is a bare number, and which decimal mark it shows. */
public final class DecimalParser {
  /** The digits after a mark that may part thousands. */
  private static final int GROUP = 3;

  /**
   * A number of so few digits is an exact quotient, which is known once its form has been checked.
   */
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14
  };

  private final char otherMark;

  /** The last number. */
  public double value;

  /** The {@link DecimalMark} bit that the last number showed, or 0. */
  public byte mark;

  public DecimalParser(boolean commaIsMark) {
    otherMark = commaIsMark ? ',' : '.';
  }

  /** Tells whether text is one finite number and no more, and parses it. */
  public boolean parseWhole(String text) {
    return parse(text.toCharArray(), 0, text.length());
  }

  /**
   * As {@link #parseWhole}, for a range. Words, dates and Java's own forms, such as 1f and 0x1p3,
   * are ruled out by their first and last characters, since the library would throw or take them.
   */
  public boolean parse(char[] text, int from, int to) {
    if (from == to) {
      return false;
    }
    // The signs are two apart, and come at random, so they are passed without a branch.
    int first = from + ((((text[from] - '+') & 0xFFFD) - 1) >>> 31);
    boolean brief = to - first <= POWERS.length;
    long digits = 0;
    int point = -1;
    int at = first;
    for (int limit = to; at < limit; at++) {
      char digit = (char) (text[at] - '0');
      if (digit <= 9) {
        digits = 10 * digits + digit;
      } else if (point < 0 && (text[at] == '.' || text[at] == otherMark)) {
        point = at;
        limit = brief ? to : Math.min(to, at + 2 + GROUP);
      } else {
        break;
      }
    }
    int whole = (point < 0 ? at : point) - first;
    int fraction = point < 0 ? 0 : at - point - 1;
    DecimalMark shown = point >= 0 && text[point] == ',' ? DecimalMark.COMMA : DecimalMark.POINT;
    boolean likeThousands =
        fraction == GROUP && at == to && whole > 0 && whole <= GROUP && text[first] != '0';
    mark = point < 0 ? 0 : likeThousands ? shown.doubtful : shown.sure;
    if (whole + fraction == 0) {
      return false;
    } else if (brief && at == to) {
      int minus = ((text[from] ^ '-') - 1) >>> 31;
      value = (double) digits / POWERS[fraction] * (double) (1 - 2 * minus);
      return true;
    }
    return (at == to
            || ((fraction > GROUP || (text[at] | 32) == 'e') && (char) (text[to - 1] - '0') <= 9))
        && parseLong(text, from, to, point, shown);
  }

  private boolean parseLong(char[] text, int from, int to, int point, DecimalMark shown) {
    try {
      if (shown == DecimalMark.POINT) {
        value = JavaDoubleParser.parseDouble(text, from, to - from);
      } else {
        char[] pointed = Arrays.copyOfRange(text, from, to);
        pointed[point - from] = '.';
        value = JavaDoubleParser.parseDouble(pointed);
      }
      return Double.isFinite(value);
    } catch (NumberFormatException noNumber) {
      return false;
    }
  }
}
