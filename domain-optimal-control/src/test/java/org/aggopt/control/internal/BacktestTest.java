package org.aggopt.control.internal;

import static org.aggopt.control.internal.Sites.SESSIONS;
import static org.aggopt.control.internal.Sites.at;
import static org.aggopt.control.internal.Sites.powers;
import static org.aggopt.control.internal.Sites.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aggopt.api.result.Status;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The back-test, against closed forms and against the replans that it stands for. */
class BacktestTest {
  private static final LocalDateTime START = LocalDateTime.of(2025, 1, 30, 0, 0);
  private static final int HOURS = 4 * 24;
  private static final String PRICES =
      "--demand-charge 5 --billing-period month --time-step 1h --tariff";

  private final Path folder;

  private record Stay(int id, LocalDateTime from, LocalDateTime to, double kwh) {
    @Override
    public String toString() {
      return id + "," + from + "," + to + "," + kwh + ",7";
    }
  }

  BacktestTest(@TempDir Path folder) {
    this.folder = folder;
  }

  /** Four a day, over the end of a month, each at a multiple of some minutes. */
  private static List<Stay> stays(int minutes) {
    Random random = new Random(2);
    List<Stay> stays = new ArrayList<>();
    for (int id = 0; id < 16; id++) {
      LocalDateTime from =
          START
              .plusDays(id / 4)
              .plusMinutes((long) minutes * random.nextInt(360 / minutes, 840 / minutes));
      int hours = random.nextInt(3, 10);
      stays.add(new Stay(id, from, from.plusHours(hours), random.nextDouble(3, 4 * hours)));
    }
    stays.sort(Comparator.comparing(Stay::from));
    return stays;
  }

  private Path file(Stream<Stay> stays) {
    return Run.file(
        folder,
        Stream.concat(Stream.of(SESSIONS), stays.map(Stay::toString)).toArray(String[]::new));
  }

  private Run<Schedule> site(Stream<Stay> stays, LocalDateTime start, long hours, Object... more) {
    Path tariff = Run.file(folder, "time,price", "00:00,0.1", "12:00,0.3", "16:00,0.15");
    Stream<Object> line =
        Stream.of("--ev", file(stays), PRICES, tariff, "--start", start, "--horizon", hours + "h");
    return run(Stream.concat(line, Stream.of(more)).toArray()).solve();
  }

  private static double[] load(Run<Schedule> run) {
    return run.column("aggregate.csv", 3).stream().mapToDouble(kw -> (Double) kw).toArray();
  }

  private static double sum(Run<Schedule> run, int column) {
    return run.column("bill.csv", column).stream().mapToDouble(cell -> (Double) cell).sum();
  }

  /** Alone, a spreads its 8 kWh over four hours; b then needs 6 kW in the last two. */
  @Test
  void paysForWhatItCouldNotKnow() {
    Path cars =
        Run.file(
            folder,
            SESSIONS,
            "a," + at(0) + "," + at(4) + ",8,10",
            "b," + at(2) + "," + at(4) + ",12,10");
    String prices = "--demand-charge 1 --time-step 1h --charging continuous";
    Run<Schedule> run = run("--ev", cars, prices, "--backtest").solve();

    assertThat(load(run)).containsExactly(new double[] {2, 2, 8, 8}, within(1e-6));
    assertThat(
            new double[] {
              run.result().objective(),
              run.result().lowerBound().orElseThrow(),
              sum(run, 2),
              sum(run, 3),
              sum(run, 4)
            })
        .containsExactly(new double[] {8, 6, 8, 10, 6}, within(1e-6));
    assertThat(run.result().status()).isEqualTo(Status.CONVERGED);
    assertThat(run.headline).contains("That is 50.0% of the 4.00 that hindsight saves.");
    assertThat(run.lanes).extracting(lane -> lane.name()).containsExactly("a", "b");
    assertThat(run("--ev", cars, prices).solve().headline)
        .anyMatch(note -> note.contains("assumes foresight of every arrival"));
  }

