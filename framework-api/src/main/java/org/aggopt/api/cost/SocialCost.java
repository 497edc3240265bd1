package org.aggopt.api.cost;

import java.util.OptionalDouble;

/**
 * The social cost f: convex and differentiable on the whole aggregate space. Its methods are called
 * from several threads at once. If f is a sum over coordinates, implement {@link SeparableCost}.
 */
public interface SocialCost {
  /** {@return q, the number of coordinates of the aggregate} */
  int dimension();

  /**
   * Evaluates the cost.
   *
   * @param aggregate y, not to be changed
   * @return f(y)
   */
  double value(double[] aggregate);

  /**
   * Evaluates the gradient.
   *
   * @param aggregate y, not to be changed
   * @param price receives λ = ∇f(y)
   */
  void gradient(double[] aggregate, double[] price);

  /**
   * Splits f into a sum of functions f_j of disjoint blocks of coordinates, which tightens the a
   * priori bounds.
   *
   * @param coordinate from 0 to q − 1
   * @return its block, a number from 0 to q − 1; by default all are in block 0
   */
  default int block(int coordinate) {
    return 0;
  }

  /**
   * Bounds the curvature of one block.
   *
   * @param block a value of {@link #block}
   * @return the paper's L̃_j, a Lipschitz constant of ∇f_j; by default, unknown
   */
  default OptionalDouble curvature(int block) {
    return OptionalDouble.empty();
  }

  /** {@return a value that f is never below; −∞ by default} */
  default double floor() {
    return Double.NEGATIVE_INFINITY;
  }
}
