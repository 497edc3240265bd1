package org.aggopt.miqp.internal.miqp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.input.Roles;
import org.aggopt.api.input.Table;
import org.aggopt.api.plugin.Request;
import org.aggopt.miqp.internal.miqp.model.ValueSet;

/** The table of {@code --variables}, with its rows matched to the matrix's columns. */
public final class VariablesFile {

  private final Table table;
  private final List<String> names;
  private final int[] rowOfVariable;

  public VariablesFile(Path file, NamedMatrix matrix, Request request) {
    table = request.inputs().table(file, "name");
    int variables = matrix.matrix().columns();
    if (table.rows() != variables) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %d rows, but the matrix has %d variables; give one row for each",
              table.source(),
              table.rows(),
              variables));
    }
    checkHeaders();
    Optional<Column> name = table.find("name");
    List<String> matrixNames = matrix.columnNames();
    Map<String, Integer> rowOfName = name.map(this::rowsByName).orElse(Map.of());
    names = matrixNames.isEmpty() ? List.copyOf(rowOfName.keySet()) : matrixNames;
    rowOfVariable = new int[variables];
    Arrays.setAll(
        rowOfVariable,
        variable -> name.isEmpty() ? variable : takeRow(rowOfName, names.get(variable)));
  }

  /** {@return the names in the matrix's order; none if neither file has any} */
  public List<String> names() {
    return names;
  }

  public boolean hasBounds() {
    return Stream.of("lower", "upper", "integer").anyMatch(name -> table.find(name).isPresent());
  }

  public boolean saysWhichAreIntegers() {
    return table.find("integer").isPresent();
  }

  /**
   * {@return each variable's values, where those that the file says nothing of are integers or not}
   */
  public ValueSet[] sets(boolean integers) {
    Column lower = table.column("lower");
    Column upper = table.column("upper");
    Optional<Column> integer = table.find("integer");
    return Arrays.stream(rowOfVariable)
        .mapToObj(row -> set(lower, upper, integer.map(it -> isYes(it, row)).orElse(integers), row))
        .toArray(ValueSet[]::new);
  }

  public double[] costs() {
    return table
        .find("cost")
        .map(
            cost ->
                Arrays.stream(rowOfVariable)
                    .mapToDouble(row -> cost.isMissing(row) ? 0 : cost.number(row))
                    .toArray())
        .orElseGet(() -> new double[rowOfVariable.length]);
  }

  private void checkHeaders() {
    Roles roles = new Roles(table);
    List<Optional<Column>> found =
        List.of(
            roles.find("name", "variable", "var", "id", "label"),
            roles.find("lower", "lo", "low", "from"),
            roles.find("upper", "hi", "high", "up", "to"),
            roles.find(
                "integer",
                "int",
                "type",
                "vtype",
                "kind",
                "integrality",
                "continuous",
                "binary",
                "discrete"),
            roles.find("cost", "c", "obj", "objective", "coefficient", "profit"));
    roles.refuseLookalikes();
    if (found.stream().allMatch(Optional::isEmpty)) {
      throw new InputException(
          table.source()
              + " needs a header row; its columns are name, lower, upper, integer, cost");
    }
  }

  private Map<String, Integer> rowsByName(Column name) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      Integer earlier = rows.put(name.text(row), row);
      if (earlier != null) {
        throw name.error(
            row, "line " + table.line(earlier) + " has the same name; give each variable its own");
      }
    }
    return rows;
  }

  private int takeRow(Map<String, Integer> rowOfName, String name) {
    Integer row = rowOfName.remove(name);
    if (row == null) {
      throw new InputException(
          table.source()
              + " has no row for the matrix's variable \""
              + name
              + "\"; use the same names in both files, or remove the name column to match by"
              + " position");
    }
    return row;
  }

  private static ValueSet set(Column lowers, Column uppers, boolean integer, int row) {
    double lower = bound(lowers, row);
    double upper = bound(uppers, row);
    try {
      return integer ? ValueSet.integers(lower, upper) : ValueSet.segment(lower, upper);
    } catch (IllegalArgumentException empty) {
      throw uppers.error(row, String.valueOf(empty.getMessage()));
    }
  }

  private static double bound(Column column, int row) {
    if (column.isMissing(row)) {
      throw column.error(row, "the bound is missing; every variable needs two finite bounds");
    }
    return column.number(row);
  }

  private static boolean isYes(Column column, int row) {
    return switch (column.text(row).toLowerCase(Locale.ROOT)) {
      case "1", "1.0", "true", "t", "yes", "y" -> true;
      case "0", "0.0", "false", "f", "no", "n" -> false;
      default -> throw column.error(row, "give true or false, yes or no, or 1 or 0");
    };
  }
}
