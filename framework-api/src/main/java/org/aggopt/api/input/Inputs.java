package org.aggopt.api.input;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads users' files, telling the format from the content. The path {@code -} is standard input.
 * Each method throws {@link InputException} on a file that it cannot read beyond doubt. The host
 * implements it.
 */
public interface Inputs {
  /**
   * Reads a table.
   *
   * @param file the file
   * @param textColumns names of columns, such as ids, whose cells must keep their spelling even if
   *     they look like numbers; they are matched as in {@link Table#find}, and may be absent
   * @return the table, with at least one row
   */
  Table table(Path file, String... textColumns);

  /**
   * Reads a table as asked.
   *
   * @param file the file
   * @param query what to keep
   * @return the table, with at least one row
   */
  Table table(Path file, TableQuery query);

  /**
   * Reads parts of a table, one under another, with the header and the line numbers of their files.
   *
   * @param parts one or more from one split, perhaps in another process with the same reader
   *     options
   * @param query as given to that split
   * @return their rows, of which there may be none
   */
  Table table(List<TablePart> parts, TableQuery query);

  /**
   * Reads a table a batch of rows at a time. Delimited text, JSON records and Parquet of any length
   * take bounded memory. Whether a column is numeric may differ between batches, so name the
   * columns of categories as text columns.
   *
   * @param file the file
   * @param query what to keep
   * @param each is given the batches in order: one or more, each with at least one row
   */
  void batches(Path file, TableQuery query, Consumer<Table> each);

  /**
   * Reads a matrix of finite numbers, holding it in memory once.
   *
   * @param file the file, with or without a header and row names
   * @param transpose whether each row of the file becomes a column
   * @return the matrix, sparse if the format is
   */
  NamedMatrix matrix(Path file, boolean transpose);

  /**
   * Reads one column, or one row, of finite numbers. For those that go with a matrix, use {@link
   * #matrixWithVector}.
   *
   * @param file the file, with or without a header and row names
   * @return the numbers
   */
  double[] vector(Path file);

  /**
   * Reads a matrix and a vector that go together by position. It refuses a vector that has the
   * names of the matrix's rows in another order.
   *
   * @param matrix as for {@link #matrix}
   * @param transpose whether each row of that file becomes a column
   * @param vector as for {@link #vector}
   * @return both
   */
  MatrixWithVector matrixWithVector(Path matrix, boolean transpose, Path vector);

  /**
   * Reads values over time. It finds the time column, or the date and time columns, itself.
   *
   * @param file the file
   * @param column the column of values; if absent, the only numeric one
   * @param columnOption the option that names the column, for messages, such as {@code
   *     --tariff-column}
   * @param zone the zone of times that have no offset, if known
   * @return the series
   */
  Series series(Path file, Optional<String> column, String columnOption, Optional<ZoneId> zone);

  /**
   * Reads several series from one table, in which a column says whose each row is.
   *
   * @param file the file
   * @param keyColumn the column that tells the series apart
   * @param column the column of values, if there is one of this name; else the only numeric one
   * @param zone the zone of times that have no offset, if known
   * @return each key's series, read as by {@link #series}, in the file's order
   */
  Map<String, Series> seriesByKey(
      Path file, String keyColumn, String column, Optional<ZoneId> zone);

  /**
   * Reads a time that the user typed, as a cell is read.
   *
   * @param option the option that gave it, for messages
   * @param text its value
   * @param zone the zone of a time that has no offset, if known
   * @return one time, in row 0
   */
  Times time(String option, String text, Optional<ZoneId> zone);

  /**
   * Reads a JSON object, for data that are no table. A field that is {@code null} is left out.
   *
   * @param file the file
   * @return its fields in the file's order: strings, booleans, finite numbers, and lists and maps
   *     of these
   */
  Map<String, Object> jsonObject(Path file);
}
