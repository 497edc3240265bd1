package org.aggopt.sparse.internal.problem;

import java.util.OptionalDouble;
import org.aggopt.api.cost.SeparableCost;

/** floor + ½ Σ weight · (z − target)² over the rows. A coordinate beyond the rows costs nothing. */
final class ResidualCost implements SeparableCost {
  private final double[] target;
  private final double[] weights;

  private final double floor;
  private final int dimension;

  ResidualCost(double[] target, double[] weights, double floor, int dimension) {
    this.target = target;
    this.weights = weights;

    this.floor = floor;
    this.dimension = dimension;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double term(int coordinate, double z) {
    double error = coordinate < target.length ? z - target[coordinate] : 0;
    return derivative(coordinate, z) * error / 2 + (coordinate == 0 ? floor : 0);
  }

  @Override
  public double derivative(int coordinate, double z) {
    return coordinate < target.length ? weights[coordinate] * (z - target[coordinate]) : 0;
  }

  @Override
  public OptionalDouble curvature(int coordinate) {
    return OptionalDouble.of(coordinate < target.length ? weights[coordinate] : 0);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double floor() {
    return floor;
  }
}
