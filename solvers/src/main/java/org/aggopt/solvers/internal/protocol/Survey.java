package org.aggopt.solvers.internal.protocol;

import java.util.List;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.extent.Extent;

/** Asks for the totals of the agents' ranges, from which the paper's constants follow. */
public record Survey() implements Question<Extent> {
  @Override
  public <D> Extent answer(Shard<D> shard) {
    return Fault.guard(
        "the ranges", () -> Extent.of(shard.agents().problem(), shard.from(), shard.to()));
  }

  @Override
  public Extent merge(List<Extent> answers, int agents) {
    return answers.stream().reduce(Extent::plus).orElseThrow();
  }
}
