package org.aggopt.solvers.internal.protocol;

import java.io.Serializable;
import java.util.List;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.problem.Exactness;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Aggregator;
import org.aggopt.solvers.internal.engine.Price;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.engine.Valuation;

/**
 * Asks all agents for their best responses to one price.
 *
 * @param withAggregate whether ȳ, the aggregate of the responses, is wanted too
 */
public record Respond(Price price, boolean withAggregate) implements Question<Respond.Answer> {
  /**
   * Means over the agents.
   *
   * @param value of ⟨λ, g_i⟩ + l_i at the responses
   * @param bound of the least that this can be; below the value only for a bounded oracle
   * @param magnitude of the terms behind the bound, taken without their signs
   * @param responses ȳ; of dimension 0 unless asked for
   */
  public record Answer(double value, double bound, double magnitude, Sum responses)
      implements Serializable {
    /** Merges the shards' sums. */
    public static Answer mean(List<Answer> answers, int agents) {
      CompensatedSum value = new CompensatedSum();
      CompensatedSum bound = new CompensatedSum();
      double magnitude = 0;
      for (Answer answer : answers) {
        value.add(answer.value);
        bound.add(answer.bound);
        magnitude += answer.magnitude;
      }
      Sum responses = Aggregator.mean(answers.stream().map(Answer::responses).toList(), agents);
      return new Answer(
          value.value() / agents, bound.value() / agents, magnitude / agents, responses);
    }
  }

  /** Adds up one shard's responses. */
  public static final class Tally {
    private final double[] price;
    private final Valuation valuation;
    private final CompensatedSum value = new CompensatedSum();
    private final CompensatedSum bound = new CompensatedSum();
    private double slack;

    public Tally(double[] price) {
      this.price = price;
      valuation = Valuation.withMagnitude(price);
    }

    /** Returns the response's value. */
    public <D> double add(Agents<D> agents, int agent, D response) {
      boolean bounded = agents.problem().oracle().exactness() == Exactness.BOUNDED;
      double reached = agents.value(agent, response, valuation);
      double least = bounded ? Math.min(reached, agents.responseBound(agent, price)) : reached;
      value.add(reached);
      bound.add(least);
      slack += reached - least;
      return reached;
    }

    /** The sums, if each agent stands for so many. */
    public Answer answer(int copies, Sum responses) {
      return new Answer(
          copies * value.value(),
          copies * bound.value(),
          copies * (valuation.magnitude() + slack),
          responses);
    }
  }

  @Override
  public <D> Answer answer(Shard<D> shard) {
    Agents<D> agents = shard.agents();
    shard.prepare(price);
    Tally tally = new Tally(price.values());
    Sum responses = withAggregate ? shard.newSum() : new Sum(0);
    for (int agent = shard.from(); agent < shard.distinctTo(); agent++) {
      agents.poll(agent - shard.from());
      D response = shard.respond(agent, price);
      tally.add(agents, agent, response);
      if (withAggregate) {
        agents.add(agent, response, shard.copies(), responses);
      }
    }
    return tally.answer(shard.copies(), responses);
  }

  @Override
  public Answer merge(List<Answer> answers, int agents) {
    return Answer.mean(answers, agents);
  }
}
