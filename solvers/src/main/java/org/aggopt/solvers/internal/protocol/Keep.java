package org.aggopt.solvers.internal.protocol;

import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Shard;

/** Tells the agents that their current decisions are the best so far. */
public record Keep() implements Instruction {
  @Override
  public <D> void apply(Shard<D> shard) {
    shard.decisions().keep();
  }

  @Override
  public double reach() {
    return 0;
  }
}
