package org.aggopt.api.input;

import java.util.Collection;
import java.util.List;

/** What a caller asks of a table, beyond the usual reading. Immutable. */
public final class TableQuery {
  /** Numbers may be respelled, and empty rows are skipped. */
  public static final TableQuery USUAL = new TableQuery(List.of(), false, false);

  private final List<String> textColumns;
  private final boolean emptyRows;
  private final boolean emptyStrings;

  private TableQuery(List<String> textColumns, boolean emptyRows, boolean emptyStrings) {
    this.emptyStrings = emptyStrings;
    this.textColumns = textColumns;
    this.emptyRows = emptyRows;
  }

  /**
   * Keeps the spelling of columns, such as ids and codes, whose cells may all look like numbers.
   *
   * @param names matched as in {@link Table#find}, and free to be absent; {@code a..d} stands for
   *     the columns from a to d, and {@code *} for all
   * @return this query with those columns instead of any earlier ones
   */
  public TableQuery withTextColumns(Collection<String> names) {
    return new TableQuery(List.copyOf(names), emptyRows, emptyStrings);
  }

  /**
   * Keeps a row whose cells are all empty, so that the table's rows line up with the file's. A line
   * without even a separator is a row only within a table of one column.
   *
   * @return this query, with empty rows kept
   */
  public TableQuery withEmptyRows() {
    return new TableQuery(textColumns, true, emptyStrings);
  }

  /**
   * Takes the empty string as a value like any other, in a column of text whose format has a null
   * of its own, as JSON and Parquet do.
   *
   * @return this query, under which such a cell is not missing
   */
  public TableQuery withEmptyStrings() {
    return new TableQuery(textColumns, emptyRows, true);
  }

  /** {@return whether the empty string is a value, where the format tells it from null} */
  public boolean keepsEmptyStrings() {
    return emptyStrings;
  }

  /** {@return the columns that keep their spelling} */
  public List<String> textColumns() {
    return textColumns;
  }

  /** {@return whether a row of empty cells is kept} */
  public boolean keepsEmptyRows() {
    return emptyRows;
  }
}
