package org.aggopt.solvers.internal.protocol;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Aggregator;
import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.engine.Valuation;

/**
 * Asks for the aggregate when each agent weighs its choices by exp(−⟨price, g⟩ − weight · l). Every
 * iterate of entropic descent has this form, with the sum of its steps' prices as the price.
 *
 * @param field the price, and as its private cost the weight of the agents' own
 */
public record Tilt(Sum field) implements Question<Tilt.Answer> {
  /**
   * Means over the agents.
   *
   * @param logPartition of the logarithm of the sum of an agent's weights
   */
  public record Answer(Sum mean, double logPartition) implements Serializable {}

  /** Tells each agent to move its distribution this share of the way to the tilted one. */
  public record Approach(Sum field, double share) implements Instruction {
    @Override
    public <D> void apply(Shard<D> shard) {
      List<MixtureBuilder<D>> mixtures = new ArrayList<>();
      for (int agent = shard.from(); agent < shard.distinctTo(); agent++) {
        List<D> choices = shard.agents().choices(agent);
        double[] weights = new double[choices.size()];
        weigh(shard.agents(), agent, choices, field, weights);
        for (int index = 0; index < weights.length; index++) {
          double kept = share == 1 ? 0 : (1 - share) * shard.mixture(agent).weight(index);
          // No weight reaches 0, so the atoms stay in the order of the choices.
          weights[index] = Math.max(Double.MIN_NORMAL, kept + share * weights[index]);
        }
        mixtures.add(MixtureBuilder.of(choices, index -> weights[index]));
      }
      shard.setMixtures(mixtures);
    }
  }

  @Override
  public <D> Answer answer(Shard<D> shard) {
    Agents<D> agents = shard.agents();
    Sum sum = shard.newSum();
    CompensatedSum logPartition = new CompensatedSum();
    for (int agent = shard.from(); agent < shard.distinctTo(); agent++) {
      agents.poll(agent - shard.from());
      List<D> choices = agents.choices(agent);
      double[] weights = new double[choices.size()];
      logPartition.add(shard.copies() * weigh(agents, agent, choices, field, weights));
      for (int index = 0; index < weights.length; index++) {
        if (weights[index] > Math.ulp(1.0) / weights.length) {
          agents.add(agent, choices.get(index), shard.copies() * weights[index], sum);
        }
      }
    }
    return new Answer(sum, logPartition.value());
  }

  @Override
  public Answer merge(List<Answer> answers, int agents) {
    return new Answer(
        Aggregator.mean(answers.stream().map(Answer::mean).toList(), agents),
        answers.stream().mapToDouble(Answer::logPartition).sum() / agents);
  }

  /** Fills in the probabilities, and returns the logarithm of what they were divided by. */
  private static <D> double weigh(
      Agents<D> agents, int agent, List<D> choices, Sum field, double[] weights) {
    Valuation valuation = Valuation.at(field.aggregate());
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < weights.length; index++) {
      weights[index] = agents.value(agent, choices.get(index), valuation, field.privateCost());
      least = Math.min(least, weights[index]);
    }
    double total = 0;
    for (int index = 0; index < weights.length; index++) {
      weights[index] = Math.exp(least - weights[index]);
      total += weights[index];
    }
    for (int index = 0; index < weights.length; index++) {
      weights[index] /= total;
    }
    return Math.log(total) - least;
  }
}
