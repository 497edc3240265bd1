package org.aggopt.io.internal.layout;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.aggopt.io.internal.value.DecimalParser;
import org.aggopt.io.internal.value.Spellings;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of any format, with a number for each cell that has one. */
public abstract class Records implements Closeable {
  /** The line on which the record starts. */
  public long line;

  /** Whether {@link #next} also stops at empty records. */
  public boolean keepsEmpty;

  /** The number of cells. */
  public int count;

  /** The number of cells up to the last that is not empty. */
  public int filled;

  /** Whether every cell is a number. */
  public boolean allNumbers;

  /** Whether an empty line came just before the record. */
  public boolean afterGap;

  /** Each cell's finite number, or NaN. */
  public double[] values = new double[64];

  /** The {@link DecimalMark} bit that each number showed. */
  public byte[] marks = new byte[values.length];

  /** Whether the reading failed at a quote. */
  protected boolean misquoted;

  protected final DecimalParser anyMark = new DecimalParser(true);

  /** Moves to the next record; false if there is none. */
  public abstract boolean next() throws IOException;

  /** A cell without its quotes and blanks. */
  public abstract String text(int cell);

  public abstract boolean isEmpty(int cell);

  public abstract boolean isQuoted(int cell);

  /** Tells whether a cell starts with a mark that no quote protects. */
  public abstract boolean startsWith(int cell, char symbol);

  /** The record in one text. */
  public abstract String whole();

  /** Tells whether the format says that a cell is text, though it may spell a number. */
  public boolean isDeclaredText(int cell) {
    return false;
  }

  /**
   * Tells whether a cell is a stored number with the unit of its format, so that its mark is sure.
   */
  public boolean isAmount(int cell) {
    return false;
  }

  /** Gives the reason why the format has no value for a cell that should have one, if so. */
  public @Nullable String fault(int cell) {
    return null;
  }

  /** Tells whether quotes hold a cell together over several lines of text. */
  public boolean spansLines(int cell) {
    return false;
  }

  /** Looks for a number in text with thousands separators or other oddities. */
  protected final void parseOdd(int cell, String text) {
    if (anyMark.parseWhole(Spellings.plainNumber(text))) {
      keep(cell, anyMark);
    }
  }

  protected final void keep(int cell, DecimalParser parsed) {
    values[cell] = parsed.value;
    marks[cell] = parsed.mark;
  }

  protected void widen() {
    values = Arrays.copyOf(values, 2 * values.length);
    marks = Arrays.copyOf(marks, values.length);
  }

  @Override
  public void close() throws IOException {}
}
