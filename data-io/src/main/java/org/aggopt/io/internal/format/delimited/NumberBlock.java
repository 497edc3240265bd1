package org.aggopt.io.internal.format.delimited;

import java.io.CharArrayReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Records;
import org.jspecify.annotations.Nullable;

/**
 * Some whole lines of a text, which can be parsed apart from the rest if they hold only numbers.
 */
final class NumberBlock extends Records {
  private final char[] chars;
  private final int length;
  private final Dialect dialect;
  private final ReadContext context;
  private double[] allValues = {};
  private byte[] allMarks = {};
  private int rows;
  private int passed;
  private @Nullable Records spelled;

  NumberBlock(char[] chars, int length, int width, Dialect dialect, ReadContext context) {
    this.chars = chars;
    this.length = length;
    this.dialect = dialect;
    this.context = context;
    count = filled = width;
    allNumbers = length > 0;
  }

  Reader reader() {
    return new CharArrayReader(chars, 0, length);
  }

  /** Sets {@link #allNumbers}. Any fault is left for the reader that knows the line's number. */
  void parse() {
    try (TextRecords records = new TextRecords(reader(), dialect, context, 1)) {
      records.keepsEmpty = true;
      for (; allNumbers && records.next(); rows++) {
        allNumbers =
            records.allNumbers
                && records.count == count
                && records.line == rows + 1
                && !records.hasQuotes();
        if (allValues.length < (rows + 1) * count) {
          int room =
              count * Math.max(2 * rows + 1, 1 + length / (1 + records.ends[records.count - 1]));
          allValues = Arrays.copyOf(allValues, room);
          allMarks = Arrays.copyOf(allMarks, room);
        }
        if (allNumbers) {
          System.arraycopy(records.values, 0, allValues, rows * count, count);
          System.arraycopy(records.marks, 0, allMarks, rows * count, count);
        }
      }
    } catch (IOException | InputException fault) {
      allNumbers = false;
    }
    values = new double[count];
    marks = new byte[count];
  }

  /** The caller sets {@link #line} to the one before the block's first. */
  @Override
  public boolean next() {
    if (passed == rows) {
      return false;
    }
    System.arraycopy(allValues, passed * count, values, 0, count);
    System.arraycopy(allMarks, passed++ * count, marks, 0, count);
    line++;
    return true;
  }

  @Override
  public String text(int cell) {
    return spelled().text(cell);
  }

  @Override
  public String whole() {
    return spelled().whole();
  }

  @Override
  public boolean isEmpty(int cell) {
    return false;
  }

  @Override
  public boolean isQuoted(int cell) {
    return false;
  }

  @Override
  public boolean startsWith(int cell, char symbol) {
    return spelled().startsWith(cell, symbol);
  }

  /** Parses the block again, since the spelling of a number is seldom wanted. */
  private Records spelled() {
    try {
      spelled = spelled == null ? new TextRecords(reader(), dialect, context, 1) : spelled;
      while (spelled.line < passed) {
        spelled.next();
      }
      return spelled;
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
