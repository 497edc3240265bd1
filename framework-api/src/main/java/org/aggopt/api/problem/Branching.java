package org.aggopt.api.problem;

import java.util.List;

/**
 * A domain's own nodes for branch and bound, where it knows a stronger bound than prices give.
 * Without it, the host makes nodes from {@link Splits} or {@link Choices}. The domain bounds, fixes
 * and divides; the host orders and prunes the nodes, and sees to threads, memory and checkpoints.
 *
 * <p>Values are those of the objective J. Bounds are certified on the domain's word, for the user's
 * own problem: they rest neither on the oracle's exactness nor on {@link Problem.Builder#assuming}.
 * So subtract from each what rounding could have added.
 *
 * @param <D> one agent's decision
 */
@FunctionalInterface
public interface Branching<D> {
  /**
   * Starts a tree. It should be quick: leave the work to {@link Node#expand}.
   *
   * @param best the best solution so far, unmodifiable; it may break a limit
   * @param price the price of the best bound so far, or else the gradient at {@code best}
   * @return a node that holds every solution that meets the limits
   */
  Node<D> root(List<D> best, double[] price);

  /**
   * A set of solutions. Different nodes are expanded at once on several threads, so what they share
   * must not change. A checkpoint holds only the way to each node, which is then made again: the
   * same calls with the same cutoffs must give the same nodes.
   *
   * @param <D> one agent's decision
   */
  interface Node<D> {
    /** {@return a value that no solution in it is below, or −∞} Its parent's bound holds too. */
    double bound();

    /**
     * Bounds the node and divides it. The host calls this at most once, and only while the bound is
     * below the cutoff.
     *
     * @param visit the cutoff, and where solutions go
     * @return any number of nodes, the most promising first. Together they hold each solution of
     *     this one that is below the cutoff, or one that is as good, apart from what was {@link
     *     Visit#offer offered} or {@link Visit#leave left}
     */
    List<Node<D>> expand(Visit<D> visit);

    /** {@return roughly the memory that it keeps alive while it waits; 1,000 bytes by default} */
    default double bytes() {
      return 1000;
    }
  }

  /**
   * What the host lends to one expansion, for use on the calling thread. Once {@link #shouldStop}
   * is true, return anything: the host ignores it, and the node stays open. The host implements it.
   *
   * @param <D> one agent's decision
   */
  interface Visit<D> extends Search {
    /**
     * {@return the value from which solutions are of no interest; +∞ while none is known} It is the
     * best objective less the gap that the user accepts, and never rises.
     */
    double cutoff();

    /**
     * Hands over a solution, which the host evaluates in a pass over the agents. If it meets the
     * limits and is the best so far, the cutoff falls at once.
     *
     * @param decisions a feasible decision for every agent, from any node
     */
    void offer(List<D> decisions);

    /**
     * Gives up solutions that cannot be divided further, such as those of a fit in continuous
     * variables. The result's bound is then at most this one.
     *
     * @param bound a value that none of them is below
     */
    void leave(double bound);

    /**
     * Counts work, best before it is done: {@link #shouldStop} turns true if it passes a budget.
     *
     * @param operations the rough number of arithmetic operations
     */
    void spend(double operations);
  }
}
