package org.aggopt.miqp.internal.miqp.prove;

import java.util.SplittableRandom;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Search;
import org.aggopt.api.search.Cholesky;
import org.jspecify.annotations.Nullable;

/** Finds a share σ of its diagonal that a Gram matrix can lose and stay positive semidefinite. */
final class DiagonalShift {
  private static final int INVERSE_ITERATIONS = 20;

  /** The shares of the estimated least eigenvalue that are tried. The estimate is from above. */
  private static final double[] TRIES = {0.97, 0.93, 0.85, 0.6, 0.1};

  private DiagonalShift() {}

  static double work(int size, int rows) {
    return size > rows ? 0 : (double) size * size * (size + 4.0 * INVERSE_ITERATIONS);
  }

  /**
   * {@return σ, which is proved by a factorisation that succeeds; 0 if none does}
   *
   * @param norms the roots of the diagonal, all positive
   * @param rows the length of the columns, which bounds the rank and the rounding
   */
  static double of(double[][] gram, double[] norms, int rows, Search search) {
    int size = norms.length;
    Cholesky whole = size == 0 || size > rows ? null : factor(gram, norms, 0, search);
    if (whole == null) {
      return 0;
    }
    double[] vector = new SplittableRandom(size).doubles(size, -1, 1).toArray();
    double growth = 1;
    for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      whole.solve(vector);
      growth = Math.sqrt(Kernels.dot(vector, vector));
      for (int i = 0; i < size; i++) {
        vector[i] /= growth;
      }
    }
    // With a unit diagonal, this bounds the norm of the rounding in the matrix and in its factor.
    double rounding = 2 * Math.ulp(1.0) * size * (size + rows + 8.0);
    for (double share : TRIES) {
      double shift = share / growth;
      if (shift > rounding && factor(gram, norms, shift, search) != null) {
        return shift - rounding;
      }
    }
    return 0;
  }

  /** Factors the matrix scaled to a unit diagonal, less a shift. */
  private static @Nullable Cholesky factor(
      double[][] gram, double[] norms, double shift, Search search) {
    Cholesky factor = new Cholesky(norms.length);
    for (int i = 0; i < norms.length; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        row[j] = gram[i][j] / norms[i] / norms[j];
      }
      row[i] = 1 - shift;
      if (!factor.append(row, 0) || (i % 64 == 63 && search.shouldStop())) {
        return null;
      }
    }
    return factor;
  }
}
