package org.aggopt.api.result;

import java.util.List;

/**
 * A probability distribution μ_i over a few of one agent's decisions.
 *
 * @param <D> one agent's decision
 * @param atoms the decisions
 * @param weights their probabilities, which add up to 1
 */
public record Mixture<D>(List<D> atoms, List<Double> weights) {
  /**
   * Copies and checks the lists.
   *
   * @param atoms the decisions
   * @param weights their probabilities
   */
  public Mixture {
    atoms = List.copyOf(atoms);
    weights = List.copyOf(weights);
    double total = 0;
    for (double weight : weights) {
      total += weight < 0 ? Double.NaN : weight;
    }
    if (atoms.size() != weights.size() || !(Math.abs(total - 1) <= 1e-9)) {
      throw new IllegalArgumentException(
          atoms.size()
              + " atoms have the weights "
              + weights
              + "; give one each, not negative, with a sum of 1");
    }
  }
}
