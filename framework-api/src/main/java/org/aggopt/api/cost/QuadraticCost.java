package org.aggopt.api.cost;

import java.util.OptionalDouble;

/** Σ_j weight_j (y_j − target_j)². */
final class QuadraticCost implements SeparableCost {
  private final double[] target;
  private final double[] weights;

  QuadraticCost(double[] target, double[] weights) {
    this.target = target;
    this.weights = weights;
  }

  @Override
  public int dimension() {
    return target.length;
  }

  @Override
  public double term(int coordinate, double y) {
    double residual = y - target[coordinate];
    return weights[coordinate] * residual * residual;
  }

  @Override
  public double derivative(int coordinate, double y) {
    return 2 * weights[coordinate] * (y - target[coordinate]);
  }

  @Override
  public OptionalDouble curvature(int block) {
    return OptionalDouble.of(2 * weights[block]);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double floor() {
    return 0;
  }
}
