package org.aggopt.sparse.internal.search;

import org.aggopt.api.linalg.Kernels;
import org.aggopt.sparse.internal.model.Vectors;

/** Small dense Hessians of a loss and a ridge term. */
final class Hessians {
  /** The diagonal of a column in whose rows all the curvature has underflowed. */
  private static final double LEAST = 1e-200;

  private Hessians() {}

  /** Gives Xᵀ diag(curvatures) X + 2 diag(ridges), with the diagonal raised by the jitter. */
  static double[][] of(double[][] columns, double[] curvatures, double[] ridges) {
    double[][] hessian = new double[columns.length][columns.length];
    for (int a = 0; a < columns.length; a++) {
      double[] weighted = Vectors.times(curvatures, columns[a]);
      for (int b = 0; b <= a; b++) {
        hessian[a][b] = Kernels.dot(weighted, columns[b]);
        hessian[b][a] = hessian[a][b];
      }
      hessian[a][a] = Math.max(LEAST, (hessian[a][a] + 2 * ridges[a]) * (1 + GramColumns.JITTER));
    }
    return hessian;
  }

  /**
   * Inverts a matrix by sweeps, in place. The row and column of a feature that the earlier ones
   * span become 0, which leaves a generalised inverse.
   *
   * @param least for each place, the pivot up to which it counts as spanned
   */
  static double[][] invert(double[][] matrix, double[] least) {
    for (int a = 0; a < matrix.length; a++) {
      double[] pivotRow = matrix[a];
      double weight = pivotRow[a] > least[a] ? 1 / pivotRow[a] : 0;
      pivotRow[a] = 1;
      for (int b = 0; b < pivotRow.length; b++) {
        pivotRow[b] *= weight;
      }
      for (int b = 0; b < matrix.length; b++) {
        if (b != a) {
          double share = matrix[b][a];
          matrix[b][a] = 0;
          Kernels.addScaled(-share, pivotRow, matrix[b]);
        }
      }
    }
    return matrix;
  }

  /** Gives vᵀMv / 2. */
  static double halfForm(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int a = 0; a < vector.length; a++) {
      sum += vector[a] * Kernels.dot(matrix[a], vector);
    }
    return sum / 2;
  }
}
