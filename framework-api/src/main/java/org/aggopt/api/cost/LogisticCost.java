package org.aggopt.api.cost;

import java.util.OptionalDouble;

/** weight · Σ_j ln(1 + exp(−label_j y_j)), in a form that never overflows. */
final class LogisticCost implements SeparableCost {
  private final double[] labels;
  private final double weight;

  LogisticCost(double[] labels, double weight) {
    this.labels = labels;
    this.weight = weight;
  }

  @Override
  public int dimension() {
    return labels.length;
  }

  @Override
  public double term(int coordinate, double y) {
    double margin = labels[coordinate] * y;
    return weight * (Math.max(-margin, 0) + Math.log1p(Math.exp(-Math.abs(margin))));
  }

  @Override
  public double derivative(int coordinate, double y) {
    return -weight * labels[coordinate] / (1 + Math.exp(labels[coordinate] * y));
  }

  @Override
  public OptionalDouble curvature(int block) {
    return OptionalDouble.of(weight * labels[block] * labels[block] / 4);
  }

  @Override
  public double floor() {
    return 0;
  }
}
