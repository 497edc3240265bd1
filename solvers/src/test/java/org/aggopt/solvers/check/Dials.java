package org.aggopt.solvers.check;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.problem.Codec;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Divisible;
import org.aggopt.api.problem.ExactMoves;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Ranges;

/** A valid problem with every capability: each agent turns a dial from 0 to 4. Tests spoil it. */
class Dials implements Oracle<Integer>, ExactMoves<Integer>, Ranges, Codec<Integer> {
  static final int AGENTS = 9;
  static final List<Integer> SETTINGS = List.of(0, 1, 2, 3, 4);
  static final double[] TARGET = {1, 2, 0.5};

  Problem.Builder<Integer> builder(SocialCost cost) {
    return Problem.builder(AGENTS, cost, this)
        .exactMoves(this)
        .ranges(this)
        .codec(this)
        .divisible(new Whole())
        .linearSets(new DialModel(this, ""))
        .batches(4)
        .splits(agent -> new DialParts.Stretch(this, agent, 0, 4, ""))
        .branching((best, price) -> new DialParts.Prefix(List.of(), cost.floor(), 0))
        .choices(agent -> SETTINGS)
        .refiner((decisions, price, search) -> decisions);
  }

  Problem.Builder<Integer> builder() {
    return builder(Costs.quadratic(TARGET));
  }

  /** No two settings mix. */
  static class Whole implements Divisible<Integer> {
    @Override
    public boolean canMix(int agent, Integer one, Integer other) {
      return false;
    }

    @Override
    public Integer mix(int agent, List<Integer> settings, double[] weights) {
      return settings.get(0);
    }

    @Override
    public Integer bestResponseLike(int agent, Integer like, double[] price) {
      return like;
    }
  }

  double weight(int agent, int coordinate) {
    return Math.sin(1 + 3 * agent + coordinate);
  }

  @Override
  public Integer start(int agent) {
    return 1;
  }

  @Override
  public Integer bestResponse(int agent, double[] price) {
    return best(agent, 0, price, new double[3]);
  }

  @Override
  public Integer move(int agent, Integer current, double[] price, double[] stiffness) {
    return best(agent, current, price, stiffness);
  }

  final int best(int agent, int current, double[] price, double[] stiffness) {
    return Collections.min(
        SETTINGS, Comparator.comparingDouble(x -> value(agent, x, current, price, stiffness)));
  }

  final double value(int agent, int setting, int current, double[] price, double[] stiffness) {
    double value = 0.3 * setting;
    for (int j = 0; j < 3; j++) {
      double step = weight(agent, j) * (setting - current);
      value += price[j] * weight(agent, j) * setting + stiffness[j] * step * step;
    }
    return value;
  }

  @Override
  public void contribute(int agent, Integer setting, Contribution out) {
    for (int j = 0; j < 3; j++) {
      out.add(j, weight(agent, j) * setting);
    }
  }

  @Override
  public double privateCost(int agent, Integer setting) {
    return 0.3 * setting;
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public void range(int agent, Contribution centre, Contribution radius) {
    for (int j = 0; j < 3; j++) {
      centre.add(j, 2 * weight(agent, j));
      radius.add(j, 2 * weight(agent, j));
    }
  }

  @Override
  public Optional<Interval> privateCostRange(int agent) {
    return Optional.of(new Interval(0, 1.2));
  }

  @Override
  public OptionalDouble widestGap(int agent) {
    return OptionalDouble.of(0.25);
  }

  @Override
  public void write(int agent, Integer setting, DataOutput out) throws IOException {
    out.writeByte(setting);
  }

  @Override
  public Integer read(int agent, DataInput in) throws IOException {
    return (int) in.readByte();
  }
}
