package org.aggopt.api.cost;

/**
 * A cost f(y) = Σ_j f_j(y_j) in which each coordinate is a block. Moving one agent then costs work
 * in proportion to its non-zeros.
 */
public interface SeparableCost extends SocialCost {
  /**
   * Evaluates one term.
   *
   * @param coordinate j
   * @param y y_j
   * @return f_j(y_j)
   */
  double term(int coordinate, double y);

  /**
   * Differentiates one term.
   *
   * @param coordinate j
   * @param y y_j
   * @return f_j′(y_j)
   */
  double derivative(int coordinate, double y);

  /** {@return whether each f_j″ equals its {@link #curvature} everywhere; false by default} */
  default boolean isQuadratic() {
    return false;
  }

  @Override
  default double value(double[] aggregate) {
    CompensatedSum sum = new CompensatedSum();
    for (int j = 0; j < aggregate.length; j++) {
      sum.add(term(j, aggregate[j]));
    }
    return sum.value();
  }

  @Override
  default void gradient(double[] aggregate, double[] price) {
    for (int j = 0; j < aggregate.length; j++) {
      price[j] = derivative(j, aggregate[j]);
    }
  }

  @Override
  default int block(int coordinate) {
    return coordinate;
  }
}
