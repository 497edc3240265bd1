package org.aggopt.control.internal.mixed;

import static org.aggopt.control.internal.mixed.Drawn.ANY;
import static org.aggopt.control.internal.mixed.Drawn.STEPS;
import static org.aggopt.control.internal.mixed.Drawn.either;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.control.internal.Sites;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.mixed.Reference.Option;
import org.aggopt.control.internal.mixed.Reference.Sum;
import org.aggopt.solvers.Settings;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded sites that mix every feature, from their files to their results. */
class MixedSitesTest {
  private final Path folder;
  private final List<Drawn> devices = new ArrayList<>();
  private final List<Object> line = new ArrayList<>();

  /** So many of the first devices are at a node with a limit. */
  private int wired;

  private double nodeKw = ANY;
  private double siteKw = ANY;
  private double exportKw = ANY;
  private double demandCharge;
  private double[] base;
  private double[] solar = new double[STEPS];
  private double[] buy;
  private double[] sell;

  MixedSitesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  /** The system properties {@code first} and {@code seeds} choose others. */
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("first", 0), Integer.getInteger("seeds", 10));
  }

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSiteHasTheLeastBillOfAProgrammeWrittenApart(int seed) {
    Random random = random(seed);
    boolean modulates = random.nextBoolean();
    line.add(modulates ? "--charging continuous" : "--charging on-off");
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      devices.add(Drawn.Van.of(random, modulates));
    }
    for (Drawn device :
        List.of(
            Drawn.Store.of(random, true), Drawn.Store.of(random, false), Drawn.Home.of(random))) {
      if (random.nextInt(3) > 0) {
        devices.add(random.nextInt(devices.size() + 1), device);
      }
    }
    drawSite(random);
    if (random.nextBoolean()) {
      solar = random.ints(STEPS, 0, 20).asDoubleStream().toArray();
      line.addAll(List.of("--solar", Sites.hourly(folder, solar)));
    }

    assertSolves(leastBill(), seed % 2 == 0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSwitchedSiteThatAlsoFlattensItsLoadHasTheEnumeratedOptimum(int seed) {
    Random random = random(-1 - seed);
    devices.addAll(
        List.of(Drawn.Van.of(random, false), Drawn.Home.of(random), Drawn.Van.of(random, false)));
    drawSite(random);
    double weight = either(random, 0.01, 1);
    line.add("--tracking-weight " + weight);
    List<List<Option>> options = devices.stream().map(Drawn::options).toList();

    assertSolves(enumerate(options, 0, base, weight), seed % 2 == 0);
  }

  /** Feeding in earns nothing and the sun leaves a surplus, so that cycling would be free. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.9})
  void aBatteryFeedsOutOnlyWhatSavesSomething(double efficiency) {
    Path battery =
        Run.file(
            folder,
            "id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh",
            "b,10,5," + efficiency + ",5,5");
    Run<Schedule> run =
        Sites.run(
                "--battery",
                battery,
                "--base-load",
                Sites.hourly(folder, -9, -9, -9, 2, -9, -9, -9, -9),
                "--tariff 0.3 --export-tariff 0 --time-step 1h")
            .solve();

    assertThat(run.result().objective()).isCloseTo(0, within(1e-7));
    assertThat(Arrays.stream(Sites.powers(run, "b", 8)).filter(kw -> kw < 0).sum())
        .isCloseTo(-2, within(1e-7));
  }

  /** Both goals pin the load, and leave open which battery works. */
  @ParameterizedTest
  @ValueSource(
      strings = {"--tracking-weight 1", "--tariff 0.2 --export-tariff 0 --demand-charge 5"})
  void batteriesWithoutLossesDoNotFeedEachOther(String goal) {
    Path batteries =
        Run.file(
            folder,
            "id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh",
            "a,40,10,1,20,20",
            "b,60,10,1,30,30",
            "c,30,5,1,15,15");
    Path load = Sites.hourly(folder, new Random(1).doubles(24, 20, 30).toArray());
    Run<Schedule> run =
        Sites.run("--battery", batteries, "--base-load", load, "--time-step 1h " + goal).solve();

    List<double[]> powers = Stream.of("a", "b", "c").map(id -> Sites.powers(run, id, 24)).toList();
    for (int hour = 0; hour < 24; hour++) {
      int at = hour;
      DoubleSummaryStatistics range = powers.stream().mapToDouble(kw -> kw[at]).summaryStatistics();
      assertThat(Math.min(range.getMax(), -range.getMin())).isLessThan(1e-6);
    }
  }

  private void drawSite(Random random) {
    base = random.ints(STEPS, 0, 6).asDoubleStream().toArray();
    buy =
        random
            .ints(STEPS, random.nextBoolean() ? 5 : -15, 50)
            .mapToDouble(cents -> cents / 100.0)
            .toArray();
    sell =
        List.of(
                buy,
                new double[STEPS],
                random.ints(STEPS, -5, 40).mapToDouble(cents -> cents / 100.0).toArray())
            .get(random.nextInt(3));
    line.addAll(
        List.of(
            "--base-load",
            Sites.hourly(folder, base),
            "--tariff",
            Sites.hourly(folder, buy),
            "--tariff-unit kWh",
            "--export-tariff",
            Sites.hourly(folder, sell),
            "--export-tariff-unit kWh"));
    line.add("--start 2025-01-15 --time-step 1h --horizon " + STEPS + "h");
    demandCharge = maybe(random, "--demand-charge", 0.4, 0);
    siteKw = maybe(random, "--site-limit", random.nextInt(6, 18), ANY);
    exportKw = maybe(random, "--export-limit", random.nextInt(5), ANY);
    if (random.nextBoolean()) {
      wired = Math.min(2, devices.size());
      nodeKw = random.nextInt(4, 11);
      line.addAll(
          List.of("--network", Run.file(folder, "node,parent,limit_kw", "board,," + nodeKw)));
    }
    for (Drawn device : devices) {
      int index = line.size();
      String node =
          devices.subList(0, wired).stream().anyMatch(one -> one == device) ? "board" : "";
      line.addAll(
          List.of(
              device.option(),
              Run.file(
                  folder,
                  "id,node," + device.header(),
                  "d" + index + "," + node + "," + device.row())));
      if (device instanceof Drawn.Home) {
        line.addAll(List.of("--outdoor", Sites.hourly(folder, new double[STEPS])));
      }
    }
  }

  private double maybe(Random random, String option, double value, double otherwise) {
    boolean isGiven = random.nextBoolean();
    line.addAll(isGiven ? List.of(option + " " + value) : List.of());
    return isGiven ? value : otherwise;
  }

  private double leastBill() {
    try (Reference reference = new Reference()) {
      List<List<Sum>> powers = devices.stream().map(device -> device.state(reference)).toList();
      Sum peak = reference.between(0, ANY);
      reference.pay(demandCharge, peak);
      for (int step = 0; step < STEPS; step++) {
        Sum load = Sum.of(0);
        for (int device = 0; device < powers.size(); device++) {
          load = load.plus(1, powers.get(device).get(step));
          if (device == wired - 1) {
            reference.require(-nodeKw, load, nodeKw);
          }
        }
        load = load.plus(1, Sum.of(base[step])).plus(-1, reference.between(0, solar[step]));
        Sum draws = reference.binary();
        Sum drawn = reference.when(draws, 0, Math.min(siteKw, 60));
        Sum fed = reference.when(Sum.of(1).plus(-1, draws), 0, Math.min(exportKw, 60));
        reference.require(0, load.plus(-1, drawn).plus(1, fed), 0);
        reference.require(0, peak.plus(-1, drawn), ANY);
        reference.pay(buy[step], drawn);
        reference.pay(-sell[step], fed);
      }
      return reference.least();
    }
  }

  private double enumerate(List<List<Option>> options, int device, double[] load, double weight) {
    if (device > 0
        && device == wired
        && IntStream.range(0, STEPS).anyMatch(t -> load[t] - base[t] > nodeKw + 1e-9)) {
      return ANY;
    } else if (device == options.size()) {
      double peak = 0;
      double cost = 0;
      for (int step = 0; step < STEPS; step++) {
        peak = Math.max(peak, load[step]);
        cost += (buy[step] + weight * load[step] / STEPS) * load[step];
      }
      return peak > siteKw + 1e-9 ? ANY : cost + demandCharge * peak;
    }
    double least = ANY;
    double[] more = new double[STEPS];
    for (Option option : options.get(device)) {
      Arrays.setAll(more, step -> load[step] + option.kw()[step]);
      least = Math.min(least, option.cost() + enumerate(options, device + 1, more, weight));
    }
    return least;
  }

  /**
   * Without a proof, it may be a thousandth above the optimum, and need not know that none exists.
   */
  private void assertSolves(double least, boolean proves) {
    Run<Schedule> run =
        Sites.run(line.toArray()).solve(Settings.builder().threads(1).prove(proves).build());
    Result<Schedule> result = run.result();
    String site =
        "%s at %s, above %s: %s %s"
            .formatted(
                result.status(),
                result.objective(),
                result.lowerBound(),
                line.stream().filter(String.class::isInstance).toList(),
                devices);
    if (least == ANY) {
      assertThat(result.status())
          .as(site)
          .isIn(Status.INFEASIBLE, proves ? Status.INFEASIBLE : Status.LIMIT_NOT_MET);
      return;
    }
    double size = 1 + Math.abs(least);
    assertThat(result.excess()).as(site).isEmpty();
    assertThat(result.lowerBound().orElseThrow()).as(site).isLessThan(least + 1e-6 * size);
    assertThat(result.objective())
        .as(site)
        .isBetween(least - 1e-6 * size, least + (proves ? 1e-5 : 1e-3) * size);
    assertThat(!proves || result.status() == Status.OPTIMAL).as(site).isTrue();
    assertThat(run.warnings).as(site).noneMatch(warning -> warning.contains("replay"));
  }
}
