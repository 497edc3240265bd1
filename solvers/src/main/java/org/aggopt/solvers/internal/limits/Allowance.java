package org.aggopt.solvers.internal.limits;

import org.aggopt.api.problem.Problem;

/**
 * By how much rounding may take a solution past a limit, as a share of the sum of its terms'
 * absolute values. Without it, 0.1 + 0.2 − 0.3 would break a limit of 0. A search allows itself
 * less than the operator does, which adds the same terms in another order and must accept what it
 * finds.
 */
public final class Allowance {
  /** For a solution in a tree of branch and bound, which is summed from scratch. */
  public static final double IN_TREE = 1e-13;

  /** For the loads of a local search, which are updated move by move. */
  static final double IN_MOVES = 2e-13;

  /** What the operator allows whole decisions. */
  static final double WHOLE = 1e-12;

  /** A mixture is computed, not chosen, so it sits on a limit less exactly. */
  private static final double MIXED = 1e-11;

  private Allowance() {}

  /** What the operator allows a problem's solutions. */
  public static double of(Problem<?> problem) {
    return problem.divisible().isPresent() ? MIXED : WHOLE;
  }
}
