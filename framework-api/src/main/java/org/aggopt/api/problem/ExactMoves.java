package org.aggopt.api.problem;

/**
 * A best response that accounts for the agent's own effect on the price. It lets {@code auto}
 * improve a solution agent by agent. The rules of {@link Oracle} apply.
 *
 * @param <D> one agent's decision
 */
@FunctionalInterface
public interface ExactMoves<D> {
  /**
   * Minimises ⟨λ, g_i(x)⟩ + l_i(x) + Σ_j c_j (g_ij(x) − g_ij(current))², as exactly as the oracle
   * minimises its own subproblem. The solver applies a move only if it lowers the objective.
   *
   * @param agent the agent, from 0
   * @param current the decision whose contribution is the anchor
   * @param price λ
   * @param stiffness c, not negative
   * @return a feasible minimiser
   */
  D move(int agent, D current, double[] price, double[] stiffness);
}
