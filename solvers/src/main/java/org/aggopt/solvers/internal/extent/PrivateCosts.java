package org.aggopt.solvers.internal.extent;

import java.io.Serializable;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Ranges;

/** The range of a sum of private costs, and the width of the widest term; NaN where unknown. */
record PrivateCosts(double lower, double upper, double widest) implements Serializable {
  static final PrivateCosts NONE = new PrivateCosts(0, 0, 0);
  static final PrivateCosts UNKNOWN = new PrivateCosts(Double.NaN, Double.NaN, Double.NaN);

  /** Reads a run of agents, each of which stands for {@code copies} alike. */
  static PrivateCosts of(Ranges ranges, int from, int to, int copies) {
    double lower = 0;
    double upper = 0;
    double widest = 0;
    for (int agent = from; agent < to; agent++) {
      Interval range = ranges.privateCostRange(agent).orElse(null);
      if (range == null) {
        return UNKNOWN;
      }
      lower += range.lower();
      upper += range.upper();
      widest = Math.max(widest, range.upper() - range.lower());
    }
    return new PrivateCosts(copies * lower, copies * upper, widest);
  }

  PrivateCosts plus(PrivateCosts other) {
    return new PrivateCosts(
        lower + other.lower, upper + other.upper, Math.max(widest, other.widest));
  }
}
