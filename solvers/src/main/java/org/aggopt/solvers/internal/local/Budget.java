package org.aggopt.solvers.internal.local;

import org.aggopt.api.problem.Problem;

/** Bounds a phase by work, never by the clock, so that a seed gives one answer. */
final class Budget {
  /** What the engine itself spends on a visit, in operations. */
  private static final double VISIT = 500;

  private Budget() {}

  /** The oracle calls in so many passes over the agents, or so many operations if that is more. */
  static double calls(Problem<?> problem, int passes, double operations) {
    return Math.max((double) passes * problem.agents(), operations / (problem.effort() + VISIT));
  }
}
