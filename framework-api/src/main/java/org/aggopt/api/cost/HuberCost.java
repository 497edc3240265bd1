package org.aggopt.api.cost;

import java.util.OptionalDouble;

/** Quadratic near the target and linear beyond a threshold. */
final class HuberCost implements SeparableCost {
  private final double[] target;
  private final double threshold;
  private final double weight;

  HuberCost(double[] target, double threshold, double weight) {
    this.target = target;
    this.threshold = threshold;
    this.weight = weight;
  }

  @Override
  public int dimension() {
    return target.length;
  }

  @Override
  public double term(int coordinate, double y) {
    double distance = Math.abs(y - target[coordinate]);
    double inner = Math.min(distance, threshold);
    return weight * inner * (distance - inner / 2);
  }

  @Override
  public double derivative(int coordinate, double y) {
    return weight * Math.max(-threshold, Math.min(threshold, y - target[coordinate]));
  }

  @Override
  public OptionalDouble curvature(int block) {
    return OptionalDouble.of(weight);
  }

  @Override
  public double floor() {
    return 0;
  }
}
