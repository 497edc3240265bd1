package org.aggopt.control.internal.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.control.internal.fleet.Enumeration;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Stated;
import org.aggopt.control.internal.fleet.StepCosts;
import org.aggopt.control.internal.storage.Storage;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vehicles that modulate or may go short, against enumeration and a linear programme. */
class ResponseTest {
  private static final double HOURS = 0.25;
  private static final double KW = 7.4;
  private static final int STEPS = 5;

  private final Random random = new Random(5);

  private Demand demand(double minShare, boolean isSoft) {
    boolean isRound = random.nextInt(3) == 0;
    double arrival = isRound ? random.nextInt(3) / 2.0 : 1.5 * random.nextDouble();
    double departure =
        Math.max(
            arrival + 0.25,
            STEPS - (isRound ? random.nextInt(7) / 2.0 : 4 * Math.pow(random.nextDouble(), 2)));
    double steps =
        isRound
            ? random.nextInt(2 * STEPS) / 2.0
            : 1.1 * (departure - arrival) * random.nextDouble();
    double unmetCost = isSoft ? 6 * random.nextDouble() + 0.01 : Vehicle.HARD;
    return new Demand(
        arrival,
        departure,
        HOURS,
        KW * HOURS * steps,
        KW,
        minShare * KW,
        unmetCost,
        Optional.empty());
  }

  private static double cover(Demand demand, int step) {
    return Math.max(0, Math.min(demand.departure(), step + 1) - Math.max(demand.arrival(), step));
  }

  /** In kW times steps. */
  private static double need(Demand demand) {
    return Math.min(demand.kwh() / HOURS, KW * (demand.departure() - demand.arrival()));
  }

  private static double cost(Demand demand, double[] powers, double[] price) {
    double missing = need(demand) - Arrays.stream(powers).sum();
    return Kernels.dot(powers, price) + (missing > 1e-9 ? demand.unmetCost() * HOURS * missing : 0);
  }

  /** Forces some steps on and others off, as the cuts of a branching do. */
  private PowerWindow cutAtRandom(Vehicle vehicle, double threshold) {
    PowerWindow window = PowerWindow.open(vehicle);
    for (int cuts = random.nextInt(4); cuts > 0; cuts--) {
      int index = random.nextInt(vehicle.steps());
      int step = vehicle.firstStep() + index;
      window =
          random.nextBoolean()
              ? window.atLeast(step, threshold * vehicle.cover(index))
              : window.atMost(step, threshold * vehicle.cover(index));
    }
    return window;
  }

