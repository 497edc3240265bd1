package org.aggopt.control.internal.fleet;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;

/** A device whose powers are all settled, so that it has one schedule. */
public abstract class FixedDevice implements Agent {
  private static final Schedule ONLY = Schedule.of(new int[0], 0, 1);

  private final Delivered powers;

  protected FixedDevice(Delivered powers) {
    this.powers = powers;
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public boolean mayHavePrivateCost() {
    return false;
  }

  @Override
  public Plug plug() {
    return Plug.NEVER;
  }

  @Override
  public int firstStep() {
    return powers.first();
  }

  @Override
  public int steps() {
    return powers.kw().length;
  }

  @Override
  public Schedule uncontrolled() {
    return ONLY;
  }

  @Override
  public Schedule respond(StepCosts costs) {
    return ONLY;
  }

  @Override
  public double bound(double[] price) {
    return privateCost(ONLY)
        + IntStream.range(powers.first(), powers.end())
            .mapToDouble(step -> price[step] * powers.in(step))
            .sum();
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    IntStream.range(powers.first(), powers.end())
        .filter(step -> powers.in(step) != 0)
        .forEach(step -> out.add(step, scale * powers.in(step)));
  }

  @Override
  public double privateCost(Schedule schedule) {
    return 0;
  }

  @Override
  public Interval enclose(PowerRange out) {
    IntStream.range(powers.first(), powers.end())
        .forEach(step -> out.accept(step, powers.in(step), powers.in(step)));
    return new Interval(privateCost(ONLY), privateCost(ONLY));
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return Optional.of(PointMap.fixed(this, set));
  }

  @Override
  public double effort() {
    return powers.kw().length;
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    return List.of();
  }

  @Override
  public Replay replay(Schedule schedule) {
    return new Replay(0, 0);
  }
}
