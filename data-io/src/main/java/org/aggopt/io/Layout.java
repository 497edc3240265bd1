package org.aggopt.io;

import java.util.List;

/**
 * Where a table lies in delimited text.
 *
 * @param headerLine the line that names the columns, or {@link Hints#NO_HEADER}
 * @param headerShift how far right the names go: 1 if none stands over the row names, −1 if the
 *     first cell is a comment mark
 * @param firstLine no data comes before this line
 * @param width the number of columns
 * @param kinds what the first columns hold
 * @param exact whether every record is a row, so that there are no comments or footers to look for
 */
record Layout(
    Delimiter delimiter,
    long headerLine,
    int headerShift,
    long firstLine,
    int width,
    List<Kind> kinds,
    boolean exact) {
  /** Tells whether a column holds numbers or times. */
  boolean holdsValues(int column) {
    return column < kinds.size() && kinds.get(column).isValue();
  }

  boolean hasValues() {
    return kinds.contains(Kind.NUMBER) || kinds.contains(Kind.TIME);
  }
}
