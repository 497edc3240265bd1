package org.aggopt.io.internal.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The spelling of some of a column's cells, packed end to end. */
final class CellTexts {
  /** Once this many rows in a run have text, the rest of the column is expected to be like them. */
  private static final int SAMPLE = 1024;

  private final StringBuilder packed = new StringBuilder();
  private final int capacity;
  private int[] ends = new int[4];

  /** The row of each text; none while they are rows 0, 1, 2 and so on. */
  private int @Nullable [] rows;

  private int size;

  /** The cells that the format called text, and whether any of them is not empty. */
  final BitSet declared = new BitSet();

  boolean hasDeclaredText;

  /** Whether some cell is a stored number with the unit of its format. */
  boolean formatted;

  /** The first cell for which the format has no value, though it should. */
  @Nullable String fault;

  long faultLine;

  /** Expects at most so many rows. */
  CellTexts(int capacity) {
    this.capacity = capacity;
  }

  /** Rows must rise. */
  void add(int row, String text) {
    if (size == SAMPLE && rows == null && capacity > size) {
      packed.ensureCapacity((int) Math.min(1 << 30, 1.02 * packed.length() / size * capacity));
      ends = Arrays.copyOf(ends, capacity);
    } else if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
    }
    if (rows != null || row != size) {
      rows =
          rows == null
              ? IntStream.range(0, ends.length).toArray()
              : rows.length < ends.length ? Arrays.copyOf(rows, ends.length) : rows;
      rows[size] = row;
    }
    ends[size++] = packed.append(text).length();
  }

  /** Gives the empty text for a row that has none. */
  String get(int row) {
    int k = rows == null ? row : Arrays.binarySearch(rows, 0, size, row);
    return k < 0 || k >= size ? "" : packed.substring(k == 0 ? 0 : ends[k - 1], ends[k]);
  }
}
