package org.aggopt.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.linalg.Matrix;

/** A matrix without names, already transposed if that was asked for. Its rows stand for lines. */
record BareMatrix(Reading reading, Matrix numbers) implements Content {
  /** What a column costs as part of a table, beside its numbers. */
  static final int COLUMN_BYTES = 150;

  @Override
  public FileTable table() {
    Limits.requireHeap(
        reading.name(),
        "a table of " + numbers.columns() + " columns",
        (double) COLUMN_BYTES * numbers.columns());
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < numbers.columns(); j++) {
      columns.add(new MatrixColumn(reading, "V" + (j + 1), numbers, j, row -> row + 1L));
    }
    return new FileTable(
        reading, numbers.rows(), row -> row + 1L, columns, List.of(), name -> Optional.empty());
  }

  @Override
  public NamedMatrix matrix() {
    return new NamedMatrix(numbers, List.of());
  }
}
