package org.aggopt.api.output;

/** Receives the rows of a CSV file. The host implements it. */
@FunctionalInterface
public interface Rows {
  /**
   * Adds a row. Numbers are written in full precision, and text stays text in a spreadsheet.
   *
   * @param cells one per column: numbers, or anything else as its {@code toString}
   */
  void add(Object... cells);
}
