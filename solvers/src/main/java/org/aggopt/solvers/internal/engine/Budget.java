package org.aggopt.solvers.internal.engine;

import org.aggopt.api.problem.Problem;

/**
 * What each step of {@code auto} may spend. Budgets count operations, never the clock, so that a
 * seed gives one answer; 1e9 of them take about a second. Each is so many passes over the agents,
 * which is what binds on a large problem, or so many operations if that is more.
 */
public enum Budget {
  /** A large crowd settles in about five passes; a small one can afford to settle exactly. */
  RELAX(12, 2e9),
  /** Multipliers must settle too, which takes about three times as long. */
  RELAX_UNDER_LIMITS(40, 2e9),
  /** Work too small to notice, within which a relaxation is solved more finely than it need be. */
  UNNOTICED(0, 5e7),
  /** After this much relaxing, a gap that is small already is left as it is. */
  TIGHT(20, 5e8),
  /** Column generation from a good price needs tens of passes; on few agents, hundreds. */
  MASTER(60, 8e9),
  /** A dive only has to give the searches a start. */
  DIVE(10, 3e8),
  /** One that asks the agents as it goes must do the work of the moves too. */
  PRICED_DIVE(60, 3e9),
  /** With whole decisions fixed, what is left is nearly solved from the start. */
  DIVIDE(20, 1e9),
  /** Answers to prices near the best one, which stand in for a list of choices. */
  PROBES(0, 1e8),
  /** Moves of several agents gain little more after this, unless they get ten times as much. */
  MOVES(0, 3e8),
  /** The third sweep of exact moves gains under a thousandth of the first. */
  IMPROVE(3, 5e8),
  /** Random roundings pay only on problems so small that thirty of them go unnoticed. */
  RESTARTS(0, 5e7),
  /** About twenty small mixed-integer programmes, where they must do the work of the moves. */
  NEIGHBOURHOODS(0, 7e9),
  /** After the moves, a few show whether there is much to gain. */
  NEIGHBOURHOODS_AFTER_MOVES(0, 1e9),
  /** HiGHS's root and first nodes, which close most small problems. */
  TREE(0, 1e9),
  /** The least and the most for a tree of our own that no one asked for. */
  LEAST_TRIAL(0, 3e7),
  MOST_TRIAL(0, 1e9);

  /** What the engine itself spends on a visit, in operations. */
  private static final double VISIT = 500;

  private final int passes;
  private final double operations;

  Budget(int passes, double operations) {
    this.passes = passes;
    this.operations = operations;
  }

  /** The operations that one oracle call counts as. */
  public static double perCall(Problem<?> problem) {
    return problem.effort() + VISIT;
  }

  /** The operations in one response from every agent. */
  public static double perPass(Problem<?> problem) {
    return problem.agents() * perCall(problem);
  }

  /**
   * Whether answers are so dear that a master, which keeps them all, should be the only one to ask.
   */
  public static boolean isCostly(Problem<?> problem) {
    return problem.effort() >= 1e5 && problem.agents() <= 20_000 && problem.limits().size() <= 50;
  }

  /** Whether searches should do without asking one agent at a time. */
  public static boolean asksSparingly(Problem<?> problem) {
    return problem.batch() > 1 || isCostly(problem);
  }

  /** The budget for a problem, times the user's effort. */
  public double operations(Problem<?> problem, double effort) {
    return effort * Math.max(passes * perPass(problem), operations);
  }
}
