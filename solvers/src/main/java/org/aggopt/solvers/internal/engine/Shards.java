package org.aggopt.solvers.internal.engine;

/** A backend: it runs the shards, on threads or on a cluster. */
public interface Shards {
  /**
   * Asks every shard, after all earlier instructions. May throw {@link Stopped} or {@link Fault}.
   */
  <A> A ask(Question<A> question);

  /** Instructs every shard, now or before the next question. */
  void tell(Instruction instruction);

  /** The oracle calls so far. */
  long oracleCalls();
}
