package org.aggopt.api.linalg;

import java.util.Arrays;
import java.util.Objects;
import org.aggopt.api.problem.Contribution;

/** Compressed sparse columns. */
final class SparseMatrix implements Matrix {
  private final int rows;
  private final int[] starts;
  private final int[] rowIndices;
  private final double[] values;

  SparseMatrix(int rows, int[] starts, int[] rowIndices, double[] values) {
    for (int i = 0; i + 1 < starts.length; i++) {
      Objects.checkFromToIndex(
          starts[i], starts[i + 1], Math.min(rowIndices.length, values.length));
      for (int k = starts[i], previous = -1; k < starts[i + 1]; previous = rowIndices[k++]) {
        if (rowIndices[k] <= previous || rowIndices[k] >= rows) {
          throw new IllegalArgumentException(
              "column "
                  + i
                  + " has row "
                  + rowIndices[k]
                  + "; rows must rise and stay below "
                  + rows);
        }
      }
    }
    this.rows = rows;
    this.starts = starts;
    this.rowIndices = rowIndices;
    this.values = values;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return starts.length - 1;
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public long entries() {
    return (long) starts[columns()] - starts[0];
  }

  @Override
  public double get(int row, int column) {
    int k =
        Arrays.binarySearch(
            rowIndices, starts[column], starts[column + 1], Objects.checkIndex(row, rows));
    return k < 0 ? 0 : values[k];
  }

  @Override
  public double[] column(int column) {
    double[] dense = new double[rows];
    addColumn(column, 1, dense);
    return dense;
  }

  @Override
  public double dot(int column, double[] vector) {
    double sum = 0;
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      sum += values[k] * vector[rowIndices[k]];
    }
    return sum;
  }

  @Override
  public double weightedSquares(int column, double[] weights) {
    double sum = 0;
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      sum += values[k] * values[k] * weights[rowIndices[k]];
    }
    return sum;
  }

  @Override
  public void contribute(int column, double scale, Contribution out) {
    if (scale != 0) {
      for (int k = starts[column]; k < starts[column + 1]; k++) {
        out.add(rowIndices[k], scale * values[k]);
      }
    }
  }
}
