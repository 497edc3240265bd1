package org.aggopt.api.result;

import org.aggopt.api.problem.Limit;

/** How a solution stands to one limit, in the limit's own units. The host implements it. */
public interface LimitResult {
  /** {@return the limit, with its name and bounds} */
  Limit limit();

  /** {@return the limited quantity at the solution} */
  double value();

  /**
   * {@return by how much the relaxed problem's objective falls for each unit that the limit is
   * moved up: positive if the upper bound binds, negative if the lower one does, else 0}
   */
  double price();

  /** {@return by how much the value passes the limit: negative if from below, 0 if it meets it} */
  double excess();

  /** {@return whether it is one of the limits that are proved not to hold together} */
  boolean isInConflict();

  /**
   * Gives its weight in the proof of a conflict: no solution keeps the sum of the limited values,
   * times these weights, within what the bounds allow.
   *
   * @return positive on an upper bound and negative on a lower one, and at most 1 in size; 0 if it
   *     has no part in the proof, or if the proof is a tree's
   */
  default double direction() {
    return 0;
  }
}
