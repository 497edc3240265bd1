package org.aggopt.api.cost;

import java.util.OptionalDouble;

/** The sum of two costs of the same aggregate. */
record SumCost(SeparableCost first, SeparableCost second) implements SeparableCost {
  @Override
  public int dimension() {
    return first.dimension();
  }

  @Override
  public double term(int coordinate, double y) {
    return first.term(coordinate, y) + second.term(coordinate, y);
  }

  @Override
  public double derivative(int coordinate, double y) {
    return first.derivative(coordinate, y) + second.derivative(coordinate, y);
  }

  @Override
  public OptionalDouble curvature(int block) {
    OptionalDouble one = first.curvature(block);
    OptionalDouble other = second.curvature(block);
    return one.isPresent() && other.isPresent()
        ? OptionalDouble.of(one.getAsDouble() + other.getAsDouble())
        : OptionalDouble.empty();
  }

  @Override
  public boolean isQuadratic() {
    return first.isQuadratic() && second.isQuadratic();
  }

  @Override
  public double floor() {
    return first.floor() + second.floor();
  }
}
