package org.aggopt.solvers.internal.protocol;

import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Price;
import org.aggopt.solvers.internal.engine.Shard;

/** Tells each agent to take a Frank-Wolfe step: μ_i becomes (1 − ω) μ_i + ω δ_response. */
public record Blend(Price price, double stepSize) implements Instruction {
  @Override
  public <D> void apply(Shard<D> shard) {
    for (int agent = shard.from(); agent < shard.distinctTo(); agent++) {
      shard.mixture(agent).blend(shard.respond(agent, price), stepSize);
    }
  }
}
