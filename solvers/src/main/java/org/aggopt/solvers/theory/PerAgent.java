package org.aggopt.solvers.theory;

import java.util.Objects;
import java.util.PriorityQueue;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.problem.Problem;

/** A number for each agent, stored once if the agents are all alike. */
final class PerAgent {
  private final int agents;
  private final double[] values;

  PerAgent(Problem<?> problem) {
    agents = problem.agents();
    values = new double[problem.isSymmetric() ? 1 : agents];
  }

  void set(int agent, double value) {
    values[agent] = value;
  }

  double get(int agent) {
    return values[Math.min(Objects.checkIndex(agent, agents), values.length - 1)];
  }

  /** The sum of the k largest, or of all if there are fewer. */
  double sumOfLargest(int k) {
    if (values.length == 1 || k == 0) {
      return Math.min(k, agents) * values[0];
    }
    PriorityQueue<Double> largest = new PriorityQueue<>();
    for (double value : values) {
      if (largest.size() < k) {
        largest.add(value);
      } else if (!(value <= largest.element())) {
        largest.remove();
        largest.add(value);
      }
    }
    CompensatedSum sum = new CompensatedSum();
    largest.forEach(sum::add);
    return sum.value();
  }
}
