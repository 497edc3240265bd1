package org.aggopt.control.internal;

import static org.aggopt.control.internal.Sites.SESSIONS;
import static org.aggopt.control.internal.Sites.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the same files, the rest of a plan is still open to a replan. */
class ReplanBoundTest {
  private static final int HOURS = 6;
  private static final String VEHICLES =
      SESSIONS
          + ",min_power_kw,unmet_cost,max_discharge_kw,capacity_kwh,start_kwh,min_kwh,efficiency,wear_per_kwh,taper_from";

  private final Path folder;

  ReplanBoundTest(@TempDir Path folder) {
    this.folder = folder;
  }

  /** It buys 20 kWh at 0.1, sells them at 0.5, and pays 0.05 for each of the 10 that it lacks. */
  @Test
  void aVehicleMaySellWhatItBoughtBeforeTheReplan() throws IOException {
    Path van =
        Run.file(
            folder, VEHICLES, "van,2025-01-15 00:00,2025-01-15 04:00,10,10,,0.05,10,60,20,,,,");
    Path tariff = Sites.hourly(folder, 0.1, 0.1, 0.5, 0.5);
    List<Object> files = List.of("--ev", van, "--tariff", tariff, "--export-tariff", tariff);

    Run<Schedule> later = replan(files, run(files.toArray()).solve(), "02:00");

    assertThat(later.result().objective()).isCloseTo(-7.5, within(1e-9));
    assertThat(later.result().lowerBound().orElseThrow()).isCloseTo(-7.5, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"vehicle", "feeding", "tapering", "battery", "thermostat"})
  void theBoundOfAReplanNeverPassesTheEarlierCost(String kind) throws IOException {
    for (int seed : new int[] {0, 1, 2, 3, 65, 119, 151}) {
      Random random = new Random(seed);
      Path tariff = Sites.hourly(folder, random.doubles(HOURS, -0.05, 0.5).toArray());
      List<Object> files = new ArrayList<>(device(kind, random));
      files.addAll(List.of("--tariff", tariff, "--export-tariff", tariff));
      files.add("--start 2025-01-15 --horizon 6h --time-step 1h");
      files.add("--charging " + (random.nextBoolean() ? "on-off" : "continuous"));
      Run<Schedule> earlier = run(files.toArray()).solve();

      for (String now : List.of("01:00", "02:20", "04:00")) {

        Run<Schedule> later = replan(files, earlier, now);
        assertThat(later.result().lowerBound().orElseThrow())
            .as("seed %d at %s", seed, now)
            .isLessThanOrEqualTo(earlier.result().objective() + 1e-7);
        earlier = later;
      }
    }
  }

  private Run<Schedule> replan(List<Object> files, Run<Schedule> earlier, String now)
      throws IOException {
    List<Object> line = new ArrayList<>(files);
    line.addAll(List.of("--now 2025-01-15T" + now + " --replan", Sites.saved(earlier, folder)));
    return run(line.toArray()).solve();
  }

  private List<Object> device(String kind, Random random) {
    return switch (kind) {
      case "battery" ->
          List.of(
              "--battery",
              Run.file(
                  folder,
                  "id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh,self_discharge_per_h,taper_from,wear_per_kwh",
                  row(
                      "store,10,4,0.9,%.1f,%.1f,%s,%s,%s",
                      random.nextDouble(10),
                      random.nextDouble(8),
                      maybe(random, 0.02),
                      maybe(random, 0.7),
                      maybe(random, 0.03))));
      case "thermostat" ->
          List.of(
              "--thermostat",
              Run.file(
                  folder,
                  "id,r_c_per_kw,c_kwh_per_c,power_kw,cop,min_c,max_c,start_c,min_on_minutes",
                  row("home,5,6,3,3,18,23,%.1f,%s", random.nextDouble(18, 22), maybe(random, 120))),
              "--outdoor",
              Sites.hourly(folder, random.doubles(HOURS, -5, 5).toArray()));
      default -> List.of("--ev", Run.file(folder, VEHICLES, vehicle(kind, random)));
    };
  }

  private static String vehicle(String kind, Random random) {
    String stay =
        row(
            "van,2025-01-15 00:%02d,2025-01-15 05:%02d,%.1f,8,%s,%s,",
            random.nextInt(60),
            random.nextInt(60),
            random.nextDouble(30),
            maybe(random, random.nextInt(2, 7)),
            maybe(random, 0.2));
    return stay
        + switch (kind) {
          case "vehicle" -> row(",,,,%s,,", maybe(random, 0.9));
          case "tapering" -> row(",50,%.1f,,%s,,0.6", random.nextDouble(30), maybe(random, 0.9));
          default ->
              row(
                  "6,50,%.1f,12,%s,%s,",
                  random.nextDouble(30), maybe(random, 0.9), maybe(random, 0.02));
        };
  }

  private static String maybe(Random random, Number value) {
    return random.nextBoolean() ? value.toString() : "";
  }

  @SuppressWarnings("AnnotateFormatMethod") // A test's own shorthand.
  private static String row(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
