package org.aggopt.solvers.internal.protocol;

import java.util.function.IntToDoubleFunction;
import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Simulator;

/** Tells the agents to take the decisions of one sample of a {@link Draw}. */
public record Adopt(Lottery lottery, Simulator simulator, int sample) implements Instruction {
  @Override
  public <D> void apply(Shard<D> shard) {
    IntToDoubleFunction uniform =
        lottery.uniforms(simulator.fork(sample), shard.agents().problem().agents());
    for (int agent = shard.from(); agent < shard.to(); agent++) {
      shard.decisions().set(agent, lottery.draw(shard, agent, uniform.applyAsDouble(agent)));
    }
  }
}
