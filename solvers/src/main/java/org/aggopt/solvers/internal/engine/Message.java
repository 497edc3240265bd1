package org.aggopt.solvers.internal.engine;

import java.io.Serializable;

/** What the operator sends to all shards. */
public interface Message extends Serializable {
  /** Roughly how many oracle calls per agent it costs, so that small jobs skip the threads. */
  default double reach() {
    return 1;
  }
}
