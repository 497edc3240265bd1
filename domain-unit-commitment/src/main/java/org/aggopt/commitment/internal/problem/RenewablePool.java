package org.aggopt.commitment.internal.problem;

import java.util.List;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.problem.Splits;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Renewable;
import org.aggopt.commitment.internal.model.Schedule;

/**
 * All renewable plants in one period. They cost nothing and no rule ties their periods, so only
 * their total matters. An agent for each period has two extreme decisions, where a plant has 2^T.
 *
 * @param firstPeriod the period
 * @param range the MW that the plants can give together
 */
record RenewablePool(int firstPeriod, Interval range)
    implements Agent, Splits.Part<Schedule>, LinearSets.Points<Schedule> {

  /** The decision that gives as nearly so many MW as the plants can. */
  Schedule nearest(double power) {
    double within = Math.max(range.lower(), Math.min(range.upper(), power));
    return new Schedule(new boolean[] {true}, new double[] {within}, new double[1]);
  }

  /** One plant's MW in a decision. Each gives up the same share of what it could. */
  double share(Renewable plant, Schedule decision) {
    double least = plant.least().at(firstPeriod);
    double most = plant.most().at(firstPeriod);
    double power = decision.power(0);
    return power >= range.upper() || range.lower() == range.upper()
        ? most
        : least
            + (most - least) * Math.max(0, power - range.lower()) / (range.upper() - range.lower());
  }

  @Override
  public int periods() {
    return 1;
  }

  @Override
  public Schedule bestSchedule(Prices prices) {
    return nearest(prices.energy(firstPeriod) >= 0 ? range.upper() : range.lower());
  }

  @Override
  public Schedule bestScheduleLike(Schedule like, Prices prices) {
    return bestSchedule(prices);
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  @Override
  public Splits.Part<Schedule> whole() {
    return this;
  }

  @Override
  public Schedule bestResponse(double[] price) {
    return bestSchedule(new Prices(price));
  }

  @Override
  public boolean contains(Schedule decision) {
    return true;
  }

  @Override
  public List<Splits.Part<Schedule>> split(List<Schedule> decisions, double[] weights) {
    throw new IllegalArgumentException("the outputs of renewable plants all mix");
  }

  @Override
  public LinearSets.Points<Schedule> state(LinearSet set, double scale) {
    set.perUnit(set.continuous(range.lower(), range.upper(), 0)).add(firstPeriod, scale);
    return this;
  }

  @Override
  public Schedule decision(double[] point) {
    return nearest(point[0]);
  }

  @Override
  public double[] point(Schedule decision) {
    return new double[] {decision.power(0)};
  }

  @Override
  public double cost(Schedule schedule) {
    return 0;
  }

  @Override
  public Interval costRange() {
    return new Interval(0, 0);
  }

  @Override
  public Interval powerRange(int entry) {
    return range;
  }

  @Override
  public double mostReserve() {
    return 0;
  }
}
