package org.aggopt.miqp.internal.search;

import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Search;

/**
 * Decides how long a refiner goes on. The wider the duality gap, the more work it may spend without
 * a gain. Values are those of F, which is N² times the objective.
 */
public final class Rounds {
  /** The work of searching one round's cores; a round of many cores may need more. */
  private static final double ROUND = 4e6;

  /** The patience at a relative gap of 1. It falls with the gap's square root, to one round. */
  private static final double MOST_PATIENCE = 4e8;

  /** The work allowed while rounds gain, however narrow the gap. */
  private static final double LEAST_WORK = 3.5e7;

  private final Search search;
  private final Budget budget;
  private final double bound;
  private final int movable;
  private final double squaredTarget;
  private double value = Double.POSITIVE_INFINITY;
  private double lastGain;

  /**
   * Starts before the first round.
   *
   * @param floor what F cannot fall below, whatever the run has proved
   * @param movable how many things the search can change
   * @param target what the sum of the contributions should be
   */
  public Rounds(
      Search search, Budget budget, double floor, int agents, int movable, double[] target) {
    this.search = search;
    this.budget = budget;
    bound = Math.max(floor, search.lowerBound().orElse(Double.NEGATIVE_INFINITY) * agents * agents);
    this.movable = movable;
    squaredTarget = Kernels.dot(target, target);
  }

  /** {@return whether another round is worth its work, now that F has this value} */
  public boolean goOnFrom(double reached) {
    double before = value;
    value = reached;
    if (value < before - tolerance()) {
      lastGain = budget.spent();
    }
    return movable > 0
        && !search.shouldStop()
        && value - bound > tolerance()
        && budget.spent() - lastGain <= patience()
        && budget.spent() <= Math.max(3 * patience(), search.effort() * LEAST_WORK);
  }

  /** Allows the work for one of this round's cores: its share, or enough for a few descents. */
  public void fund(int size, int cores) {
    double least = 20.0 * Budget.SCALAR * size * size;
    budget.allow(Math.max(least, Math.min(ROUND, patience()) / cores));
  }

  /** {@return the least fall in F that is not taken for rounding} */
  public double tolerance() {
    return 1e-13 * Math.abs(value) + 1e-16 * squaredTarget;
  }

  private double patience() {
    double relativeGap = Math.min(1, (value - bound) / Math.abs(value));
    double wanted = Math.max(ROUND, MOST_PATIENCE * Math.sqrt(relativeGap));
    return search.effort() * Math.min(wanted, 2e4 * movable * movable);
  }
}
