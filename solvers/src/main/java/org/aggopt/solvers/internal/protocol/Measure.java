package org.aggopt.solvers.internal.protocol;

import java.util.List;
import org.aggopt.solvers.internal.engine.Aggregator;
import org.aggopt.solvers.internal.engine.Decisions;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Sum;

/** Asks for the aggregate of the current decisions or of the best ones, summed from scratch. */
public enum Measure implements Question<Sum> {
  CURRENT,
  BEST;

  @Override
  public <D> Sum answer(Shard<D> shard) {
    Decisions<D> decisions = shard.decisions();
    return shard
        .agents()
        .sum(shard.from(), shard.to(), this == BEST ? decisions::best : decisions::current);
  }

  @Override
  public Sum merge(List<Sum> answers, int agents) {
    return Aggregator.mean(answers, agents);
  }
}
