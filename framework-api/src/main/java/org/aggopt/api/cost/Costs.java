package org.aggopt.api.cost;

import java.util.Arrays;

/** The stock social costs. Each copies the arrays that it is given. */
public final class Costs {
  private Costs() {}

  /**
   * Makes ‖y − target‖².
   *
   * @param target one value per coordinate
   * @return the cost
   */
  public static SeparableCost quadratic(double[] target) {
    return quadratic(target, 1);
  }

  /**
   * Makes weight · ‖y − target‖².
   *
   * @param target one value per coordinate
   * @param weight not negative
   * @return the cost
   */
  public static SeparableCost quadratic(double[] target, double weight) {
    double[] weights = new double[target.length];
    Arrays.fill(weights, weight);
    return quadratic(target, weights);
  }

  /**
   * Makes Σ_j weight_j (y_j − target_j)².
   *
   * @param target one value per coordinate
   * @param weights one per coordinate, not negative
   * @return the cost
   */
  public static SeparableCost quadratic(double[] target, double[] weights) {
    sameDimension(target.length, weights.length);
    for (double weight : weights) {
      notNegative("weight", weight);
    }
    return new QuadraticCost(finite("target", target), weights.clone());
  }

  /**
   * Makes Σ_j slope_j y_j.
   *
   * @param slopes one per coordinate
   * @return the cost
   */
  public static SeparableCost linear(double[] slopes) {
    return new LinearCost(finite("slope", slopes));
  }

  /**
   * Makes weight · Σ_j h(y_j − target_j), where h(r) is r²/2 up to |r| = δ and δ(|r| − δ/2) beyond.
   *
   * @param target one value per coordinate
   * @param threshold δ, not negative
   * @param weight not negative
   * @return the cost
   */
  public static SeparableCost huber(double[] target, double threshold, double weight) {
    return new HuberCost(
        finite("target", target),
        notNegative("threshold", threshold),
        notNegative("weight", weight));
  }

  /**
   * Makes weight · Σ_j ln(1 + exp(−label_j y_j)).
   *
   * @param labels one per coordinate, usually +1 or −1
   * @param weight not negative
   * @return the cost
   */
  public static SeparableCost logistic(double[] labels, double weight) {
    return new LogisticCost(finite("label", labels), notNegative("weight", weight));
  }

  /**
   * Adds two costs of the same aggregate.
   *
   * @param first a cost
   * @param second a cost of the same dimension
   * @return their sum
   */
  public static SeparableCost sum(SeparableCost first, SeparableCost second) {
    sameDimension(first.dimension(), second.dimension());
    return new SumCost(first, second);
  }

  private static void sameDimension(int first, int second) {
    if (first != second) {
      throw new IllegalArgumentException("the dimensions " + first + " and " + second + " differ");
    }
  }

  private static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("a " + name + " is " + value + "; it must be 0 or more");
    }
    return value;
  }

  private static double[] finite(String name, double[] values) {
    for (int j = 0; j < values.length; j++) {
      if (!Double.isFinite(values[j])) {
        throw new IllegalArgumentException(
            name + " " + j + " is " + values[j] + "; it must be finite");
      }
    }
    return values.clone();
  }
}
