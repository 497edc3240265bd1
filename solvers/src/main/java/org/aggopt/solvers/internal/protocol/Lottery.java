package org.aggopt.solvers.internal.protocol;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Simulator;

/** A relaxed solution, as a rule by which each agent draws a decision. */
public interface Lottery extends Serializable {
  /** The decision that a uniform number in [0, 1) draws. */
  <D> D draw(Shard<D> shard, int agent, double uniform);

  /** Whether the agent surely draws the same decision every time. */
  default boolean isSure(Shard<?> shard, int agent) {
    return false;
  }

  /** The uniform number of each agent in one sample; by default they are independent. */
  default IntToDoubleFunction uniforms(Simulator simulator, int agents) {
    return simulator::uniform;
  }

  /** Each agent draws from the distribution that it holds. */
  record OwnMixture() implements Lottery {
    @Override
    public <D> D draw(Shard<D> shard, int agent, double uniform) {
      return shard.mixture(agent).draw(uniform);
    }

    @Override
    public boolean isSure(Shard<?> shard, int agent) {
      return shard.mixture(agent).size() == 1;
    }
  }
}
