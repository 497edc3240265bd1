package org.aggopt.api.problem;

import java.util.List;

/**
 * The feasible sets, where they are short lists. Mirror descent needs them, and they sharpen the
 * nonconvexity measure.
 *
 * @param <D> one agent's decision
 */
@FunctionalInterface
public interface Choices<D> {
  /**
   * Lists an agent's decisions.
   *
   * @param agent the agent, from 0
   * @return all its feasible decisions, always in the same order
   */
  List<D> of(int agent);
}
