package org.aggopt.api.problem;

import java.util.Optional;

/**
 * Agents that can state their feasible sets as small linear models, with whole variables where they
 * need them. The agents that prices leave unsettled are then solved together, as one linear or
 * mixed-integer programme. The rules of {@link Oracle} apply.
 *
 * <p>A model must leave nothing out: for every feasible decision it has a point with that
 * contribution, and at most that private cost. A proof by branching rests on this. It may hold more
 * than the set does, at the price of a wider gap.
 *
 * @param <D> one agent's decision
 */
@FunctionalInterface
public interface LinearSets<D> {
  /**
   * States an agent's set.
   *
   * @param agent the agent, from 0
   * @param set an empty model, to be filled
   * @return how its points and the agent's decisions correspond; empty, with the model untouched,
   *     for an agent that has no linear model
   */
  Optional<Points<D>> state(int agent, LinearSet set);

  /**
   * Turns the points of one agent's model into decisions, and back. A point has a value for each
   * variable, in the order in which they were added.
   *
   * @param <D> one agent's decision
   */
  interface Points<D> {
    /**
     * Reads a point.
     *
     * @param point within the bounds and the rows to about 1e-7; its whole variables may be
     *     fractional, and both of an exclusive pair positive
     * @return a feasible decision, whatever the point; if the point stands for a feasible decision,
     *     one with its contribution and at most its cost; else one near it
     */
    D decision(double[] point);

    /**
     * Writes a decision as a point, from which a search can start.
     *
     * @param decision a feasible decision
     * @return a point of the model with its contribution and at most its private cost
     */
    double[] point(D decision);
  }
}
