package org.aggopt.solvers.internal.engine;

import java.util.List;

/** A message that leaves the agents' decisions as they are, and is answered with totals. */
public interface Question<A> extends Message {
  <D> A answer(Shard<D> shard);

  /** The aggregator's part: combines the answers of all shards, given in shard order. */
  A merge(List<A> answers, int agents);
}
