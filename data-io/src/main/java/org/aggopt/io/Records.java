package org.aggopt.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into records and cells, and parses numbers in the same sweep over the bytes. Quotes
 * follow RFC 4180; a quote anywhere else is a plain character. Empty records are skipped.
 */
final class Records implements Closeable {
  private static final int LONGEST_ODD_NUMBER = 64;
  private static final byte END_OF_FILE_MARK = 0x1A;

  private final LineBuffer window;
  private final Reading reading;
  private final Delimiter delimiter;
  private final DecimalParser parser;
  private final DecimalParser anyMark = new DecimalParser(true);
  private final boolean[] endsCell = new boolean[256];
  private final boolean[] pads = new boolean[256];

  private long nextLine = 1;
  private boolean afterReturn;
  private int[] starts = new int[64];
  private int[] ends = new int[starts.length];

  /** The line on which the record starts. */
  long line;

  /** The number of cells. */
  int count;

  /** The number of cells up to the last that is not empty. */
  int filled;

  /** Whether every cell is a bare number. */
  boolean allNumbers;

  /** Whether an empty line came just before the record. */
  boolean afterGap;

  /** Each cell's finite number, or NaN. */
  double[] values = new double[starts.length];

  /** The {@link DecimalMark} bit that each number showed. */
  byte[] marks = new byte[starts.length];

  /** Whether the text ended inside a quote. */
  boolean endedInQuote;

  /** The first text that was not UTF-8. */
  @Nullable String legacyText;

  Records(Source text, Delimiter delimiter, Reading reading) throws IOException {
    this.window = new LineBuffer(text, reading);
    this.reading = reading;
    this.delimiter = delimiter;
    parser = new DecimalParser(delimiter != Delimiter.COMMA);
    endsCell['\n'] = endsCell['\r'] = endsCell[delimiter.symbol] = true;
    endsCell['\t'] |= delimiter == Delimiter.BLANK;
    pads[' '] = pads[END_OF_FILE_MARK] = true;
    pads['\t'] = delimiter != Delimiter.TAB;
  }

  /** Lets one more character end a cell. */
  void alsoSplitAt(char symbol) {
    endsCell[symbol] = true;
  }

  boolean next() throws IOException {
    for (afterGap = false; ; ) {
      if (unread(0) == null) {
        return false;
      } else if (!split()) {
        endedInQuote = !advance();
        if (endedInQuote) {
          throw reading.error(nextLine, "a quote is never closed; close it or remove it");
        }
      } else if (filled > 0) {
        return true;
      } else {
        afterGap = true;
      }
    }
  }

  /** Lends the lines after the record, in a window of about some size; null if there are none. */
  @Nullable LineBuffer unread(int bytes) throws IOException {
    window.reserve(bytes);
    while (window.position < window.limit || advance()) {
      if (!afterReturn || window.bytes[window.position] != '\n') {
        return window;
      }
      afterReturn = false;
      window.position++;
    }
    return null;
  }

  /** Passes over lent lines, and gives the number of the first. */
  long skip(int lines, int end) {
    afterReturn = lines > 0 ? window.bytes[end - 1] == '\r' : afterReturn;
    window.position = end;
    nextLine += lines;
    return nextLine - lines;
  }

  long bytesRead() {
    return window.passed + window.position;
  }

  boolean spansLines() {
    return nextLine > line + 1;
  }

  boolean isEmpty(int cell) {
    return ends[cell] == starts[cell] || (isQuoted(cell) && ends[cell] - starts[cell] == 2);
  }

  boolean isQuoted(int cell) {
    return ends[cell] - starts[cell] >= 2
        && window.bytes[starts[cell]] == '"'
        && window.bytes[ends[cell] - 1] == '"';
  }

  boolean startsWith(int cell, char symbol) {
    return window.bytes[starts[cell]] == symbol;
  }

  boolean isFollowedBy(int cell, char symbol) {
    return window.bytes[ends[cell]] == symbol;
  }

  /** A cell without its quotes and blanks; as Windows-1252 if it is not UTF-8. */
  String text(int cell) {
    boolean quoted = isQuoted(cell);
    String text =
        quoted ? decode(starts[cell] + 1, ends[cell] - 1) : decode(starts[cell], ends[cell]);
    return Formulas.unguard(Spellings.trim(quoted ? text.replace("\"\"", "\"") : text));
  }

  /** The record as it is written. */
  String whole() {
    return decode(starts[0], ends[filled - 1]);
  }

  @Override
  public void close() throws IOException {
    window.close();
  }

