package org.aggopt.solvers.internal.moves;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.rows.Column;

/** The least and the most that one agent is known to put on each row that it touches. */
record Reach(Column low, Column high) {
  static final Reach NONE = new Reach(Column.ZERO, Column.ZERO);

  /** From the centre and the radius of a box. Rows that have no finite width are left out. */
  static Reach of(Column centre, Column radius) {
    int[] rows =
        Arrays.stream(radius.rows)
            .filter(row -> Double.isFinite(radius.get(row) + centre.get(row)))
            .toArray();
    return over(
        rows,
        row -> centre.get(row) - Math.abs(radius.get(row)),
        row -> centre.get(row) + Math.abs(radius.get(row)));
  }

  private static Reach over(int[] rows, IntToDoubleFunction low, IntToDoubleFunction high) {
    return new Reach(
        new Column(rows, Arrays.stream(rows).mapToDouble(low).toArray(), 0),
        new Column(rows, Arrays.stream(rows).mapToDouble(high).toArray(), 0));
  }

  /** This reach if it holds a column, or else a wider one that does. */
  Reach including(Column column) {
    int[] rows = low.rows;
    for (int k = 0, at = 0; k < column.rows.length; k++) {
      while (at < rows.length && rows[at] < column.rows[k]) {
        at++;
      }
      double value = column.values[k];
      double rounding = 1e-9 * Math.abs(value);
      if (at == rows.length
          || rows[at] != column.rows[k]
          || value < low.values[at] - rounding
          || value > high.values[at] + rounding) {
        return over(
            IntStream.concat(Arrays.stream(rows), Arrays.stream(column.rows))
                .sorted()
                .distinct()
                .toArray(),
            row -> Math.min(low.get(row), column.get(row)),
            row -> Math.max(high.get(row), column.get(row)));
      }
    }
    return this;
  }
}
