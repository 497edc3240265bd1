package org.aggopt.neural;

import java.util.Arrays;

/** Standardised rows with their standardised targets. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Observations(Samples samples, double[] targets) {
  int rows() {
    return targets.length;
  }

  Observations select(int[] rows) {
    return new Observations(
        samples.select(rows), Arrays.stream(rows).mapToDouble(row -> targets[row]).toArray());
  }
}
