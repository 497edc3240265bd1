package org.aggopt.solvers.internal.protocol;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Price;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Simulator;
import org.aggopt.solvers.internal.engine.Sum;

/**
 * Asks how the aggregate would change in some samples of one SFW iteration, in each of which every
 * agent switches to its best response with probability ω. Only those who switch are asked for one.
 */
public record Sample(Price price, double stepSize, Simulator simulator, int first, int count)
    implements Question<Map<Integer, Sum>> {
  /** The answer has the change ŷ − y by sample, and leaves out samples in which nothing changes. */
  @Override
  public <D> Map<Integer, Sum> answer(Shard<D> shard) {
    Map<Integer, Sum> changes = new TreeMap<>();
    for (int index = 0; index < count; index++) {
      int sample = first + index;
      simulator
          .fork(sample)
          .bernoulli(
              shard.from(),
              shard.to(),
              stepSize,
              agent -> addSwitch(shard, agent, sample, changes));
    }
    for (Sum change : changes.values()) {
      shard
          .agents()
          .checked(
              change,
              shard.from(),
              shard.to(),
              agent -> List.of(shard.decisions().current(agent), shard.respond(agent, price)));
    }
    return changes;
  }

  private <D> void addSwitch(Shard<D> shard, int agent, int sample, Map<Integer, Sum> changes) {
    shard.agents().poll(agent);
    D current = shard.decisions().current(agent);
    D response = shard.respond(agent, price);
    if (!Agents.same(current, response)) {
      Sum change = changes.computeIfAbsent(sample, unused -> shard.newSum());
      shard.agents().add(agent, response, 1, change);
      shard.agents().add(agent, current, -1, change);
    }
  }

  @Override
  public Map<Integer, Sum> merge(List<Map<Integer, Sum>> answers, int agents) {
    Map<Integer, Sum> merged = new TreeMap<>();
    for (Map<Integer, Sum> answer : answers) {
      answer.forEach(
          (sample, change) ->
              merged
                  .computeIfAbsent(sample, unused -> new Sum(change.aggregate().length))
                  .add(1.0 / agents, change));
    }
    return merged;
  }

  @Override
  public double reach() {
    return stepSize * count;
  }
}
