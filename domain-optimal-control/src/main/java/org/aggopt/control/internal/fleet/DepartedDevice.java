package org.aggopt.control.internal.fleet;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.text.Prose;

/** A device of an earlier plan that today's files no longer list. Only its past powers count. */
public final class DepartedDevice implements Agent {
  private static final Schedule ONLY = Schedule.of(new int[0], 0, 1);

  private final double[] past;

  /** The powers start with the horizon. */
  public DepartedDevice(double[] past) {
    this.past = past;
  }

  @Override
  public String kind() {
    return "departed";
  }

  @Override
  public String count(long devices) {
    return Prose.count(devices, "departed device");
  }

  @Override
  public String model() {
    return "departed devices keep their past";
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
  public int steps() {
    return past.length;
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
    return IntStream.range(0, past.length).mapToDouble(step -> price[step] * past[step]).sum();
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    IntStream.range(0, past.length)
        .filter(step -> past[step] != 0)
        .forEach(step -> out.add(step, scale * past[step]));
  }

  @Override
  public double privateCost(Schedule schedule) {
    return 0;
  }

  @Override
  public Interval enclose(PowerRange out) {
    IntStream.range(0, past.length).forEach(step -> out.accept(step, past[step], past[step]));
    return new Interval(0, 0);
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return Optional.of(PointMap.fixed(this, set));
  }

  @Override
  public double effort() {
    return past.length;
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
