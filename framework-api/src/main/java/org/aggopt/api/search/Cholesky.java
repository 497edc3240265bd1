package org.aggopt.api.search;

import org.aggopt.api.linalg.Kernels;

/** The factor L of a positive definite matrix LLᵀ that gains and loses rows, as EJML's cannot. */
public final class Cholesky {
  private final double[][] rows;
  private int size;

  /**
   * Starts with no rows.
   *
   * @param capacity the most that it will have
   */
  public Cholesky(int capacity) {
    rows = new double[capacity][];
  }

  /**
   * Adds a last row and column.
   *
   * @param row its entries up to the diagonal; the array is taken over
   * @param leastPivot what a lower pivot is raised to
   * @return whether the pivot was above that
   */
  public boolean append(double[] row, double leastPivot) {
    forward(row);
    double pivot = row[size] - Kernels.dot(row, 0, row, 0, size);
    row[size] = Math.sqrt(Math.max(pivot, leastPivot));
    rows[size++] = row;
    return pivot > leastPivot;
  }

  /** Takes a row and its column out, and restores the triangle by Givens rotations. */
  void remove(int index) {
    System.arraycopy(rows, index + 1, rows, index, --size - index);
    for (int k = index; k < size; k++) {
      double length = Math.sqrt(rows[k][k] * rows[k][k] + rows[k][k + 1] * rows[k][k + 1]);
      double cosine = rows[k][k] / length;
      double sine = rows[k][k + 1] / length;
      for (int i = k; i < size; i++) {
        double first = rows[i][k];
        rows[i][k] = cosine * first + sine * rows[i][k + 1];
        rows[i][k + 1] = cosine * rows[i][k + 1] - sine * first;
      }
    }
  }

  /**
   * Solves LLᵀx = b.
   *
   * @param vector b, which is replaced by x
   */
  public void solve(double[] vector) {
    forward(vector);
    for (int k = size - 1; k >= 0; k--) {
      vector[k] /= rows[k][k];
      Kernels.addScaled(-vector[k], rows[k], 0, vector, 0, k);
    }
  }

  private void forward(double[] vector) {
    for (int k = 0; k < size; k++) {
      vector[k] = (vector[k] - Kernels.dot(rows[k], 0, vector, 0, k)) / rows[k][k];
    }
  }
}
