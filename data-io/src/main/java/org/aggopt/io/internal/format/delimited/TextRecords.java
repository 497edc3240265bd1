package org.aggopt.io.internal.format.delimited;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Records;
import org.aggopt.io.internal.source.LineBuffer;
import org.aggopt.io.internal.source.SizeLimits;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.value.DecimalParser;
import org.aggopt.io.internal.value.Formulas;
import org.aggopt.io.internal.value.Spellings;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into records and cells, and parses numbers in the same sweep over the bytes. Quotes
 * follow RFC 4180; a quote anywhere else is a plain character.
 */
public final class TextRecords extends Records {

  private static final byte END_OF_FILE_MARK = 0x1A;

  private final LineBuffer window;
  private final ReadContext context;
  private final Delimiter delimiter;
  private final DecimalParser parser;

  private final boolean[] endsCell = new boolean[256];
  private final boolean[] pads = new boolean[256];

  private long nextLine;
  private boolean afterReturn;
  private boolean quotes = true;
  private int[] starts = new int[values.length];
  private int[] ends = new int[starts.length];

  /** The first text that was not UTF-8, and whether the user has been told. */
  private @Nullable String legacyText;

  private boolean legacy;

  public TextRecords(Source text, Delimiter delimiter, ReadContext context) throws IOException {
    this(text, delimiter, context, 1);
  }

  /** Reads a text whose first line has this number. */
  TextRecords(Source text, Delimiter delimiter, ReadContext context, long firstLine)
      throws IOException {
    nextLine = firstLine;
    this.window = new LineBuffer(text, context);
    this.context = context;
    this.delimiter = delimiter;
    parser = new DecimalParser(delimiter != Delimiter.COMMA);
    endsCell['\n'] = endsCell['\r'] = endsCell[delimiter.symbol] = true;
    endsCell['\t'] |= delimiter == Delimiter.BLANK;
    pads[' '] = pads[END_OF_FILE_MARK] = true;
    pads['\t'] = delimiter != Delimiter.TAB;
  }

  /** Lets one more character end a cell. */
  public void alsoSplitAt(char symbol) {
    endsCell[symbol] = true;
  }

  /** Makes a quote a plain character, for a format that has none but in its comments. */
  public void ignoreQuotes() {
    quotes = false;
  }

  @Override
  public boolean next() throws IOException {
    for (afterGap = false; ; ) {
      if (unread(0) == null) {
        return false;
      }
      // Text written twice through Windows ends each line in CR CR LF, which is no empty line.
      boolean doubled =
          afterReturn
              && window.bytes[window.position] == '\r'
              && window.bytes[window.position + 1] == '\n';
      start = position();
      if (!split()) {
        endedInQuote = !advance();
        if (endedInQuote) {
          throw context.error(nextLine, "a quote is never closed; close it or remove it");
        }
      } else if (filled > 0 || (keepsEmpty && !doubled)) {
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

  @Override
  public long position() {
    return window.passed + window.position;
  }

  @Override
  public void check(int cell, String text, int width) {
    if (nextLine > line + 1
        && text.lines().count() > 1
        && text.chars().filter(c -> c == delimiter.symbol).count() >= width - 1) {
      context.warn(line, "a quoted cell runs over what looks like another row; check the quotes");
    } else if (legacyText != null && !legacy) {
      legacy = true;
      context.warn(
          "it is not UTF-8, and was read as Windows-1252; if "
              + Prose.quote(legacyText)
              + " is garbled, give --encoding");
    }
  }

  @Override
  public boolean isEmpty(int cell) {
    return ends[cell] == starts[cell] || (isQuoted(cell) && ends[cell] - starts[cell] == 2);
  }

  @Override
  public boolean isQuoted(int cell) {
    return ends[cell] - starts[cell] >= 2
        && window.bytes[starts[cell]] == '"'
        && window.bytes[ends[cell] - 1] == '"';
  }

  @Override
  public boolean startsWith(int cell, char symbol) {
    return window.bytes[starts[cell]] == symbol;
  }

  public boolean isFollowedBy(int cell, char symbol) {
    return window.bytes[ends[cell]] == symbol;
  }

  /** Decodes as Windows-1252 a cell that is not UTF-8. */
  @Override
  public String text(int cell) {
    boolean quoted = isQuoted(cell);
    String text =
        quoted ? decode(starts[cell] + 1, ends[cell] - 1) : decode(starts[cell], ends[cell]);
    return Formulas.unguard(Spellings.trim(quoted ? text.replace("\"\"", "\"") : text));
  }

  @Override
  public String whole() {
    return decode(starts[0], ends[filled - 1]);
  }

  @Override
  public void close() throws IOException {
    window.close();
  }

  private boolean advance() throws IOException {
    SizeLimits.requireCount(context.name(), "lines", (double) nextLine);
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
        at = bytes[at] == '"' && quotes && !isRemark(cell) ? endOfQuoted(at) : endOfPlain(at);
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
        parseOdd(cell, text(cell));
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
    return to - from <= Spellings.LONGEST_NUMBER;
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

  @Override
  protected void widen() {
    super.widen();
    starts = Arrays.copyOf(starts, values.length);
    ends = Arrays.copyOf(ends, values.length);
  }
}
