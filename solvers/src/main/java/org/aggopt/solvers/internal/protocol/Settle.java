package org.aggopt.solvers.internal.protocol;

import java.util.List;
import org.aggopt.api.problem.Settlement;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Shard;

/** Tells the agents that keep accounts to take what the best solution's aggregate implies. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Settle(double[] aggregate) implements Instruction {
  @Override
  public <D> void apply(Shard<D> shard) {
    Settlement<D> settlement = shard.agents().problem().settlement().orElseThrow();
    int first = settlement.firstAgent();
    if (shard.to() > first) {
      List<D> settled = Fault.guard("the settlement", () -> settlement.decisions(aggregate));
      int end = Math.min(shard.to(), first + settled.size());
      for (int agent = Math.max(first, shard.from()); agent < end; agent++) {
        shard.decisions().setBest(agent, settled.get(agent - first));
      }
    }
  }

  @Override
  public double reach() {
    return 0;
  }
}
