package org.aggopt.control.internal.fleet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;

/**
 * A device that holds each power for a block of several steps, and so changes it less often. The
 * steps of the inner agent are the blocks, and its schedules are this one's.
 */
public final class InBlocks implements Agent {
  private final Agent inner;
  private final int origin;
  private final int length;
  private final Plug plug;

  /** The mean power in each of its steps, for each kW of the mean of that step's block. */
  private final double[] weights;

  /** Block 0 starts at the step {@code origin}; the plug is in steps. */
  public InBlocks(Agent inner, int origin, int length, Plug plug) {
    this.inner = inner;
    this.origin = origin;
    this.length = length;
    this.plug = plug;
    weights =
        IntStream.range((int) plug.from(), (int) Math.ceil(plug.to()))
            .mapToDouble(step -> plug.cover(step) / inner.plug().cover((step - origin) / length))
            .toArray();
  }

  public Agent inner() {
    return inner;
  }

  private int block(int index) {
    return (firstStep() + index - origin) / length;
  }

  /** By block, the sum over its steps of a value times a power of the weight. */
  private double[] gathered(IntToDoubleFunction byStep, int exponent) {
    double[] sums = new double[inner.firstStep() + inner.steps()];
    for (int index = 0; index < weights.length; index++) {
      sums[block(index)] +=
          byStep.applyAsDouble(firstStep() + index) * Math.pow(weights[index], exponent);
    }
    return sums;
  }

  /** Passes on what is given for a block, as the means of its steps. */
  private Contribution spreading(Contribution out) {
    return (block, kw) -> {
      int from = origin + block * length - firstStep();
      for (int index = Math.max(0, from);
          index < Math.min(weights.length, from + length);
          index++) {
        out.add(firstStep() + index, weights[index] * kw);
      }
    };
  }

  private double[] spread(IntToDoubleFunction byBlock) {
    return IntStream.range(0, weights.length)
        .mapToDouble(index -> weights[index] * byBlock.applyAsDouble(block(index)))
        .toArray();
  }

  @Override
  public Schedule respond(StepCosts costs) {
    double[] slope = gathered(costs::slope, 1);
    StepCosts ofBlocks =
        costs.isLinear()
            ? StepCosts.linear(slope)
            : new StepCosts(slope, gathered(costs::curvature, 2), 1, new double[slope.length]);
    if (!costs.hasWindow()) {
      return inner.respond(ofBlocks);
    }
    double[] least = new double[slope.length];
    double[] most = new double[slope.length];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    for (int index = 0; index < weights.length; index++) {
      int block = block(index);
      least[block] = Math.max(least[block], costs.least(firstStep() + index) / weights[index]);
      most[block] = Math.min(most[block], costs.most(firstStep() + index) / weights[index]);
    }
    return inner.respond(ofBlocks.within(new PowerWindow(0, least, most)));
  }

  @Override
  public double bound(double[] price) {
    return inner.bound(gathered(step -> price[step], 1));
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    inner.draw(schedule, scale, spreading(out));
  }

  @Override
  public Interval enclose(PowerRange out) {
    return inner.enclose(
        (block, least, most) ->
            spreading((step, weight) -> out.accept(step, weight * least, weight * most))
                .add(block, 1));
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return inner.state(new PlacedSet(set, 1, this::spreading));
  }

  @Override
  public void setPoints(Schedule schedule, SetPoints out) {
    inner.setPoints(
        schedule, (from, to, kw) -> out.hold(origin + from * length, origin + to * length, kw));
  }

  @Override
  public void states(Schedule schedule, States out) {
    inner.states(
        schedule,
        (block, name, value) ->
            out.accept(
                Math.max(firstStep(), Math.min(firstStep() + steps(), origin + block * length)),
                name,
                value));
  }

  @Override
  public double cut(int index, double low, double high) {
    double weight = weights[index];
    return weight * inner.cut(block(index) - inner.firstStep(), low / weight, high / weight);
  }

  @Override
  public PowerWindow classOf(Schedule schedule) {
    PowerWindow blocks = inner.classOf(schedule);
    return new PowerWindow(firstStep(), spread(blocks::least), spread(blocks::most));
  }

  @Override
  public String model() {
    return inner.model()
        + ", and hold each power for so many steps that a profile has periods enough";
  }

  @Override
  public Plug plug() {
    return plug;
  }

  @Override
  public int firstStep() {
    return (int) plug.from();
  }

  @Override
  public int steps() {
    return weights.length;
  }

  @Override
  public String kind() {
    return inner.kind();
  }

  @Override
  public String count(long devices) {
    return inner.count(devices);
  }

  @Override
  public Exactness exactness() {
    return inner.exactness();
  }

  @Override
  public boolean mayHavePrivateCost() {
    return inner.mayHavePrivateCost();
  }

  @Override
  public boolean hasHardEnergyNeed() {
    return inner.hasHardEnergyNeed();
  }

  @Override
  public Schedule uncontrolled() {
    return inner.uncontrolled();
  }

  @Override
  public double privateCost(Schedule schedule) {
    return inner.privateCost(schedule);
  }

  @Override
  public double shortfallCost(Schedule schedule) {
    return inner.shortfallCost(schedule);
  }

  @Override
  public double effort() {
    return inner.effort();
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    return inner.outcomes(schedule);
  }

  @Override
  public Replay replay(Schedule schedule) {
    return inner.replay(schedule);
  }

  @Override
  public boolean isDivisible() {
    return inner.isDivisible();
  }

  @Override
  public boolean isConvex() {
    return inner.isConvex();
  }

  @Override
  public Schedule mix(List<Schedule> schedules, double[] shares) {
    return inner.mix(schedules, shares);
  }
}
