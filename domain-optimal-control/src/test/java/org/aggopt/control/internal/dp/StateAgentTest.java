package org.aggopt.control.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.device.Device;
import org.aggopt.api.device.Dynamics;
import org.aggopt.api.device.StateVariable;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.Rooms;
import org.aggopt.control.internal.appliance.Appliance;
import org.aggopt.control.internal.appliance.Thermostat;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Enumeration;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Stated;
import org.aggopt.control.internal.fleet.StepCosts;
import org.aggopt.control.internal.site.Timeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateAgentTest {
  private static final Duration STEP = Duration.ofMinutes(30);

  private final Random random = new Random(5);
  private final List<Double> boundGaps = new ArrayList<>();

  /** One control sequence that keeps the bounds and the minimum durations. */
  @SuppressWarnings("ArrayRecordComponent") // plans are never compared
  private record Plan(Schedule schedule, double[] powers, double privateCost) {}

  @Test
  void thermostatsMatchEnumeration() {
    for (int trial = 0; trial < 40; trial++) {
      boolean cools = trial % 4 == 0;
      Thermostat home =
          new Thermostat(
              random.nextDouble(4, 6),
              random.nextDouble(3, 6),
              3,
              cools ? -2.5 : 3,
              STEP.multipliedBy(random.nextInt(3)),
              STEP.multipliedBy(random.nextInt(3)));
      check(
          Device.of(home, StateVariable.of("t", random.nextDouble(20, 22), 19, 23)),
          11,
          cools ? 34 : 0,
          2048,
          true);
    }
    assertNineInTenBoundsWithin(0.05);
  }

  @ParameterizedTest
  @CsvSource({"2, 30", "3, 12"})
  void devicesWithSeveralStatesAreBoundedAndFeasible(int rooms, int cells) {
    for (int trial = 0; trial < 3; trial++) {
      check(
          new Rooms(rooms, random.nextDouble(3.5, 5), true)
              .startingAt(random.nextDouble(19.5, 20.5)),
          8,
          2,
          cells,
          false);
    }
    assertNineInTenBoundsWithin(5);
  }

  /** Two tanks, each draining by the square of its level: monotone, and not affine. */
  private record Tanks(double inflow) implements Dynamics {
    @Override
    public int controls() {
      return 3;
    }

    @Override
    public void derivative(double[] state, int control, double[] signals, double[] rate) {
      for (int tank = 0; tank < 2; tank++) {
        rate[tank] = (control == tank + 1 ? inflow : 0) - 0.05 * state[tank] * state[tank];
      }
    }

    @Override
    public double power(double[] state, int control, double[] signals) {
      return control == 0 ? 0 : 1 + 0.1 * state[control - 1] * state[control - 1];
    }

    @Override
    public boolean isMonotone() {
      return true;
    }
  }

  @Test
  void nonlinearMonotoneDevicesAreBoundedAndFeasible() {
    for (int trial = 0; trial < 3; trial++) {
      StateVariable level = StateVariable.of("level", random.nextDouble(2.5, 3.5), 2, 5);
      check(
          Device.of(new Tanks(random.nextDouble(1.5, 2.5)), level, level.endingIn(3, 5)),
          5,
          0,
          30,
          false);
    }
  }

  /** The bound and the schedule must hold on any grid; on a fine one they must also be tight. */
  private void check(Device device, int steps, double outdoor, int fineCells, boolean mustBeExact) {
    double[][] signals = new double[steps][];
    Arrays.setAll(
        signals, step -> new double[] {outdoor + (mustBeExact ? random.nextDouble(-2, 2) : 0)});
    List<Plan> plans = plans(device, signals);
    assertThat(plans).isNotEmpty();
    for (int cells : new int[] {2, 7, fineCells}) {
      Agent agent = discretiser(signals, Optional.of(cells)).agent(device, "test");
      if (!agent.outcomes(agent.uncontrolled()).stream().allMatch(Agent.Outcome::isMet)) {
        assertThat(cells)
            .as("only a coarse grid may miss every feasible schedule")
            .isLessThan(fineCells);
        continue;
      }
      Enumeration.assertEnclosed(agent, plans.stream().map(Plan::powers).toList(), 1e-6);
      for (int draw = 0; draw < 3; draw++) {
        double[] price = random.doubles(steps, draw - 1, 2).toArray();
        double[] stiffness = random.doubles(steps, 0, 0.2).toArray();
        double[] zeros = new double[steps];
        double[] anchor = Enumeration.powers(agent, agent.uncontrolled(), steps);
        ToDoubleFunction<Plan> linear =
            plan -> Enumeration.cost(plan.powers, price, zeros, zeros) + plan.privateCost;
        ToDoubleFunction<Plan> moved =
            plan -> Enumeration.cost(plan.powers, price, stiffness, anchor) + plan.privateCost;
        double least = plans.stream().mapToDouble(linear).min().orElseThrow();

        Plan response = among(plans, agent.respond(StepCosts.linear(price)));
        Plan move = among(plans, agent.move(agent.uncontrolled(), price, stiffness, 1));

        double bound = agent.bound(price);
        assertThat(bound).isLessThanOrEqualTo(least);
        if (cells == fineCells) {
          double tolerance = mustBeExact ? 1e-2 : 1;
          assertThat(linear.applyAsDouble(response)).isCloseTo(least, within(tolerance));
          assertThat(moved.applyAsDouble(move))
              .isCloseTo(plans.stream().mapToDouble(moved).min().orElseThrow(), within(tolerance));
          boundGaps.add(least - bound);
        }
      }
    }
  }

  @Test
  void aColdHomeHeatsUntilItIsInItsBandWhateverThePrice() {
    Thermostat home = new Thermostat(5, 5, 3, 3, Duration.ZERO, Duration.ZERO);
    Agent agent =
        discretiser(new double[24][1], Optional.empty())
            .agent(Device.of(home, StateVariable.of("t", 15, 19, 23)), "test");
    double[] price = IntStream.range(0, 24).mapToDouble(step -> 100.0 - step).toArray();
    int needed = (int) Math.ceil(25 * Math.log((45.0 - 15) / (45 - 19)) / 0.5);

    Schedule schedule = agent.respond(StepCosts.linear(price));

    assertThat(Arrays.copyOf(Enumeration.powers(agent, schedule, 24), needed)).containsOnly(3);
    assertThat(agent.outcomes(schedule).get(0)).isEqualTo(new Agent.Outcome("lowest_t", 19, 15, 4));
    assertThat(agent.replay(schedule).violation()).isLessThan(1e-8);
    assertThat(agent.bound(price))
        .isLessThanOrEqualTo(Kernels.dot(price, Enumeration.powers(agent, schedule, 24)));
  }

  @Test
  void aHomeThatMustLeaveItsBandLeavesItLeast() {
    int steps = 11;
    for (int trial = 0; trial < 100; trial++) {
      boolean cools = trial % 2 == 0;
      Thermostat home =
          new Thermostat(
              random.nextDouble(2, 5),
              random.nextDouble(0.5, 4),
              random.nextDouble(2, 4),
              cools ? -2.5 : 2.5,
              STEP.multipliedBy(random.nextInt(4)),
              STEP.multipliedBy(random.nextInt(4)));
      Device device = Device.of(home, StateVariable.of("t", random.nextDouble(18, 22), 19, 21));
      double[][] signals = new double[steps][];
      Arrays.setAll(signals, step -> new double[] {(cools ? 30 : 10) + random.nextDouble(-3, 3)});
      Discretiser discretiser = discretiser(signals, Optional.empty());
      ToDoubleFunction<Schedule> excess =
          schedule -> {
            Trajectory trajectory =
                new Trajectory(device, discretiser.exact(device, "test"), steps);
            IntStream.range(0, steps).forEach(step -> trajectory.take(schedule.control(step, 1)));
            return new StateBounds(device, steps).excess(trajectory);
          };
      Device free = Device.of(home, StateVariable.of("t", 20, -100, 100));
      double least =
          plans(free, signals).stream().map(Plan::schedule).mapToDouble(excess).min().orElseThrow();

      assertThat(excess.applyAsDouble(discretiser.agent(device, "test").uncontrolled()))
          .isCloseTo(least, within(1e-9));
    }
  }

  @Test
  void aReplayCatchesAHomeLeftToCool() {
    Thermostat home = new Thermostat(5, 5, 3, 3, Duration.ZERO, Duration.ZERO);
    Agent agent =
        discretiser(new double[10][1], Optional.empty())
            .agent(Device.of(home, StateVariable.of("t", 20, 19, 23)), "test");

    assertThat(agent.replay(Schedule.of(new int[0], 0, 1)).violation())
        .isCloseTo(19 - 20 * Math.exp(-0.2), within(1e-8));
  }

  /** One state that costs to hold, draws more as it rises, and may grow by itself. */
  private record Pond(double growth, double feed) implements Dynamics {
    @Override
    public int controls() {
      return 3;
    }

    @Override
    public void derivative(double[] state, int control, double[] signals, double[] rate) {
      rate[0] = growth * (state[0] - 5) + feed * (control == 2 ? -1 : control);
    }

    @Override
    public double power(double[] state, int control, double[] signals) {
      return control * (1 + 0.1 * state[0]);
    }

    @Override
    public double costRate(double[] state, int control, double[] signals) {
      return 0.2 * (control - 1) * state[0];
    }

    @Override
    public boolean isAffine() {
      return true;
    }
  }

  private Device anyScalarDevice(int kind, double size) {
    if (kind == 0) {
      Thermostat home =
          new Thermostat(
              random.nextDouble(3, 6) / size,
              random.nextDouble(1.5, 6) * size,
              3 * size,
              3,
              STEP.multipliedBy(random.nextInt(4)),
              STEP.multipliedBy(random.nextInt(4)));
      return Device.of(home, StateVariable.of("t", random.nextDouble(19.5, 22.5), 19, 23));
    }
    return Device.of(
        new Pond(random.nextDouble(-8, 1), random.nextDouble(1, 4)),
        StateVariable.of("level", random.nextDouble(4, 6), 3, 7));
  }

  /** Few cells force much merging. */
  @Test
  void theCostToGoIsNeverAboveEnumerationAndMeetsItWhenFine() {
    int checked = 0;
    for (int trial = 0; trial < 40; trial++) {
      int kind = trial % 2;
      Device device = anyScalarDevice(kind, Math.pow(10, random.nextInt(-3, 6)));
      double[][] signals = new double[kind == 0 ? 10 : 5][];
      Arrays.setAll(signals, step -> new double[] {kind == 0 ? random.nextDouble(-2, 8) : 0});
      List<Plan> plans = plans(device, signals);
      double[] price = random.doubles(signals.length, random.nextInt(-2, 2), 2).toArray();
      ToDoubleFunction<Plan> cost = plan -> Kernels.dot(price, plan.powers) + plan.privateCost;
      DoubleSummaryStatistics costs = plans.stream().mapToDouble(cost).summaryStatistics();
      double size = Math.abs(costs.getMax()) + Math.abs(costs.getMin());
      int fine = kind == 1 ? 32 : 1024;
      for (int cells : plans.isEmpty() ? new int[0] : new int[] {1, 4, fine}) {
        Agent agent = discretiser(signals, Optional.of(cells)).agent(device, "test");
        double bound = agent.bound(price);

        assertThat(bound).as("%s", device).isLessThanOrEqualTo(costs.getMin());
        assertThat(agent.bound(price, new Random(cells)::nextBoolean))
            .as("%s, hurried in some steps", device)
            .isLessThanOrEqualTo(costs.getMin());
        if (cells == fine) {
          Plan response = among(plans, agent.respond(StepCosts.linear(price)));
          assertThat(cost.applyAsDouble(response)).isCloseTo(costs.getMin(), within(3e-3 * size));
          assertThat(bound).as("%s", device).isCloseTo(costs.getMin(), within(1e-6 + 3e-3 * size));
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(25);
  }

  @Test
  void aDayIsPlannedAndBoundedToAThousandth() {
    double[][] signals = new double[48][];
    Arrays.setAll(signals, step -> new double[] {3 - 4 * Math.cos(step * Math.PI / 24)});
    double[] price = random.doubles(48, 1, 1.1).toArray();
    double cost = 0;
    double bound = 0;
    double hurried = 0;
    for (int trial = 0; trial < 20; trial++) {
      Thermostat home =
          new Thermostat(
              random.nextDouble(4, 6), random.nextDouble(3, 6), 3, 3, Duration.ZERO, Duration.ZERO);
      Agent agent =
          discretiser(signals, Optional.empty())
              .agent(Device.of(home, StateVariable.of("t", 21, 19, 23)), "test");
      cost +=
          Kernels.dot(price, Enumeration.powers(agent, agent.respond(StepCosts.linear(price)), 48));
      bound += agent.bound(price);
      hurried += agent.bound(price, () -> true);
    }
    assertThat(bound).isBetween((1 - 1e-3) * cost, cost);
    assertThat(hurried).isLessThan(bound);
  }

  @Test
  void afterAPastTheRestIsTheBestThatGoesOnFromIt() {
    for (int trial = 0; trial < 30; trial++) {
      Device device = anyScalarDevice(0, 1);
      double[][] signals = new double[10][1];
      List<Plan> plans = plans(device, signals);
      if (plans.isEmpty()) {
        continue;
      }
      int fixed = random.nextInt(1, signals.length + 1);
      double[] past = Arrays.copyOf(plans.get(random.nextInt(plans.size())).powers, fixed);
      double[] price = random.doubles(signals.length, -1, 2).toArray();
      Arrays.fill(price, 0, fixed, 0);
      double least =
          plans.stream()
              .filter(plan -> Arrays.equals(plan.powers, 0, fixed, past, 0, fixed))
              .mapToDouble(plan -> Kernels.dot(price, plan.powers))
              .min()
              .orElseThrow();
      Agent agent = after(device, signals, past);

      double[] powers = Enumeration.powers(agent, agent.respond(StepCosts.linear(price)), 10);

      assertThat(Kernels.dot(price, powers)).isCloseTo(least, within(1e-2));
      assertThat(agent.bound(price)).isBetween(least - 1e-2 - 1e-3 * Math.abs(least), least);
      new Stated(agent, 10).assertAgrees(price, random, 2e-2);
    }
  }

  private static Agent after(Device device, double[][] signals, double... pastKw) {
    Appliance appliance = new Appliance.Switched(device);
    double[] state = appliance.start();
    int[] controls = new int[pastKw.length];
    for (int step = 0; step < pastKw.length; step++) {
      Reached reached = appliance.advance("test", state, pastKw[step], 0.5, signals[step]);
      state = reached.state();
      controls[step] = reached.control();
    }
    return appliance.agent(
        discretiser(signals, pastKw.length, Optional.of(512)), "test", state, controls);
  }

  @Test
  void aHomeRecoversFromAPastThatBrokeTheRules() {
    Thermostat home = new Thermostat(5, 2, 3, 3, STEP.multipliedBy(3), Duration.ZERO);
    Agent agent =
        after(Device.of(home, StateVariable.of("t", 19, 19, 23)), new double[12][1], 3, 0, 0, 0);

    Schedule schedule = agent.respond(StepCosts.linear(random.doubles(12).toArray()));

    assertThat(agent.powers(schedule)).startsWith(3, 3, 3);
    assertThat(agent.outcomes(schedule).get(0).isMet()).isFalse();
  }

  @Test
  void aHomeHasTheOptimumOfItsLinearModel() {
    for (int trial = 0; trial < 30; trial++) {
      Agent agent = after(anyScalarDevice(0, 1), new double[14][1]);

      new Stated(agent, 14).assertAgrees(random.doubles(14, -1, 2).toArray(), random, 2e-2);
    }
  }

  @Test
  void aHomeFindsTheCheapestScheduleInAWindow() {
    for (int trial = 0; trial < 30; trial++) {
      Device device = anyScalarDevice(0, 1);
      double[][] signals = new double[10][1];
      Agent agent = after(device, signals);
      PowerWindow window =
          PowerWindow.open(agent).atLeast(random.nextInt(5), 1).atMost(random.nextInt(5, 10), 1);
      double[] price = random.doubles(10, -1, 2).toArray();
      plans(device, signals).stream()
          .filter(plan -> window.holds(plan.powers))
          .mapToDouble(plan -> Kernels.dot(price, plan.powers))
          .min()
          .ifPresent(
              least ->
                  assertThat(
                          Kernels.dot(
                              price,
                              agent.powers(agent.respond(StepCosts.linear(price).within(window)))))
                      .isCloseTo(least, within(1e-2)));
    }
  }

  @Test
  void aDeviceTooStiffToIntegrateIsRefusedByItsRow() {
    Thermostat home = new Thermostat(1e-5, 1e-5, 3, 3, Duration.ZERO, Duration.ZERO);
    Device device = Device.of(home, StateVariable.of("t", 20, 19, 23));

    assertThatThrownBy(
            () ->
                discretiser(new double[4][1], Optional.empty()).agent(device, "homes.csv, line 7"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("homes.csv, line 7: the device is too stiff");
  }

  /** On any grid, a schedule that misses a bound by less than the drift can loosen one. */
  private void assertNineInTenBoundsWithin(double gap) {
    assertThat(boundGaps.stream().sorted().toList().get(boundGaps.size() * 9 / 10)).isLessThan(gap);
  }

  private static Discretiser discretiser(double[][] signals, Optional<Integer> cells) {
    return discretiser(signals, 0, cells);
  }

  private static Discretiser discretiser(double[][] signals, int from, Optional<Integer> cells) {
    return new Discretiser(
        "test",
        new Timeline(Instant.EPOCH, STEP, signals.length, Optional.empty()),
        from,
        signals,
        cells);
  }

  private static Plan among(List<Plan> plans, Schedule schedule) {
    return plans.stream()
        .filter(plan -> plan.schedule.equals(schedule))
        .findFirst()
        .orElseThrow(() -> new AssertionError(schedule + " is infeasible"));
  }

  private static List<Plan> plans(Device device, double[][] signals) {
    Dynamics dynamics = device.dynamics();
    Transition transition = discretiser(signals, Optional.empty()).exact(device, "test");
    List<Plan> plans = new ArrayList<>();
    Enumeration.forEach(
        signals.length,
        dynamics.controls(),
        controls -> {
          Trajectory path = new Trajectory(device, transition, controls.length);
          Arrays.stream(controls).forEach(path::take);
          if (keepsBounds(device, path) && keepsDurations(dynamics, controls)) {
            plans.add(
                new Plan(
                    Schedule.of(controls, controls.length, Schedule.bitsFor(dynamics.controls())),
                    path.powers,
                    path.privateCost()));
          }
        });
    return plans;
  }

  private static boolean keepsBounds(Device device, Trajectory path) {
    for (int variable = 0; variable < path.states.length; variable++) {
      StateVariable asked = device.state().get(variable);
      for (int layer = 1; layer <= path.powers.length; layer++) {
        Interval allowed = layer == path.powers.length ? asked.end() : asked.bounds();
        if (path.states[variable][layer] < allowed.lower() - 1e-9
            || path.states[variable][layer] > allowed.upper() + 1e-9) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean keepsDurations(Dynamics dynamics, int[] controls) {
    int current = 0;
    int held = 1000;
    for (int control : controls) {
      if (control != current
          && STEP.multipliedBy(held).compareTo(dynamics.minimumDuration(current)) < 0) {
        return false;
      }
      held = control == current ? held + 1 : 1;
      current = control;
    }
    return true;
  }
}
