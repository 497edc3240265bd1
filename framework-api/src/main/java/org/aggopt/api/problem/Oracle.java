package org.aggopt.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The agents of a problem: what each may decide, what that contributes, and how it answers a price.
 *
 * <p>Every method is called from several threads at once, must give the same answer to the same
 * arguments, and must neither change nor keep an array that it is passed.
 *
 * @param <D> one agent's decision: an immutable value with {@code equals}, or an array that is
 *     never changed once returned
 */
public interface Oracle<D> {
  /**
   * Gives any feasible decision.
   *
   * @param agent the agent, from 0
   * @return the decision that solvers start from
   */
  D start(int agent);

  /**
   * Solves the agent's subproblem.
   *
   * @param agent the agent, from 0
   * @param price λ, one value per coordinate of the aggregate
   * @return a feasible x that minimises ⟨λ, g_i(x)⟩ + l_i(x)
   */
  D bestResponse(int agent, double[] price);

  /**
   * Solves several agents' subproblems at one price. It is called only if the problem declares
   * {@link Problem.Builder#batches}.
   *
   * @param agents different agents, each from 0
   * @param price λ
   * @return what {@link #bestResponse} gives for each, in their order
   */
  default List<D> bestResponses(int[] agents, double[] price) {
    return Arrays.stream(agents).mapToObj(agent -> bestResponse(agent, price)).toList();
  }

  /**
   * Adds the non-zeros of g_i(x) to the caller's buffer, which applies any weight.
   *
   * @param agent the agent, from 0
   * @param decision x
   * @param out receives g_i(x), not divided by N
   */
  void contribute(int agent, D decision, Contribution out);

  /**
   * Says how far {@link #bestResponse} can be trusted. A bound is certified only on this word.
   *
   * @return the guarantee that holds for every agent and price
   */
  Exactness exactness();

  /**
   * Gives the cost that the agent alone bears.
   *
   * @param agent the agent, from 0
   * @param decision x
   * @return l_i(x), not divided by N; 0 by default
   */
  default double privateCost(int agent, D decision) {
    return 0;
  }

  /**
   * Bounds the agent's subproblem from below. Called only if the oracle is {@link
   * Exactness#BOUNDED}.
   *
   * @param agent the agent, from 0
   * @param price λ
   * @return a finite value that ⟨λ, g_i(x)⟩ + l_i(x) is below for no feasible x
   */
  default double responseBound(int agent, double[] price) {
    throw new UnsupportedOperationException("a BOUNDED oracle must override responseBound");
  }

  /**
   * Bounds the agent's subproblem during a solve. Override it too if one bound can take a second or
   * more, so that Ctrl-C and a time limit need not wait for it.
   *
   * @param agent the agent, from 0
   * @param price λ
   * @param shouldStop once this is true, a weaker bound is welcome if it comes sooner
   * @return a finite value that ⟨λ, g_i(x)⟩ + l_i(x) is below for no feasible x
   */
  default double responseBound(int agent, double[] price, BooleanSupplier shouldStop) {
    return responseBound(agent, price);
  }
}
