package org.aggopt.solvers.internal.engine;

import java.util.List;
import org.aggopt.api.cost.CompensatedSum;

/** Adds up partial sums in the order given, with compensation. */
public final class Aggregator {
  private final double[] total;
  private final double[] error;
  private final CompensatedSum privateCost = new CompensatedSum();

  public Aggregator(int dimension) {
    total = new double[dimension];
    error = new double[dimension];
  }

  /** The mean over all agents, from at least one shard's sum. */
  public static Sum mean(List<Sum> parts, int agents) {
    Aggregator aggregator = new Aggregator(parts.get(0).aggregate().length);
    parts.forEach(aggregator::add);
    return aggregator.dividedBy(agents);
  }

  public void add(Sum part) {
    double[] terms = part.aggregate();
    for (int j = 0; j < total.length; j++) {
      double next = total[j] + terms[j];
      double taken = next - total[j];
      error[j] += (total[j] - (next - taken)) + (terms[j] - taken);
      total[j] = next;
    }
    privateCost.add(part.privateCost());
  }

  public Sum dividedBy(int divisor) {
    double[] result = new double[total.length];
    for (int j = 0; j < total.length; j++) {
      result[j] = (total[j] + error[j]) / divisor;
    }
    return new Sum(result, privateCost.value() / divisor);
  }
}
