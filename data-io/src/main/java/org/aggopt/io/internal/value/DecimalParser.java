package org.aggopt.io.internal.value;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/** Tells whether a cell is a bare number, and which decimal mark it shows. */
public final class DecimalParser {
  /** The digits after a mark that may part thousands. */
  private static final int GROUP = 3;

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
    if (from == to || !(isDigit(text[to - 1]) || isMark(text[to - 1]))) {
      return false;
    }
    // The signs are two apart, and come at random, so they are passed without a branch.
    int first = from + ((((text[from] - '+') & 0xFFFD) - 1) >>> 31);
    int point = endOfDigits(text, first, to);
    boolean marked = point < to && isMark(text[point]);
    int end = marked ? endOfDigits(text, point + 1, Math.min(to, point + 2 + GROUP)) : point;
    int fraction = marked ? end - point - 1 : 0;
    if (point - first + fraction == 0
        || (end < to && fraction <= GROUP && (text[end] | 32) != 'e')) {
      return false;
    }
    DecimalMark shown = marked && text[point] == ',' ? DecimalMark.COMMA : DecimalMark.POINT;
    boolean likeThousands =
        end == to
            && fraction == GROUP
            && point > first
            && point - first <= GROUP
            && text[first] != '0';
    mark = !marked ? 0 : likeThousands ? shown.doubtful : shown.sure;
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

  private static int endOfDigits(char[] text, int from, int to) {
    int at = from;
    while (at < to && isDigit(text[at])) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char symbol) {
    return (char) (symbol - '0') <= 9;
  }

  private boolean isMark(char symbol) {
    return symbol == '.' || symbol == otherMark;
  }
}
