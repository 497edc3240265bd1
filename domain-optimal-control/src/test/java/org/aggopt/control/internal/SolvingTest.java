package org.aggopt.control.internal;

import static org.aggopt.control.internal.Sites.SESSIONS;
import static org.aggopt.control.internal.Sites.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Share;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.io.FileInputs;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolvingTest {
  private final Path folder;

  SolvingTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Path hourly(double... values) {
    return Sites.hourly(folder, values);
  }

  /** Two cars that each need one of the first three hours at 4 kW. */
  private Run<Schedule> twoCars(Object... more) {
    Run<Schedule> run = run(more);
    run.request
        .argument("time-step", "1h")
        .argument(
            "ev",
            Run.file(
                folder,
                SESSIONS,
                "a,2025-01-15 00:00,2025-01-15 03:00,4,4",
                "b,2025-01-15 00:00,2025-01-15 03:00,4,4"));
    return run;
  }

  @Test
  void aValleyIsFilled() {
    Run<Schedule> run = twoCars("--base-load", hourly(10, 6, 6));
    Result<Schedule> result = run.solve().result();

    assertThat(result.objective()).isCloseTo(100, within(1e-9));
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(run.summary).containsEntry("Peak", "10 kW, against 18 kW uncontrolled (-44.4%)");
    assertThat(run.column("aggregate.csv", 3)).containsOnly(10.0);
  }

  @Test
  void aTrackIsFollowed() {
    assertThat(
            twoCars("--base-load", hourly(1, 2, 3), "--track", hourly(1, 2, 11))
                .solve()
                .result()
                .objective())
        .isZero();
  }

  @Test
  void aLimitMovesOneCarToTheSecondCheapestHour() {
    Run<Schedule> run =
        twoCars(
            "--base-load", hourly(1, 1, 1), "--tariff", hourly(0.3, 0.1, 0.2), "--site-limit", 5);

    assertThat(run.solve().result().objective()).isCloseTo(0.6 + 0.4 + 0.8, within(1e-9));
    assertThat(run.details.document("uncontrolled").number("cost"))
        .isCloseTo(0.6 + 2.4, within(1e-9));
    assertThat(run.summary).containsEntry("Site limit", "5 kW, held");
    assertThat(run.charts.get(0).traces())
        .extracting(Chart.Trace::name)
        .containsExactly("Scheduled", "Uncontrolled", "Base load", "Site limit");
  }

  @Test
  void aBaseLoadAboveTheLimitIsBlamed() {
    Run<Schedule> run = twoCars("--base-load", hourly(1, 30, 1), "--site-limit", 20);
    run.solve();

    assertThat(run.warnings).anyMatch(text -> text.endsWith("base load alone reaches 30 kW"));
    assertThat(run.summary.get("Site limit")).startsWith("20 kW, exceeded by up to 10 kW during");
  }

  @Test
  void anImpossibleLimitNamesItsHours() {
    Run<Schedule> run = twoCars("--horizon", "5h", "--site-limit", 2);

    assertThat(run.solve().result().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(run.details.document("siteLimit").list("conflict", String.class))
        .containsExactly("2025-01-15 00:00 to 03:00");
    assertThat(run.rows("solution.csv")).hasSize(2);
  }

  @Test
  void aLimitThatOnlyModulatedChargersCouldKeepGivesItsExcess() {
    Run<Schedule> run = twoCars("--site-limit", 3);

    assertThat(run.solve().result().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(run.details.document("siteLimit").number("excessKw")).isCloseTo(1, within(1e-9));
    assertThat(run.warnings)
        .anyMatch(text -> text.contains("--unmet-cost"))
        .noneMatch(text -> text.contains("another may keep it"));
  }

  /** In doubles 1003 · 0.1 is above 100.3, and 1048576.4 − 1048572.4 is below 4. */
  @ParameterizedTest
  @CsvSource({"1003, 10, 0.1, 100.3", "1048576.4, 1048572.4, 1, 1048576.4"})
  void aLimitThatIsJustReachedIsKept(double first, double later, double scale, double limit) {
    Run<Schedule> run =
        twoCars(
            "--base-load",
            hourly(first, later, later),
            "--base-load-scale",
            scale,
            "--site-limit",
            limit);
    double[] base = {first * scale, later * scale, later * scale};

    Result<Schedule> result = run.solve().result();

    assertThat(result.excess()).isEmpty();
    assertThat(result.conflict()).isEmpty();
    for (int hour = 0; hour < base.length; hour++) {
      assertThat(base[hour] + result.aggregate()[hour]).isLessThan(limit + 1e-9);
    }
  }

  @Test
  void aBatteryBuysCheapAndSellsDear() {
    Path battery =
        Run.file(folder, "capacity_kwh,power_kw,efficiency,start_kwh,end_kwh", "10,4,0.9,0,0");
    Result<Schedule> result =
        run(
                "--battery",
                battery,
                "--export-tariff same --tariff",
                hourly(0.1, 0.5),
                "--time-step",
                "1h")
            .solve()
            .result();
    double bill = 4 * 0.1 - 4 * 0.9 * 0.9 * 0.5;

    assertThat(result.objective()).isCloseTo(bill, within(1e-9));
    assertThat(result.lowerBound().orElseThrow()).isBetween(bill - 0.05, bill + 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1, CERTIFIED", "0, ESTIMATE"})
  void aPluginsDeviceIsCertifiedOnlyOnItsWord(int affine, BoundKind kind) {
    Run<Schedule> run =
        run(
            "--device",
            "rooms=" + Run.file(folder, "rooms,power_w,start_c", "2,4000,19.5", "3,4000,20"),
            "--default",
            "affine=" + affine,
            "--signal",
            "ground=" + hourly(3, 3, 3),
            "--export-tariff same --tariff",
            hourly(0.1, 0.5, 0.3),
            "--cells",
            8);
    Result<Schedule> result = run.solve().result();

    assertThat(result.boundKind()).isEqualTo(kind);
    assertThat(result.objective())
        .isCloseTo(
            run.details.document("scheduled").number("cost") + run.details.number("privateCost"),
            within(1e-9));
    assertThat(run.rows("unmet.csv")).isEmpty();
    assertThat(run.details.number("worstViolation")).isLessThan(1e-8);
  }

  private static Run<Schedule> sample() {
    return run(
        "--ev",
        Sites.EXAMPLES.resolve("ev.csv"),
        "--battery",
        Sites.EXAMPLES.resolve("batteries.csv"),
        "--thermostat",
        Sites.EXAMPLES.resolve("thermostats.csv"),
        "--outdoor",
        Sites.EXAMPLES.resolve("outdoor.csv"),
        "--base-load",
        Sites.EXAMPLES.resolve("base-load.csv"),
        "--time-step",
        "1h");
  }

  @Test
  void theMixedSampleHoldsAndRestartsFromItsOwnSolution() throws IOException {
    Run<Schedule> run = sample();
    Result<Schedule> result = run.solve().result();
    Stream<String> lines =
        run.rows("solution.csv").stream()
            .map(row -> row.get(0) + "," + row.get(1) + "," + row.get(2));
    Files.write(
        folder.resolve("solution.csv"),
        Stream.concat(Stream.of("device,time,power_kw"), lines).toList());

    Instance<Schedule> again = sample().load();
    List<Schedule> start = again.warmStart(folder, new FileInputs()).orElseThrow();
    double[] load = new double[again.problem().dimension()];
    for (int agent = 0; agent < start.size(); agent++) {
      again
          .problem()
          .oracle()
          .contribute(agent, start.get(agent), Contribution.into(load, 1.0 / start.size()));
    }

    assertThat(load).containsExactly(result.aggregate(), within(1e-6));
    assertThat(result.relativeGap().orElseThrow()).isLessThan(0.01);
    assertThat(run.summary).containsEntry("Needs", "all met");
    assertThat(run.details.number("worstViolation")).isLessThan(1e-6);
  }

  @Test
  void aGeneratedVehicleIsTheSameWhoeverHoldsIt() {
    double[] price = new Random(1).doubles(192).toArray();
    Problem<Schedule> whole = run("--random", 500, "--instance-seed", 3).load().problem();
    Run<Schedule> worker = run("--random", 500, "--instance-seed", 3);
    worker.request.share(agents -> new Share(300, 400));
    Problem<Schedule> part = worker.load().problem();

    assertThat(part.effort()).isEqualTo(whole.effort());
    for (int agent = 300; agent < 400; agent++) {
      assertThat(part.oracle().bestResponse(agent, price))
          .isEqualTo(whole.oracle().bestResponse(agent, price));
    }
  }

  @Test
  void aDriverHoldsNoVehicles() {
    Run<Schedule> driver = run("--random", 2_000_000_000);
    driver.request.share(agents -> new Share(0, 0));

    assertThat(driver.load().problem().agents()).isEqualTo(2_000_000_000);
  }

  @Test
  void theDutchSessionsAreCertifiedToAMillionth() {
    Path data = Path.of(System.getProperty("aggopt.data", "absent")).resolve("fleet");
    assumeTrue(Files.isDirectory(data));
    Result<Schedule> result =
        run(
                "--ev",
                data.resolve("laadpaaldata.csv"),
                "--column",
                "arrival=Started",
                "--column",
                "departure=Ended",
                "--column",
                "energy=TotalEnergy:Wh",
                "--column",
                "max_power=MaxPower:W",
                "--fold",
                "--skip-bad-rows",
                "--start",
                "2019-01-15",
                "--horizon",
                "48h",
                "--base-load",
                data.resolve("rte_2019.csv"),
                "--base-load-scale",
                0.145)
            .solve()
            .result();

    assertThat(result.decisions()).hasSize(10_181);
    assertThat(result.relativeGap().orElseThrow()).isLessThan(1e-6);
  }
}
