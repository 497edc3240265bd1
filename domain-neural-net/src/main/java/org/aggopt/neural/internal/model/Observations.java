package org.aggopt.neural.internal.model;

import java.util.Arrays;

/**
 * Standardised rows with their targets.
 *
 * @param targets standardised numbers; −1 and 1 for two classes; the class's index for more
 * @param weights what multiplies each row's loss; their mean is 1
 * @param outputs how many the network has: 1, or the number of classes if there are three or more
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Observations(Samples samples, double[] targets, double[] weights, int outputs) {
  /** Scales the weights to a mean of 1. */
  public Observations {
    double mean = Arrays.stream(weights).average().orElseThrow();
    weights = Arrays.stream(weights).map(weight -> weight / mean).toArray();
  }

  public int rows() {
    return targets.length;
  }

  public Observations select(int[] rows) {
    return new Observations(
        samples.select(rows),
        Arrays.stream(rows).mapToDouble(row -> targets[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(),
        outputs);
  }
}
