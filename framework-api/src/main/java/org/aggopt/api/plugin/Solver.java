package org.aggopt.api.plugin;

import java.util.List;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Search;

/**
 * A third party's algorithm, chosen with {@code --solver NAME}. It only proposes: the host computes
 * the objective and the bound itself. That the decisions are feasible is the solver's word.
 */
public interface Solver {
  /** {@return the name on the command line, in lower case with hyphens} */
  String name();

  /**
   * Searches until it is done or told to stop.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @param start a feasible decision for every agent
   * @param host takes the proposals
   */
  <D> void solve(Problem<D> problem, List<D> start, Host<D> host);

  /**
   * Takes a solver's proposals, on the thread that called it. The host implements it.
   *
   * @param <D> one agent's decision
   */
  interface Host<D> extends Search {
    /**
     * Proposes a solution, which counts as an iteration. The best one is kept.
     *
     * @param decisions a feasible decision for every agent
     * @return its objective
     */
    double propose(List<D> decisions);

    /**
     * Asks for the lower bound at the price ∇f(y), at the cost of N best responses. The best is
     * kept.
     *
     * @param aggregate y; the nearer to the relaxed optimum, the tighter the bound
     * @return the bound, or −∞ if the run was stopped first
     */
    double boundAt(double[] aggregate);
  }
}
