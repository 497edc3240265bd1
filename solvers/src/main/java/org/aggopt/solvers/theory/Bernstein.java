package org.aggopt.solvers.theory;

/**
 * The tail bound P[S ≥ ε] ≤ exp(−ε² / 2(v + εm/3)) of a martingale S.
 *
 * @param variance v, which bounds the sum of its steps' conditional variances
 * @param step m, which bounds each step
 */
record Bernstein(double variance, double step) {
  /** The logarithm of one over the bound. */
  double exponent(double epsilon) {
    return epsilon * epsilon / (2 * (variance + epsilon * step / 3));
  }

  /** The ε at which the exponent has a given value. */
  double epsilon(double exponent) {
    double linear = exponent * step / 3;
    return linear + Math.sqrt(linear * linear + 2 * exponent * variance);
  }
}