  private boolean advance() throws IOException {
    Limits.requireCount(reading.name(), "lines", (double) nextLine);
    return window.advance(nextLine);
  }

  /** Splits the record at the window's position; false if a quote runs past the window. */
  private boolean split() {
    byte[] bytes = window.bytes;
    int at = window.position;
    int cell = 0;
    int breaks = 0;
    allNumbers = true;
    for (boolean more = true; more; cell++) {
      if (cell == starts.length) {
        widen();
      }
      while (bytes[at] <= ' ' && pads[bytes[at] & 0xFF]) {
        at++;
      }
      starts[cell] = at;
      int end = parser.parse(bytes, at);
      if (end > at && endsCell[bytes[end] & 0xFF]) {
        keep(cell, parser);
        ends[cell] = at = end;
      } else {
        allNumbers = false;
        at = bytes[at] == '"' && !isRemark(cell) ? endOfQuoted(at) : endOfPlain(at);
        if (at < 0) {
          return false;
        }
        breaks += finishText(cell, at);
      }
      more = bytes[at] != '\n' && bytes[at] != '\r';
      at++;
    }
    afterReturn = bytes[at - 1] == '\r';
    window.position = at;
    line = nextLine;
    nextLine += 1 + breaks;
    filled = cell;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    count = delimiter == Delimiter.BLANK && starts[cell - 1] == ends[cell - 1] ? cell - 1 : cell;
    return true;
  }

  /** A quote in a comment must not swallow the lines below. */
  private boolean isRemark(int cell) {
    return cell > 0 && startsWith(0, '#') && window.bytes[starts[0] + 1] == ' ';
  }

  private int endOfPlain(int from) {
    int at = from;
    while (!endsCell[window.bytes[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  private int endOfQuoted(int from) {
    byte[] bytes = window.bytes;
    for (int at = from + 1; at < window.limit; at++) {
      if (bytes[at] == '"' && bytes[++at] != '"') {
        while (!endsCell[bytes[at] & 0xFF] && pads[bytes[at] & 0xFF]) {
          at++;
        }
        return endsCell[bytes[at] & 0xFF] ? at : endOfPlain(from);
      }
    }
    return -1;
  }

  /** Trims a cell that is no bare number, looks for a number in it, and counts its line breaks. */
  private int finishText(int cell, int after) {
    byte[] bytes = window.bytes;
    int end = after;
    while (end > starts[cell] && pads[bytes[end - 1] & 0xFF]) {
      end--;
    }
    ends[cell] = end;
    int quote = isQuoted(cell) ? 1 : 0;
    int from = starts[cell] + quote;
    int to = end - quote;
    values[cell] = Double.NaN;
    marks[cell] = 0;
    if (to > from && mayBeNumber(from, to)) {
      if (anyMark.parse(bytes, from) == to) {
        keep(cell, anyMark);
      } else {
        byte[] plain = (Spellings.plainNumber(text(cell)) + "\n").getBytes(StandardCharsets.UTF_8);
        if (plain.length > 1 && anyMark.parse(plain, 0) == plain.length - 1) {
          keep(cell, anyMark);
        }
      }
    }
    int breaks = 0;
    for (int at = from; quote > 0 && at < to; at++) {
      breaks += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
    }
    return breaks;
  }

  /** Rules out words and dates cheaply. */
  private boolean mayBeNumber(int from, int to) {
    byte[] bytes = window.bytes;
    for (int at = from; at < to; at++) {
      byte next = bytes[at];
      boolean afterDigit = at > from && bytes[at - 1] >= '0' && bytes[at - 1] <= '9';
      boolean exponent = at > from && ((next | 32) == 'e' || (next | 32) == 'd');
      if ((next > '9' && !exponent) || next == '/' || (next == '-' && afterDigit)) {
        return false;
      }
    }
    return to - from <= LONGEST_ODD_NUMBER;
  }

  private void keep(int cell, DecimalParser parsed) {
    values[cell] = parsed.value;
    marks[cell] = parsed.mark;
  }

  private String decode(int from, int to) {
    String text = new String(window.bytes, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') < 0 || text.getBytes(StandardCharsets.UTF_8).length == to - from) {
      return text;
    }
    text = new String(window.bytes, from, to - from, Charset.forName("windows-1252"));
    legacyText = Objects.requireNonNullElse(legacyText, text);
    return text;
  }

  private void widen() {
    starts = Arrays.copyOf(starts, 2 * starts.length);
    ends = Arrays.copyOf(ends, starts.length);
    values = Arrays.copyOf(values, starts.length);
    marks = Arrays.copyOf(marks, starts.length);
  }
}