  /** Hindsight would serve both, but a waits for the cheap hour, which b then needs. */
  @Test
  void keepsTheLimitAndSaysWhoWentShort() {
    Path cars =
        Run.file(
            folder,
            SESSIONS,
            "a," + at(0) + "," + at(2) + ",6,6",
            "b," + at(1) + "," + at(2) + ",4,6");
    Run<Schedule> run =
        run(
                "--ev",
                cars,
                "--tariff",
                Sites.hourly(folder, 0.5, 0.1),
                "--site-limit 6 --time-step 1h --charging continuous --backtest")
            .solve();

    assertThat(load(run)).containsExactly(new double[] {0, 6}, within(1e-6));
    assertThat(run.result().excess()).isEmpty();
    assertThat(run.result().objective()).isCloseTo(0.6, within(1e-6));
    assertThat(run.column("unmet.csv", 5).stream().mapToDouble(kwh -> (Double) kwh).sum())
        .isCloseTo(4, within(1e-6));
    assertThat(run.headline).contains("The devices get 4 kWh less than without control.");
  }

  @Test
  void aLimitThatNoPlanKeepsIsReported() {
    Path cars = Run.file(folder, SESSIONS, "a," + at(0) + "," + at(1) + ",2,6");
    Run<Schedule> run =
        run(
                "--ev",
                cars,
                "--base-load",
                Sites.hourly(folder, 1, 1, 9),
                "--tariff 0.1 --site-limit 6 --time-step 1h --horizon 3h --backtest")
            .solve();

    assertThat(run.result().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(powers(run, "a", 3)).containsExactly(new double[] {2, 0, 0}, within(1e-6));
  }

  /** Each replan covers the stays of those present, and learns all else from the plan before it. */
  @Test
  void isWhatReplanningAtEachArrivalGives() throws IOException {
    List<Stay> stays = stays(60);
    double[] followed = new double[HOURS];
    List<Object> earlier = List.of();
    int hedged = 0;
    for (LocalDateTime now : stays.stream().map(Stay::from).distinct().toList()) {
      List<Stay> present =
          stays.stream().filter(stay -> !stay.from.isAfter(now) && stay.to.isAfter(now)).toList();
      long hours =
          present.stream()
              .mapToLong(stay -> Duration.between(now, stay.to).toHours())
              .max()
              .orElseThrow();
      Stream<Object> options =
          Stream.concat(Stream.of("--charging continuous --now", now), earlier.stream());
      Run<Schedule> plan = site(present.stream(), now, hours, options.toArray());
      System.arraycopy(
          load(plan), 0, followed, (int) Duration.between(START, now).toHours(), (int) hours);
      earlier = List.of("--replan", Sites.saved(plan, folder));

      assertThat(plan.result().objective()).isCloseTo(sum(plan, 2), within(1e-8));
      hedged += plan.headline.stream().anyMatch(note -> note.contains("keeps room")) ? 1 : 0;
    }

    assertThat(hedged).isGreaterThan(5);
    assertThat(load(site(stays.stream(), START, HOURS, "--charging continuous --backtest")))
        .containsExactly(followed, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"continuous", "on-off"})
  void meetsEveryNeedWithABatteryAndNeverSeesTheFuture(String charging) {
    List<Stay> stays = stays(10);
    Path battery =
        Run.file(
            folder, "id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh", "store,10,4,0.9,5,5");
    Object[] options = {
      "--battery", battery, "--export-tariff 0 --backtest --charging " + charging
    };
    Run<Schedule> run = site(stays.stream(), START, HOURS, options);
    int before = (int) Duration.between(START, stays.get(10).from).toHours();

    assertThat(run.summary).containsEntry("Needs", "all met");
    assertThat(
            run.rows("solution.csv").stream()
                .filter(row -> !row.get(0).equals("store"))
                .mapToDouble(row -> (Double) row.get(2))
                .sum())
        .isCloseTo(stays.stream().mapToDouble(Stay::kwh).sum(), within(1e-5));
    assertThat(run.column("states.csv", 3))
        .allSatisfy(kwh -> assertThat((Double) kwh).isBetween(-1e-6, 10 + 1e-6));
    assertThat(run.result().objective())
        .isCloseTo(sum(run, 2), within(1e-8))
        .isBetween(sum(run, 4), sum(run, 3));
    assertThat(Arrays.copyOf(load(site(stays.stream().limit(10), START, HOURS, options)), before))
        .containsExactly(Arrays.copyOf(load(run), before), within(1e-9));
  }
}
