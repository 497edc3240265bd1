package org.aggopt.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.LimitResult;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Plan;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Profile;
import org.aggopt.commitment.internal.model.Replay;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.oracle.Fixings;
import org.aggopt.commitment.internal.oracle.UnitOracle;
import org.aggopt.commitment.internal.problem.Formulation;
import org.aggopt.io.FileInputs;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.check.Conformance;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolvingTest {
  private static final Path EXAMPLE = Run.EXAMPLES.resolve("commitment/case.json");
  private static final Settings ONE_THREAD = Settings.builder().threads(1).build();
  private static final String[] UNITS = {
    "unit,power_output_minimum,power_output_maximum,marginal_cost,startup_cost",
    "base,0,100,10,0",
    "block,50,50,20,500"
  };

  @TempDir Path folder;

  private Run<Schedule> twoUnits(String... demand) {
    return new Run<>(
        new UnitCommitmentDomain(),
        "--units",
        Run.file(folder, UNITS),
        "--demand",
        Run.file(folder, demand));
  }

  private static Run<Schedule> of(Path file) {
    return new Run<>(new UnitCommitmentDomain(), "--case", file);
  }

  private static double number(Object cell) {
    return ((Number) cell).doubleValue();
  }

  /** The block sets the price at its average cost, 30, at which the base unit would run in full. */
  @Test
  void pricesAndLostProfitsAreThoseWorkedOutByHand() {
    Run<Schedule> run = twoUnits("demand", "120").solve();
    assertThat(run.result().objective()).isCloseTo(70 * 10 + 50 * 20 + 500, within(1e-7));
    assertThat(run.header("solution.csv"))
        .containsExactly("unit", "period", "on", "power_mw", "reserve_mw");
    assertThat(number(run.column("solution.csv", 3).get(0))).isCloseTo(70, within(1e-8));
    assertThat(number(run.column("prices.csv", 1).get(0))).isCloseTo(30, within(1e-6));
    assertThat(number(run.column("profits.csv", 7).get(0))).isCloseTo(30 * (30 - 10), within(1e-4));
    assertThat(number(run.column("profits.csv", 7).get(1))).isCloseTo(0, within(1e-4));
  }

  /** The hourly mean of 95 MW would need no block. */
  @Test
  void halfHoursArePeriodsOfTheirOwn() {
    Run<Schedule> run =
        twoUnits(
                "time,demand",
                "2026-01-05 00:00,50",
                "2026-01-05 00:30,140",
                "2026-01-05 01:00,40",
                "2026-01-05 01:30,40")
            .solve();

    assertThat(run.result().objective())
        .isCloseTo((50 + 90 + 40 + 40) * 10 / 2.0 + 50 * 20 / 2.0 + 500, within(1e-7));
    assertThat(number(run.column("prices.csv", 1).get(3))).isCloseTo(10, within(1e-6));
    assertThat(number(run.column("profits.csv", 3).get(1))).isCloseTo(25, within(1e-6));
  }

  /** At 40 MW an hour the cheap unit gives 20, 40 and 60 MW; the other stays on for two periods. */
  @Test
  void rampsAndTimesAreByTheHourWhateverThePeriod() {
    Path units =
        Run.file(
            folder,
            "unit,power_output_maximum,marginal_cost,no_load_cost,ramp_up_limit,time_up_minimum",
            "slow,100,10,0,40,",
            "quick,100,50,8,,1");
    Run<Schedule> run =
        new Run<>(
            new UnitCommitmentDomain(),
            "--units",
            units,
            "--demand",
            Run.file(folder, "30", "40", "60"),
            "--time-step",
            "30m");

    assertThat(run.solve().result().objective())
        .isCloseTo((120 * 10 + 10 * 50 + 2 * 8) / 2.0, within(1e-7));
  }

  @Test
  void renewablesShareTheirCurtailment() {
    Path renewables = Run.file(folder, "wind,hydro,hydro_minimum", "60,40,20");
    Run<Schedule> run = twoUnits("demand", "60");
    run.request.argument("renewables", renewables);
    assertThat(
            run.solve().column("solution.csv", 3).stream()
                .mapToDouble(SolvingTest::number)
                .toArray())
        .containsExactly(new double[] {0, 0, 30, 30}, within(1e-8));
    assertThat(run.details.number("curtailedMwh")).isCloseTo(40, within(1e-8));
  }

  @Test
  void aCaseThatCannotBeMetNamesItsPeriods() {
    Run<Schedule> run = twoUnits("demand,reserves", "90,0", "160,0", "140,15", "90,0").solve();
    assertThat(run.result().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(run.summary.get("Cause")).contains("in periods 2 to 3,", "up to 10 MW");
    assertThat(run.result().limits().stream().filter(LimitResult::isInConflict))
        .isNotEmpty()
        .allMatch(limit -> limit.limit().name().matches(".* in period [23]"));
    assertThat(run.wrote("prices.csv")).isFalse();
  }

  /** Each case is built around a plan that meets it, whose cost no bound may pass. */
  @Test
  void smallCasesAreMetAndBounded() {
    for (int seed = 0; seed < Integer.getInteger("commitment.systems", 30); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int periods = 2 + random.nextInt(5);
      List<ThermalUnit> units = new ArrayList<>();
      List<Schedule> schedules = new ArrayList<>();
      for (int count = 2 + random.nextInt(6); units.size() < count; ) {
        ThermalUnit unit = new SmallUnit(random, periods).unit("G" + units.size(), 1);
        Prices prices = new Prices(random.doubles(2L * periods, -8, 2).toArray());
        UnitOracle.bestSchedule(unit, Fixings.of(unit, periods), prices)
            .ifPresent(
                schedule -> {
                  units.add(unit);
                  schedules.add(schedule);
                });
      }
      Plan planted = new Plan(schedules, List.of());
      double cost =
          IntStream.range(0, units.size())
              .mapToDouble(i -> units.get(i).cost(schedules.get(i)))
              .sum();
      Case system =
          new Case(
              1,
              Profile.of(periods, planted::power),
              Profile.of(periods, t -> planted.reserve(t) / 2),
              units,
              List.of());
      Formulation formulation = new Formulation(system);
      Result<Schedule> result = Aggopt.solve(formulation.problem(), ONE_THREAD);
      Plan plan = formulation.plan(result.decisions());
      assertThat(Replay.fault(system, plan)).as("seed %d", seed).isEmpty();
      assertThat(Replay.unmetPeriods(system, plan)).as("seed %d", seed).isEmpty();
      assertThat(result.lowerBound().orElseThrow())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(cost + 1e-9);
      assertThat(result.objective()).as("seed %d", seed).isLessThanOrEqualTo(1.02 * cost + 1e-9);
    }
  }

  @Test
  void theExampleConforms() {
    Conformance.assertConforms(of(EXAMPLE).load().problem());
  }

  @Test
  void theExampleIsSolvedResumedAndTakenUpAgain() throws IOException {
    Settings settings = ONE_THREAD.toBuilder().gap(0.01).build();
    Run<Schedule> run = of(EXAMPLE).solve(settings);
    Result<Schedule> result = run.result();
    assertThat(result.status()).isEqualTo(Status.GAP_REACHED);
    double boundOfPrices =
        result.trace().stream()
            .filter(now -> now.phase().equals("branch"))
            .findFirst()
            .orElse(result)
            .lowerBound()
            .orElseThrow();
    assertThat(run.details.number("lostProfit") + run.details.number("surplusReservePayment"))
        .isCloseTo(result.objective() - boundOfPrices, within(1e-3));
    assertThat(run.details.number("productionCost") + run.details.number("startupCost"))
        .isCloseTo(result.objective(), within(1e-6));
    assertThat(run.rows("solution.csv")).hasSize(26 * 24);

    Path checkpoint = folder.resolve("checkpoint");
    Problem<Schedule> problem = run.instance().problem();
    Aggopt.solve(problem, settings.toBuilder().iterations(2).checkpoint(checkpoint).build());
    Settings resuming = settings.toBuilder().threads(3).resume(checkpoint).build();
    assertThat(Aggopt.solve(problem, resuming).decisions()).isEqualTo(result.decisions());

    Files.write(
        folder.resolve("solution.csv"),
        Stream.concat(Stream.of(run.header("solution.csv")), run.rows("solution.csv").stream())
            .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(",")))
            .toList());
    List<Schedule> start = run.instance().warmStart(folder, new FileInputs()).orElseThrow();
    assertThat(start.subList(0, 24)).isEqualTo(result.decisions().subList(0, 24));
    assertThat(Aggopt.solve(problem, start, settings).objective())
        .isLessThanOrEqualTo(result.objective() + 1e-6);
  }

  @Test
  void aWarmStartKeepsWhatItCanOfACommitment() throws IOException {
    Files.write(
        folder.resolve("solution.csv"),
        List.of(
            "unit,period,on,power_mw,reserve_mw",
            "g,1,0,0,0",
            "g,2,1,9,0",
            "g,3,0,0,0",
            "g,4,0,0,0",
            "g,5,1,9,0",
            "gone,1,1,3,0"));
    Path units =
        Run.file(
            folder,
            "unit,power_output_maximum,no_load_cost,marginal_cost,time_up_minimum",
            "g,9,1,1,2",
            "new,9,1,1,1");
    Run<Schedule> run =
        new Run<>(
            new UnitCommitmentDomain(),
            "--units",
            units,
            "--demand",
            Run.file(folder, "1", "1", "1", "1"));
    List<Schedule> start = run.load().warmStart(folder, new FileInputs()).orElseThrow();
    assertThat(start.get(0).commitment()).containsExactly(false, true, true, false);
    assertThat(start.get(1).commitment()).containsOnly(false);
  }

  /** HiGHS found a schedule that costs 3,729,240.37. */
  @Test
  void aPublishedCaseIsSolvedWithinItsBound() {
    Path file = Run.EXAMPLES.resolve("../../shared/data/commitment/rts_gmlc_2020-07-06.json");
    assumeTrue(Files.exists(file));
    Run<Schedule> run = of(file).solve(ONE_THREAD.toBuilder().gap(0.005).build());
    assertThat(run.result().status()).isEqualTo(Status.GAP_REACHED);
    assertThat(run.result().lowerBound().orElseThrow()).isLessThan(3_729_240.37);
    assertThat(run.warnings).isEmpty();
  }
}
