package org.aggopt.api.problem;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A box around all that each agent can contribute. It gives the paper's diameters d_ij and, with
 * the cost, its Lipschitz constants; so the a priori bounds, the step (ls2) and the stopping rule.
 */
@FunctionalInterface
public interface Ranges {
  /**
   * Describes a box with |g_ij(x) − centre_j| ≤ radius_j for every feasible x. Coordinates left out
   * are always 0.
   *
   * @param agent the agent, from 0
   * @param centre receives the middle of the box
   * @param radius receives its half-widths, once per coordinate; their signs are ignored
   */
  void range(int agent, Contribution centre, Contribution radius);

  /**
   * Bounds the private cost. Needed only if the oracle overrides {@link Oracle#privateCost}.
   *
   * @param agent the agent, from 0
   * @return an interval that holds l_i(x) for every feasible x; by default, unknown
   */
  default Optional<Interval> privateCostRange(int agent) {
    return Optional.empty();
  }

  /**
   * Declares that the points (g_i(x), l_i(x)) lie on a diagonal of the box and include both its
   * ends, which makes the nonconvexity measure ρ exact.
   *
   * @param agent the agent, from 0
   * @return the longest stretch with no point, as a share of the diagonal: 1 for two points, 0 for
   *     a whole segment; by default, no such declaration
   */
  default OptionalDouble widestGap(int agent) {
    return OptionalDouble.empty();
  }
}
