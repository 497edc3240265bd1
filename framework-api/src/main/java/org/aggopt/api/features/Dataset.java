package org.aggopt.api.features;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;

/** The rows of a table that a model can learn from: their features, and their target. */
public final class Dataset {
  /** The table to learn from. */
  public static final Option<Path> DATA =
      Option.file("data", "A table with a row per observation.");

  /** The column to predict. */
  public static final Option<String> TARGET =
      Option.text("target", "COLUMN", "The column to predict.");

  /** The columns that are no features. */
  public static final Option<String> IGNORE =
      Option.text("ignore", "A,B", "Columns to leave out, such as identifiers.").repeatable();

  private final Encoding encoding;
  private final Matrix features;
  private final Column target;
  private final int[] rows;

  private Dataset(Encoding encoding, Matrix features, Column target, int[] rows) {
    this.encoding = encoding;
    this.features = features;
    this.target = target;
    this.rows = rows;
  }

  /**
   * Reads the table that {@link #DATA}, {@link #TARGET} and {@link #IGNORE} describe. Rows with a
   * missing value are dropped, with a warning.
   *
   * @param request holds the three options
   * @param labelled whether the target is a label, whose spelling must be kept
   * @return at least one row and one feature
   * @throws InputException if a name is unknown, a column looks like an identifier, a column of
   *     numbers has a stray cell, or most rows have a missing value
   */
  public static Dataset read(Request request, boolean labelled) {
    Path file = request.get(DATA);
    String targetName = request.get(TARGET);
    Table table =
        labelled ? request.inputs().table(file, targetName) : request.inputs().table(file);
    Column target = table.column(targetName);
    List<Column> columns = featureColumns(table, target, request.all(IGNORE));
    int[] rows = CompleteRows.find(table, target, columns, request::warn);
    Encoding encoding = Encoding.learn(table, columns, rows, request::warn);
    return new Dataset(encoding, encoding.apply(table, rows, request::warn), target, rows);
  }

  /**
   * Encodes another table, such as a test set, as this one was. Rows without a target are dropped,
   * with a warning; the rest are treated as in {@link Encoding#apply}.
   *
   * @param file the other table
   * @param request reads it, and receives the warnings
   * @return at least one row, with the same features
   */
  public Dataset alike(Path file, Request request) {
    List<String> spelled = new ArrayList<>(encoding.textColumns());
    spelled.add(target.name());
    Table table = request.inputs().table(file, spelled.toArray(String[]::new));
    Column other = table.column(target.name());
    int[] kept = CompleteRows.find(table, other, List.of(), request::warn);
    return new Dataset(encoding, encoding.apply(table, kept, request::warn), other, kept);
  }

  /** {@return how columns became features} */
  public Encoding encoding() {
    return encoding;
  }

  /**
   * Gives the design. It shares the table's storage unless rows were dropped, and is sparse if the
   * table is, or if it consists mostly of indicators.
   *
   * @return finite numbers: a row per kept row, a column per name of the encoding
   */
  public Matrix features() {
    return features;
  }

  /** {@return the target's whole column, to be read at {@link #rows}} */
  public Column target() {
    return target;
  }

  /** {@return for each row of the features, its row in the table} */
  public int[] rows() {
    return rows.clone();
  }

  /**
   * Reads the target as numbers.
   *
   * @return one per row of the features
   * @throws InputException that names the first cell that is no number
   */
  public double[] targetNumbers() {
    return Arrays.stream(rows).mapToDouble(target::number).toArray();
  }

  /** {@return the target as text, one label per row of the features} */
  public List<String> targetLabels() {
    return Arrays.stream(rows).mapToObj(target::text).toList();
  }

  private static List<Column> featureColumns(Table table, Column target, List<String> ignored) {
    Set<String> leftOut = new HashSet<>(Set.of(target.name()));
    for (String list : ignored) {
      // A header may itself hold a comma.
      Stream<String> names =
          table.find(list).isPresent() ? Stream.of(list) : Arrays.stream(list.split(",", -1));
      names
          .filter(name -> !name.isBlank())
          .forEach(name -> leftOut.add(table.column(name.strip()).name()));
    }
    List<Column> columns =
        table.columns().stream().filter(column -> !leftOut.contains(column.name())).toList();
    if (columns.isEmpty()) {
      throw new InputException(
          table.source() + ": no column is left to predict " + target.name() + " from");
    }
    return columns;
  }
}
