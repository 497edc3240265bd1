package org.aggopt.commitment.internal.problem;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Divisible;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Ranges;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Schedule;

/**
 * The agents as the engine sees them. It takes means over the N agents, so contributions and costs
 * are multiplied by N: the aggregate is then in MW, the objective is the total cost, and the price
 * is per MW for one period.
 */
final class AgentOracle
    implements Oracle<Schedule>, Divisible<Schedule>, LinearSets<Schedule>, Ranges {
  private final List<Agent> agents;
  private final Prices guess;
  private final int periods;
  private final double scale;

  /** Each agent starts from its best response to a guess at the prices. */
  AgentOracle(List<Agent> agents, Prices guess) {
    this.agents = agents;
    this.guess = guess;
    periods = guess.periods();
    scale = agents.size();
  }

  @Override
  public Schedule start(int agent) {
    return agents.get(agent).bestSchedule(guess);
  }

  @Override
  public Schedule bestResponse(int agent, double[] price) {
    return agents.get(agent).bestSchedule(new Prices(price));
  }

  @Override
  public void contribute(int agent, Schedule schedule, Contribution out) {
    int first = agents.get(agent).firstPeriod();
    for (int k = 0; k < schedule.periods(); k++) {
      if (schedule.power(k) != 0) {
        out.add(first + k, scale * schedule.power(k));
      }
    }
    for (int k = 0; k < schedule.periods(); k++) {
      if (schedule.reserve(k) != 0) {
        out.add(periods + first + k, scale * schedule.reserve(k));
      }
    }
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public double privateCost(int agent, Schedule schedule) {
    return scale * agents.get(agent).cost(schedule);
  }

  @Override
  public boolean canMix(int agent, Schedule one, Schedule other) {
    return one.hasCommitmentOf(other);
  }

  @Override
  public Schedule mix(int agent, List<Schedule> schedules, double[] weights) {
    return Schedule.mix(schedules, weights);
  }

  @Override
  public Schedule bestResponseLike(int agent, Schedule like, double[] price) {
    return agents.get(agent).bestScheduleLike(like, new Prices(price));
  }

  @Override
  public boolean isConvex(int agent) {
    return agents.get(agent).isConvex();
  }

  @Override
  public Optional<Points<Schedule>> state(int agent, LinearSet set) {
    return Optional.of(agents.get(agent).state(set, scale));
  }

  @Override
  public void range(int index, Contribution centre, Contribution radius) {
    Agent agent = agents.get(index);
    for (int k = 0; k < agent.periods(); k++) {
      int period = agent.firstPeriod() + k;
      Interval power = agent.powerRange(k);
      centre.add(period, scale * (power.lower() + power.upper()) / 2);
      radius.add(period, scale * (power.upper() - power.lower()) / 2);
      centre.add(periods + period, scale * agent.mostReserve() / 2);
      radius.add(periods + period, scale * agent.mostReserve() / 2);
    }
  }

  @Override
  public Optional<Interval> privateCostRange(int agent) {
    Interval range = agents.get(agent).costRange();
    return Optional.of(new Interval(scale * range.lower(), scale * range.upper()));
  }
}
