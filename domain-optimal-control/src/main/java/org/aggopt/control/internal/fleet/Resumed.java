package org.aggopt.control.internal.fleet;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;

/**
 * A device with a fixed past, and an agent for the rest, whose schedules are its own. The two may
 * share the step that is under way.
 */
public abstract class Resumed implements Agent {
  private final Agent rest;
  private final Delivered past;
  private final double sunkCost;
  private final int first;
  private final int end;

  /** The sunk cost is the private cost of the past. */
  protected Resumed(Agent rest, Delivered past, double sunkCost) {
    this.rest = rest;
    this.past = past;
    this.sunkCost = sunkCost;
    boolean hasPast = past.kw().length > 0;
    first = hasPast ? Math.min(past.first(), rest.firstStep()) : rest.firstStep();
    end = Math.max(past.end(), rest.firstStep() + rest.steps());
  }

  public Agent rest() {
    return rest;
  }

  public final Delivered past() {
    return past;
  }

  @Override
  public String kind() {
    return rest.kind();
  }

  @Override
  public String count(long devices) {
    return rest.count(devices);
  }

  @Override
  public String model() {
    return rest.model();
  }

  @Override
  public Exactness exactness() {
    return rest.exactness();
  }

  @Override
  public boolean mayHavePrivateCost() {
    return sunkCost != 0 || rest.mayHavePrivateCost();
  }

  @Override
  public boolean hasHardEnergyNeed() {
    return rest.hasHardEnergyNeed();
  }

  @Override
  public int firstStep() {
    return first;
  }

  @Override
  public int steps() {
    return end - first;
  }

  @Override
  public Plug plug() {
    return rest.plug();
  }

  @Override
  public double spentKw(int step) {
    return past.in(step);
  }

  @Override
  public Schedule uncontrolled() {
    return rest.uncontrolled();
  }

  @Override
  public Schedule respond(StepCosts costs) {
    return rest.respond(
        costs.hasWindow()
            ? costs.within(
                new PowerWindow(rest.firstStep(), ofRest(costs::least), ofRest(costs::most)))
            : costs);
  }

  @Override
  public Schedule move(Schedule current, double[] price, double[] stiffness, double scale) {
    return rest.move(current, price, stiffness, scale);
  }

  @Override
  public Schedule nearest(double[] powers) {
    return rest.nearest(ofRest(step -> powers[step - first]));
  }

  @Override
  public Schedule carryOver(Schedule earlier, boolean isContinuous) {
    return rest.carryOver(earlier, isContinuous);
  }

  /** What is left to the rest, in each of its steps, of the whole device's powers. */
  private double[] ofRest(IntToDoubleFunction byStep) {
    return IntStream.range(rest.firstStep(), rest.firstStep() + rest.steps())
        .mapToDouble(step -> byStep.applyAsDouble(step) - past.in(step))
        .toArray();
  }

  /** The inverse of {@link #ofRest}. */
  private double[] withPast(IntToDoubleFunction byStep) {
    return IntStream.range(first, end)
        .mapToDouble(step -> past.in(step) + (isOpen(step) ? byStep.applyAsDouble(step) : 0))
        .toArray();
  }

  private boolean isOpen(int step) {
    return step >= rest.firstStep() && step < rest.firstStep() + rest.steps();
  }

  @Override
  public double bound(double[] price) {
    return bound(price, () -> false);
  }

  @Override
  public double bound(double[] price, BooleanSupplier shouldStop) {
    double sunk = sunkCost;
    for (int step = past.first(); step < past.end(); step++) {
      sunk += price[step] * past.in(step);
    }
    return sunk + rest.bound(price, shouldStop);
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    if (!isOpen(past.end() - 1)) {
      drawPast(scale, out);
      rest.draw(schedule, scale, out);
      return;
    }
    double[] ahead = rest.powers(schedule);
    for (int step = first; step < end; step++) {
      double kw = past.in(step) + (isOpen(step) ? ahead[step - rest.firstStep()] : 0);
      if (kw != 0) {
        out.add(step, scale * kw);
      }
    }
  }

  private void drawPast(double scale, Contribution out) {
    for (int step = past.first(); step < past.end(); step++) {
      if (past.in(step) != 0) {
        out.add(step, scale * past.in(step));
      }
    }
  }

  @Override
  public double privateCost(Schedule schedule) {
    return sunkCost + rest.privateCost(schedule);
  }

  @Override
  public Interval enclose(PowerRange out) {
    double[] least = withPast(step -> 0);
    double[] most = least.clone();
    Interval cost =
        rest.enclose(
            (step, lower, upper) -> {
              least[step - first] += lower;
              most[step - first] += upper;
            });
    for (int index = 0; index < least.length; index++) {
      out.accept(first + index, least[index], most[index]);
    }
    return new Interval(sunkCost + cost.lower(), sunkCost + cost.upper());
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    Optional<LinearSets.Points<Schedule>> points = rest.state(set);
    if (points.isPresent()) {
      drawPast(1, set.constant(sunkCost));
    }
    return points;
  }

  @Override
  public double effort() {
    return rest.effort();
  }

  @Override
  public Replay replay(Schedule schedule) {
    return rest.replay(schedule);
  }

  @Override
  public void setPoints(Schedule schedule, SetPoints out) {
    rest.setPoints(schedule, out);
  }

  @Override
  public boolean isDivisible() {
    return rest.isDivisible();
  }

  @Override
  public boolean isConvex() {
    return rest.isConvex();
  }

  @Override
  public double cut(int index, double low, double high) {
    int step = first + index;
    double had = past.in(step);
    return isOpen(step)
        ? had + rest.cut(step - rest.firstStep(), low - had, high - had)
        : Double.NaN;
  }

  @Override
  public Schedule mix(List<Schedule> schedules, double[] weights) {
    return rest.mix(schedules, weights);
  }

  @Override
  public PowerWindow classOf(Schedule schedule) {
    PowerWindow ahead = rest.classOf(schedule);
    return new PowerWindow(first, withPast(ahead::least), withPast(ahead::most));
  }
}
