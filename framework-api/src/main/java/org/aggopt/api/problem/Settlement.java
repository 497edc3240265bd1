package org.aggopt.api.problem;

import java.util.List;

/**
 * Agents that only keep accounts, such as a peak that is stated as an agent with a cost and a limit
 * for each load below it. A search may leave such an agent too high, or too low with its limits
 * broken. So when a run ends, on any backend, their decisions are replaced by those that the others
 * imply, and the result's objective is the true cost. The rules of {@link Oracle} apply.
 *
 * @param <D> one agent's decision
 */
public interface Settlement<D> {
  /** {@return the first of these agents, which are numbered without a break} */
  int firstAgent();

  /**
   * Settles the accounts.
   *
   * @param aggregate that of the best solution, with these agents as the search left them
   * @return a decision for each of them, in order; feasible if the others keep their own limits
   */
  List<D> decisions(double[] aggregate);
}
