package org.aggopt.control.internal.appliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.control.internal.Sites;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Enumeration;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Stated;
import org.aggopt.control.internal.fleet.StepCosts;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.storage.Storage;
import org.aggopt.control.internal.storage.StorageAgent;
import org.aggopt.testing.Run;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatteryTest {
  private static final String COLUMNS = "capacity_kwh,power_kw,efficiency,start_kwh,end_kwh";

  private final Random random = new Random(7);

  private static Timeline quarters(int steps) {
    return new Timeline(Instant.EPOCH, Duration.ofMinutes(15), steps, Optional.empty());
  }

  private double either(double one, double other) {
    return random.nextBoolean() ? one : other;
  }

  /** Round numbers put charges on the very edges of pieces. */
  private Battery anyBattery(double size) {
    Storage storage =
        new Storage(
            either(0, random.nextInt(4)) * size,
            10 * size,
            either(8, random.nextDouble(1, 60)) * size,
            either(8, random.nextDouble(1, 30)) * size,
            0,
            either(1, random.nextDouble(0.6, 1)),
            either(0, random.nextDouble()),
            either(0, random.nextDouble(0.3)),
            either(1, random.nextInt(10) / 10.0),
            false);
    return new Battery(storage, random.nextInt(11) * size, random.nextInt(11) * size);
  }

  private StorageAgent agent(Battery battery, int steps) {
    return battery.agent(quarters(steps), either(0, random.nextDouble(2)), battery.startKwh());
  }

  private double[] anyPrice(int steps) {
    return random.nextBoolean()
        ? random.doubles(steps, either(0, -2), 2).toArray()
        : random.ints(steps, -1, 2).asDoubleStream().toArray();
  }

  @Test
  void itsResponseIsTheOptimumOfItsLinearModel() {
    for (int trial = 0; trial < 60; trial++) {
      new Stated(agent(anyBattery(1), 8), 8).assertAgrees(anyPrice(8), random);
    }
  }

  @Test
  void itsResponseMeetsItsBoundAtAnySizeAndLength() {
    for (int trial = 0; trial < 200; trial++) {
      int steps = random.nextInt(3, 300);
      double size = Math.pow(10, random.nextInt(-3, 7));
      assertExact(agent(anyBattery(size), steps), anyPrice(steps), size);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0", "-0.5, 0.8, 0.001"})
  void aYearIsPlannedExactly(double lowestPrice, double taperFrom, double leak) {
    Battery battery =
        new Battery(new Storage(10, 100, 50, 50, 0, 0.95, 0, leak, taperFrom, false), 50, 50);

    assertExact(
        agent(battery, 35_040), random.doubles(35_040, lowestPrice, lowestPrice + 1).toArray(), 10);
  }

  private static void assertExact(StorageAgent agent, double[] price, double size) {
    Schedule found = agent.respond(StepCosts.linear(price));
    double cost =
        Kernels.dot(price, Enumeration.powers(agent, found, price.length))
            + agent.privateCost(found);

    assertThat(agent.replay(found).share()).as("%s", agent.storage()).isLessThan(1e-10);
    assertThat(cost - agent.bound(price))
        .as("%s", agent.storage())
        .isBetween(-1e-12 * size, 1e-8 * size * price.length);
  }

  /** The chords are short near the current power, so that moves close in on the optimum. */
  @Test
  void movesNeverCostMoreAndEndNearlyStationary() {
    for (int trial = 0; trial < 100; trial++) {
      Agent agent = agent(anyBattery(1), 12);
      double[] load = random.doubles(12, 30, 50).toArray();
      double[] ones = new double[12];
      Arrays.fill(ones, 1);
      Schedule current = agent.uncontrolled();
      double cost = Double.POSITIVE_INFINITY;
      double gap = 0;
      for (int move = 0; move < 8; move++) {
        double[] powers = Enumeration.powers(agent, current, 12);
        double[] total = new double[12];
        Arrays.setAll(total, step -> load[step] + powers[step]);
        double[] price = Arrays.stream(total).map(kw -> 2 * kw).toArray();
        assertThat(Kernels.dot(total, total) + agent.privateCost(current)).isLessThan(cost + 1e-7);
        cost = Kernels.dot(total, total) + agent.privateCost(current);
        gap = Kernels.dot(price, powers) + agent.privateCost(current) - agent.bound(price);
        current = agent.move(current, price, ones, 1);
        assertThat(agent.replay(current).share()).isLessThan(1e-10);
      }
      assertThat(gap).isLessThan(5e-3 * cost);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0.9, 0", "1, 0.3", "1, -0.3"})
  void itDoesNotCycleForNothing(double efficiency, double flatPrice) {
    Battery battery = new Battery(new Storage(0, 10, 8, 8, 0, efficiency, 0, 0, 1, false), 5, 5);
    Agent agent = battery.agent(quarters(20), 0, 5);
    double[] price = new double[20];
    Arrays.fill(price, flatPrice);

    double[] powers = agent.powers(agent.respond(StepCosts.linear(price)));

    assertThat(Arrays.stream(powers).map(Math::abs).sum())
        .isCloseTo(flatPrice < 0 ? 20 : 0, within(1e-9));
  }

  @Test
  void itsChargeFollowsItsDifferentialEquation() {
    Battery battery = new Battery(new Storage(0, 10, 8, 8, 0, 0.9, 0, 0.2, 0.5, false), 3, 7);
    StorageAgent agent = battery.agent(quarters(12), 0.4, 3);
    double[] powers = agent.powers(agent.respond(StepCosts.linear(random.doubles(12).toArray())));
    double kwh = 3;
    for (int step = 0; step < 12; step++) {
      double kw = powers[step] / agent.cover(step);
      OrdinaryDifferentialEquation equation =
          new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
              return 1;
            }

            @Override
            public double[] computeDerivatives(double time, double[] held) {
              return new double[] {(kw > 0 ? 0.9 * kw : kw / 0.9) - 0.2 * held[0]};
            }
          };
      kwh =
          new ClassicalRungeKuttaIntegrator(0.01)
              .integrate(equation, new ODEState(0, new double[] {kwh}), 0.25 * agent.cover(step))
              .getPrimaryState()[0];

      assertThat(agent.charges(powers)[step + 1]).isCloseTo(kwh, within(1e-9));
      assertThat(kw).isLessThan(8 * (1 - 0.9 * Math.max(0, kwh - 5) / 5) + 1e-8);
    }
    assertThat(kwh).isCloseTo(7, within(1e-9));
  }

  @Test
  void oneThatCannotReachItsEndChargesThroughout() {
    Battery battery = new Battery(new Storage(0, 100, 4, 4, 0, 0.9, 0, 0, 1, false), 0, 90);
    Agent agent = battery.agent(quarters(6), 0, 0);

    Schedule schedule = agent.respond(StepCosts.linear(new double[] {1, 5, 1, 5, 1, 5}));

    assertThat(agent.powers(schedule)).containsOnly(4);
    assertThat(agent.outcomes(schedule).get(2).got()).isCloseTo(5.4, within(1e-9));
  }

  @Test
  void itFlattensALoadWithAnyPowerByDefault(@TempDir Path folder) {
    Run<Schedule> run =
        Sites.run(
                "--battery",
                Run.file(folder, COLUMNS, "10,8,1,5,5"),
                "--base-load",
                Sites.hourly(folder, 4.6, 2),
                "--time-step 1h")
            .solve();

    assertThat(run.result().objective()).isCloseTo(3.3 * 3.3, within(1e-6));
    assertThat(run.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"min_kwh, 4, -1.2", "max_discharge_kw, 1, -1.6"})
  void itHonoursItsFloorAndItsDischargingPower(
      String column, double value, double bill, @TempDir Path folder) {
    Path battery = Run.file(folder, COLUMNS + "," + column, "10,5,1,7,0," + value);

    Run<Schedule> run =
        Sites.run(
                "--battery",
                battery,
                "--tariff 0.4 --export-tariff 0.4 --start 2025-01-15 --horizon 4h --time-step 1h")
            .solve();

    assertThat(run.result().objective()).isCloseTo(bill, within(1e-9));
  }
}
