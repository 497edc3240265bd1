package org.aggopt.solvers.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Aggregator;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Simulator;
import org.aggopt.solvers.internal.engine.Sum;

/** Asks for the aggregates of some samples of the selection method. */
public record Draw(Lottery lottery, Simulator simulator, int first, int count)
    implements Question<List<Sum>> {
  @Override
  public <D> List<Sum> answer(Shard<D> shard) {
    Agents<D> agents = shard.agents();
    List<IntToDoubleFunction> uniforms = new ArrayList<>();
    List<Sum> sums = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      uniforms.add(
          lottery.uniforms(simulator.fork((long) first + index), agents.problem().agents()));
      sums.add(shard.newSum());
    }
    Sum common = shard.newSum();
    for (int agent = shard.from(); agent < shard.to(); agent++) {
      agents.poll(agent - shard.from());
      if (lottery.isSure(shard, agent)) {
        agents.add(agent, lottery.draw(shard, agent, 0), 1, common);
        continue;
      }
      for (int index = 0; index < count; index++) {
        agents.add(
            agent,
            lottery.draw(shard, agent, uniforms.get(index).applyAsDouble(agent)),
            1,
            sums.get(index));
      }
    }
    for (int index = 0; index < count; index++) {
      IntToDoubleFunction uniform = uniforms.get(index);
      agents.checked(
          sums.get(index).add(1, common),
          shard.from(),
          shard.to(),
          agent -> List.of(lottery.draw(shard, agent, uniform.applyAsDouble(agent))));
    }
    return sums;
  }

  @Override
  public List<Sum> merge(List<List<Sum>> answers, int agents) {
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                Aggregator.mean(answers.stream().map(sums -> sums.get(index)).toList(), agents))
        .toList();
  }

  @Override
  public double reach() {
    return count;
  }
}
