package org.aggopt.solvers.internal.moves;

import java.util.Arrays;
import java.util.List;
import org.aggopt.solvers.internal.rows.Column;

/** Some columns by row: which of them have an entry there, and its value. */
final class RowIndex {
  private final int[][] columns;
  private final double[][] values;

  RowIndex(int rows, List<Column> all) {
    int[] counts = new int[rows];
    all.forEach(column -> Arrays.stream(column.rows).forEach(row -> counts[row]++));
    columns = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    for (int index = all.size() - 1; index >= 0; index--) {
      Column column = all.get(index);
      for (int k = 0; k < column.rows.length; k++) {
        int row = column.rows[k];
        columns[row][--counts[row]] = index;
        values[row][counts[row]] = column.values[k];
      }
    }
  }

  int[] columns(int row) {
    return columns[row];
  }

  double[] values(int row) {
    return values[row];
  }
}