  private static boolean holds(PowerWindow window, Vehicle vehicle, double[] powers) {
    return window.holds(
        Arrays.copyOfRange(powers, vehicle.firstStep(), vehicle.firstStep() + vehicle.steps()));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, false", "1, 1, true", "0.5, 2, false", "0.5, 2, true", "0.6666666, 3, true"})
  void aSwitchedChargerFindsTheCheapestScheduleInAWindow(double minShare, int top, boolean isSoft) {
    for (int trial = 0; trial < 600 / (top * top); trial++) {
      Demand demand = demand(minShare, isSoft);
      Vehicle vehicle = demand.vehicle(Demand.Charging.ON_OFF);
      PowerWindow window = cutAtRandom(vehicle, KW * (0.05 + 0.9 * random.nextDouble()));
      double[] price = random.doubles(STEPS, -1, 2).toArray();
      List<double[]> all = switchedSchedules(demand, minShare, top, isSoft);
      Enumeration.assertEnclosed(vehicle, all, 1e-9);
      List<double[]> allowed =
          all.stream().filter(powers -> holds(window, vehicle, powers)).toList();
      if (!allowed.isEmpty()) {
        Schedule found = vehicle.respond(StepCosts.linear(price).within(window));
        double[] powers = Enumeration.powers(vehicle, found, STEPS);
        double least =
            allowed.stream().mapToDouble(one -> cost(demand, one, price)).min().orElseThrow();

        assertThat(Kernels.dot(powers, price) + vehicle.privateCost(found))
            .isCloseTo(least, within(1e-8));
        assertThat(allowed)
            .anyMatch(
                one ->
                    IntStream.range(0, STEPS).allMatch(t -> Math.abs(one[t] - powers[t]) < 1e-8));
        assertThat(vehicle.powers(vehicle.admit(vehicle.powers(found))))
            .containsExactly(vehicle.powers(found), within(1e-9));
      }
    }
  }

  /** Runs each sequence of levels until the need is met. */
  private static List<double[]> switchedSchedules(
      Demand demand, double minShare, int top, boolean isSoft) {
    List<double[]> all = new ArrayList<>();
    Enumeration.forEach(
        STEPS,
        top + 1,
        levels -> {
          boolean exists =
              Arrays.stream(levels).allMatch(level -> level == 0 || level >= minShare * top);
          double left = need(demand);
          double[] powers = new double[STEPS];
          for (int t = 0; t < STEPS; t++) {
            powers[t] = Math.max(0, Math.min(left, KW * levels[t] / top * cover(demand, t)));
            left -= powers[t];
          }
          if (exists && (isSoft || left < 1e-9)) {
            all.add(powers);
          }
        });
    return all;
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "0.3, false", "0.3, true", "0.8, false", "0.8, true"})
  void aModulatingChargerMatchesTheBestPatternOfOnAndOff(double minShare, boolean isSoft) {
    int compared = 0;
    for (int trial = 0; trial < 400; trial++) {
      Demand demand = demand(minShare, isSoft);
      ModulatedVehicle vehicle = new ModulatedVehicle(demand);
      double[] price = random.doubles(STEPS, -1, 2).toArray();
      PowerWindow window =
          minShare > 0 ? cutAtRandom(vehicle, minShare * KW / 2) : PowerWindow.open(vehicle);
      List<double[]> best = bestOfEachPattern(demand, price);
      boolean isSmall = need(demand) < minShare * KW;
      assertThat(isSoft || isSmall || vehicle.canFinish() != best.isEmpty()).isTrue();
      OptionalDouble least =
          best.stream()
              .filter(one -> holds(window, vehicle, one))
              .mapToDouble(one -> cost(demand, one, price))
              .min();
      if (vehicle.canFinish() && least.isPresent()) {
        Schedule found = vehicle.respond(StepCosts.linear(price).within(window));

        assertThat(cost(demand, Enumeration.powers(vehicle, found, STEPS), price))
            .isCloseTo(least.getAsDouble(), within(1e-8));
        assertThat(vehicle.admit(vehicle.powers(found))).isEqualTo(found);
        assertThat(window.holds(vehicle.powers(found))).isTrue();
        Enumeration.assertEnclosed(vehicle, best, 1e-9);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(150);
  }

  /**
   * With the pattern given, the steps that are on take their minimum, and the cheapest the rest.
   */
  private static List<double[]> bestOfEachPattern(Demand demand, double[] price) {
    List<Integer> order =
        IntStream.range(0, STEPS).boxed().sorted(Comparator.comparing(t -> price[t])).toList();
    List<double[]> best = new ArrayList<>();
    Enumeration.forEach(
        STEPS,
        2,
        on -> {
          double[] powers = new double[STEPS];
          Arrays.setAll(powers, t -> on[t] * demand.minKw() * cover(demand, t));
          double left = need(demand) - Arrays.stream(powers).sum();
          for (int t : order) {
            double more =
                price[t] > demand.unmetCost() * HOURS
                    ? 0
                    : Math.max(0, Math.min(left, on[t] * KW * cover(demand, t) - powers[t]));
            powers[t] += more;
            left -= more;
          }
          if (left > -1e-9 && (left < 1e-9 || demand.unmetCost() < Vehicle.HARD)) {
            best.add(powers);
          }
        });
    return best;
  }

  @ParameterizedTest
  @EnumSource
  void aLinearModelHasTheOptimumOfTheOracle(Demand.Charging charging) {
    for (int trial = 0; trial < 120; trial++) {
      double minShare = new double[] {Double.NaN, 0.3, 0.5}[trial % 3];
      Vehicle vehicle = demand(minShare, random.nextBoolean()).vehicle(charging);

      new Stated(vehicle, STEPS).assertAgrees(random.doubles(STEPS, -1, 2).toArray(), random);
    }
  }

  /** A convex cost is least where the best response to its gradient gains nothing. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMoveOfAModulatingChargerIsStationary(boolean isSoft) {
    for (int trial = 0; trial < 500; trial++) {
      Demand demand = demand(0, isSoft);
      Vehicle vehicle = demand.vehicle(Demand.Charging.CONTINUOUS);
      double[] price = random.ints(STEPS, -2, 4).asDoubleStream().toArray();
      double[] stiffness = random.doubles(STEPS, -0.1, 0.3).map(one -> Math.max(0, one)).toArray();
      Schedule current = vehicle.respond(StepCosts.linear(random.doubles(STEPS).toArray()));
      double[] anchor = Enumeration.powers(vehicle, current, STEPS);
      double[] moved =
          Enumeration.powers(vehicle, vehicle.move(current, price, stiffness, 1), STEPS);
      double[] gradient = new double[STEPS];
      Arrays.setAll(gradient, t -> price[t] + 2 * stiffness[t] * (moved[t] - anchor[t]));

      assertThat(cost(demand, moved, gradient)).isCloseTo(vehicle.bound(gradient), within(1e-8));
    }
  }

  @Test
  void anEnergyThatTheMinimumCannotDeliverIsSwitched() {
    Demand demand = new Demand(0, 4, 1, 2, 11, 4, Vehicle.HARD, Optional.empty());
    Vehicle vehicle = demand.vehicle(Demand.Charging.CONTINUOUS);

    assertThat(vehicle.powers(vehicle.uncontrolled())).containsExactly(2, 0, 0, 0);
  }

  @Test
  void aNeedBelowOneStepAtTheMinimumRunsAtItInTheCheapestStep() {
    Vehicle vehicle =
        new Demand(0.75, 4, 1, 2, 12, 4, Vehicle.HARD, Optional.empty())
            .vehicle(Demand.Charging.CONTINUOUS);
    List<List<Double>> running = new ArrayList<>();

    vehicle.setPoints(
        vehicle.respond(StepCosts.linear(new double[] {3, 2, 1, 2})),
        (from, to, kw) -> running.addAll(kw > 0 ? List.of(List.of(from, to, kw)) : List.of()));

    assertThat(running).containsExactly(List.of(2.0, 2.5, 4.0));
  }

  @Test
  void aLongModulatedScheduleSurvivesPacking() {
    Vehicle vehicle =
        new Demand(0.5, 99.5, 1, 500, 11, Double.NaN, 1, Optional.empty())
            .vehicle(Demand.Charging.CONTINUOUS);
    double[] powers = random.doubles(100, -2, 5).map(kw -> Math.max(0, kw)).toArray();
    powers[40] = 11;
    powers[99] = 5.5;

    assertThat(vehicle.powers(vehicle.admit(powers))).containsExactly(powers);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, false", "0.85, 0, false", "0.85, 0, true", "0.9, 3, false", "0.9, 3, true"})
  void aVehicleThatFeedsBackMatchesALinearProgrammeForEachPattern(
      double efficiency, double minKw, boolean isSoft) {
    int steps = 4;
    for (int trial = 0; trial < 25; trial++) {
      Storage storage =
          new Storage(
              2, 6, KW, 5, minKw, efficiency, random.nextInt(2) * random.nextDouble(), 0, 1, false);
      double start = 2 + 3 * random.nextDouble();
      Demand demand =
          new Demand(
              0.5 * random.nextDouble(),
              steps,
              HOURS,
              2 * random.nextDouble(),
              KW,
              minKw,
              isSoft ? 4 * random.nextDouble() : Vehicle.HARD,
              Optional.of(new Demand.Pack(storage, start)));
      Vehicle vehicle = demand.vehicle(Demand.Charging.CONTINUOUS);
      double[] price = random.doubles(steps, -2, 2).toArray();
      double[] least = {Double.POSITIVE_INFINITY};
      Enumeration.forEach(
          steps,
          minKw > 0 ? 3 : 2,
          ways -> least[0] = Math.min(least[0], optimum(demand, storage, start, price, ways)));
      Schedule found = vehicle.respond(StepCosts.linear(price));
      double cost = Kernels.dot(vehicle.powers(found), price) + vehicle.privateCost(found);

      assertThat(vehicle.replay(found).violation()).isLessThan(1e-9);
      assertThat(vehicle.replay(found).powerError()).isLessThan(1e-9);
      assertThat(vehicle.bound(price)).isCloseTo(least[0], within(1e-8));
      assertThat(cost).isCloseTo(least[0], within(1e-8));
    }
  }

  @Test
  void aVehicleWithABatteryHasTheOptimumOfItsLinearModel() {
    int steps = 6;
    for (int trial = 0; trial < 90; trial++) {
      double minKw = List.of(0.0, 0.0, 1.0, 4.0, KW).get(trial % 5);
      Storage storage =
          new Storage(
              2,
              10,
              KW,
              5 * random.nextInt(2),
              0,
              List.of(1.0, 0.85).get(random.nextInt(2)),
              random.nextInt(2) * random.nextDouble(),
              0,
              List.of(1.0, 0.8, 0.4).get(trial % 3),
              false);
      Demand demand =
          new Demand(
              random.nextInt(4) / 3.0,
              steps - random.nextInt(4) / 3.0,
              HOURS,
              8 * random.nextDouble(),
              KW,
              minKw,
              random.nextBoolean() ? 6 * random.nextDouble() : Vehicle.HARD,
              Optional.of(new Demand.Pack(storage, 9 * random.nextDouble())));
      Vehicle vehicle =
          (random.nextBoolean() ? demand : demand.holdingMinimum())
              .vehicle(Demand.Charging.CONTINUOUS);

      new Stated(vehicle, steps).assertAgrees(random.doubles(steps, -1, 2).toArray(), random);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aVehicleThatOnlyDrawsHonoursItsEfficiencyAndItsCapacity(Demand.Charging charging) {
    Storage storage = new Storage(0, 40, 10, 0, 0, 0.8, 0, 0, 1, false);
    for (double start : new double[] {0, 36}) {
      Vehicle vehicle =
          new Demand(
                  0,
                  4,
                  1,
                  10,
                  10,
                  Double.NaN,
                  Vehicle.HARD,
                  Optional.of(new Demand.Pack(storage, start)))
              .vehicle(charging);
      Schedule schedule = vehicle.respond(StepCosts.linear(new double[] {4, 1, 2, 3}));

      assertThat(vehicle.powers(schedule))
          .containsExactly(
              start == 0 ? new double[] {0, 10, 2.5, 0} : new double[] {0, 5, 0, 0}, within(1e-12));
      assertThat(vehicle.outcomes(schedule).get(0).miss())
          .isCloseTo(start == 0 ? 0 : 6, within(1e-12));
    }
  }

  /**
   * From 8 of 10 kWh its power falls from 10 kW to 1. A power p held for an hour must be 10 − 4.5
   * (e + p − 8).
   */
  @Test
  void aTaperHoldsAVehicleBelowItsMinimumNearFull() {
    Storage storage = new Storage(0, 10, 10, 0, 0, 1, 0, 0, 0.8, false);
    Vehicle vehicle =
        new Demand(0, 3, 1, 5, 10, 4, Vehicle.HARD, Optional.of(new Demand.Pack(storage, 5)))
            .vehicle(Demand.Charging.ON_OFF);

    Schedule schedule = vehicle.respond(StepCosts.linear(new double[] {1, 3, 2}));

    assertThat(vehicle.powers(schedule)).containsExactly(new double[] {4, 0, 1}, within(1e-9));
    assertThat(vehicle.minKw()).isEqualTo(4);
  }

  /** However near to full it arrives, it is offered nothing or its minimum, and that fills it. */
  @Test
  void aChargerThatHoldsItsMinimumFillsAVehicleThatTapers() {
    Storage storage = new Storage(0, 40, 11, 0, 0, 0.9, 0, 0, 0.8, false);
    for (int trial = 0; trial < 100; trial++) {
      double missing = 12 * Math.pow(random.nextDouble(), 2);
      Demand demand =
          new Demand(
                  0.3,
                  23.5,
                  HOURS,
                  missing,
                  11,
                  4.14,
                  Vehicle.HARD,
                  Optional.of(new Demand.Pack(storage, 40 - missing)))
              .holdingMinimum();
      Vehicle vehicle = demand.vehicle(Demand.Charging.CONTINUOUS);
      Schedule schedule = vehicle.respond(StepCosts.linear(random.doubles(24).toArray()));
      double[] kwh = {40 - missing, 0};

      vehicle.setPoints(
          schedule,
          (from, to, kw) -> {
            assertThat(kw == 0 || kw > 4.14 - 1e-9).isTrue();
            kwh[1] = demand.gainedAfter(kwh[1], kw, (to - from) * HOURS);
            for (int tick = 0; tick < 1000; tick++) {
              double taken = Math.min(kw, 11 * (1 - 0.9 * Math.max(0, kwh[0] - 32) / 8));
              kwh[0] = Math.min(40, kwh[0] + 0.9 * taken * (to - from) * HOURS / 1000);
            }
            assertThat(40 - missing + kwh[1]).isCloseTo(kwh[0], within(1e-3));
          });

      assertThat(kwh[0]).isCloseTo(40, within(1e-6));
      assertThat(vehicle.outcomes(schedule).get(0).isMet()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 8", "0.9, 0.8, 6.4"})
  void aMinimumAtFullPowerHoldsUnlessItScattersTheCharge(
      double efficiency, double taperFrom, double heldKw) {
    Storage storage = new Storage(10, 80, 8, 8, 0, efficiency, 0, 0, taperFrom, false);
    Vehicle vehicle =
        new Demand(
                0,
                96,
                HOURS,
                20 * efficiency,
                8,
                8,
                Vehicle.HARD,
                Optional.of(new Demand.Pack(storage, 40)))
            .vehicle(Demand.Charging.ON_OFF);

    Schedule schedule = vehicle.respond(StepCosts.linear(random.doubles(96).toArray()));

    assertThat(vehicle.minKw()).isEqualTo(heldKw);
    assertThat(vehicle.replay(schedule).share()).isLessThan(1e-10);
  }

  /** A way is 0 to charge, 1 to discharge, and 2 to idle. The variables are the powers' sizes. */
  private static double optimum(
      Demand demand, Storage storage, double start, double[] price, int[] ways) {
    int steps = ways.length;
    double worth = demand.unmetCost() < Vehicle.HARD ? demand.unmetCost() : 0;
    double need = Math.min(demand.kwh(), storage.capacityKwh() - start);
    double[] gain = new double[steps];
    double[] cost = new double[steps];
    List<LinearConstraint> rows = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      gain[t] = HOURS * (ways[t] == 0 ? storage.efficiency() : -1 / storage.efficiency());
      cost[t] =
          (ways[t] == 0 ? price[t] : HOURS * storage.wearPerKwh() - price[t]) - worth * gain[t];
      double[] only = new double[steps];
      only[t] = 1;
      double plugged = ways[t] == 2 ? 0 : cover(demand, t);
      rows.add(new LinearConstraint(only, Relationship.GEQ, storage.minKw() * plugged));
      rows.add(
          new LinearConstraint(
              only, Relationship.LEQ, (ways[t] == 0 ? KW : storage.dischargeKw()) * plugged));
      rows.add(new LinearConstraint(gain.clone(), Relationship.GEQ, storage.floorKwh() - start));
      rows.add(new LinearConstraint(gain.clone(), Relationship.LEQ, storage.capacityKwh() - start));
    }
    rows.add(new LinearConstraint(gain, Relationship.LEQ, need));
    rows.add(new LinearConstraint(gain, Relationship.GEQ, worth > 0 ? 0 : need));
    try {
      return new SimplexSolver(1e-10)
          .optimize(
              new LinearObjectiveFunction(cost, worth * need),
              new LinearConstraintSet(rows),
              new NonNegativeConstraint(true))
          .getValue();
    } catch (MathIllegalStateException infeasible) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
