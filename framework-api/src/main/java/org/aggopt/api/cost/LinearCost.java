package org.aggopt.api.cost;

import java.util.Arrays;
import java.util.OptionalDouble;

/** Σ_j slope_j y_j. */
final class LinearCost implements SeparableCost {
  private final double[] slopes;

  LinearCost(double[] slopes) {
    this.slopes = slopes;
  }

  @Override
  public int dimension() {
    return slopes.length;
  }

  @Override
  public double term(int coordinate, double y) {
    return slopes[coordinate] * y;
  }

  @Override
  public double derivative(int coordinate, double y) {
    return slopes[coordinate];
  }

  @Override
  public OptionalDouble curvature(int block) {
    return OptionalDouble.of(0);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double floor() {
    return Arrays.stream(slopes).allMatch(slope -> slope == 0) ? 0 : Double.NEGATIVE_INFINITY;
  }
}
