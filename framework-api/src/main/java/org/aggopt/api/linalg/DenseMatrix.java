package org.aggopt.api.linalg;

import org.aggopt.api.problem.Contribution;

/** One array per column, so that size is bounded by the heap alone. */
final class DenseMatrix implements Matrix {
  private final double[][] columns;

  DenseMatrix(double[][] columns) {
    if (columns.length == 0) {
      throw new IllegalArgumentException("a matrix needs at least one column");
    }
    for (int i = 1; i < columns.length; i++) {
      if (columns[i].length != columns[0].length) {
        throw new IllegalArgumentException(
            "column "
                + i
                + " has "
                + columns[i].length
                + " rows, but column 0 has "
                + columns[0].length);
      }
    }
    this.columns = columns;
  }

  @Override
  public int rows() {
    return columns[0].length;
  }

  @Override
  public int columns() {
    return columns.length;
  }

  @Override
  public boolean isSparse() {
    return false;
  }

  @Override
  public long entries() {
    return (long) rows() * columns.length;
  }

  @Override
  public double get(int row, int column) {
    return columns[column][row];
  }

  @Override
  public double[] column(int column) {
    return columns[column];
  }

  @Override
  public double dot(int column, double[] vector) {
    return Kernels.dot(columns[column], vector);
  }

  @Override
  public double weightedSquares(int column, double[] weights) {
    return Kernels.weightedSquares(columns[column], 0, weights, 0, rows());
  }

  @Override
  public void contribute(int column, double scale, Contribution out) {
    if (scale != 0) {
      out.addAll(0, scale, columns[column]);
    }
  }
}
