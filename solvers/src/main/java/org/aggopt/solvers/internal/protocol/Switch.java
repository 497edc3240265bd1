package org.aggopt.solvers.internal.protocol;

import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Price;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Simulator;

/** Tells the agents which {@link Sample} the operator chose: the paper's j*. */
public record Switch(Price price, double stepSize, Simulator simulator, int sample)
    implements Instruction {
  @Override
  public <D> void apply(Shard<D> shard) {
    simulator
        .fork(sample)
        .bernoulli(
            shard.from(),
            shard.to(),
            stepSize,
            agent -> shard.decisions().set(agent, shard.respond(agent, price)));
  }

  /** The responses are known by now. */
  @Override
  public double reach() {
    return stepSize / 100;
  }
}
