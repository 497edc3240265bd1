package org.aggopt.sparse;

import java.util.Arrays;

/**
 * What is asked of the coefficients, beside a small residual.
 *
 * @param penalty β, the cost of a non-zero
 * @param ridge γ, the weight of the squared coefficients
 * @param maxNonzeros the most non-zeros allowed, or {@link #ANY_SIZE}
 * @param box the coefficients allowed
 */
record Goal(double penalty, double ridge, int maxNonzeros, Box box) {
  static final int ANY_SIZE = Integer.MAX_VALUE;

  Goal withMaxNonzeros(int size) {
    return new Goal(penalty, ridge, size, box);
  }

  Goal withBox(Box other) {
    return new Goal(penalty, ridge, maxNonzeros, other);
  }

  /** The penalty and the ridge term of one coefficient. */
  double cost(double coefficient) {
    return coefficient == 0 ? 0 : penalty + ridge * coefficient * coefficient;
  }

  /** The whole objective, computed from the data. */
  double objective(Sample sample, Subset fit) {
    return sample.residualSquares(fit) / 2
        + Arrays.stream(fit.coefficients()).map(this::cost).sum();
  }
}
