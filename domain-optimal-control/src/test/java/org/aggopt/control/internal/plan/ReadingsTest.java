package org.aggopt.control.internal.plan;

import static org.aggopt.control.internal.Sites.SESSIONS;
import static org.aggopt.control.internal.Sites.at;
import static org.aggopt.control.internal.Sites.powers;
import static org.aggopt.control.internal.Sites.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.aggopt.control.internal.Sites;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.testing.Run;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meters and sensors overrule a plan, and what they read is carried from plan to plan. */
class ReadingsTest {
  private static final Offset<Double> NEAR = within(1e-6);

  private final Path folder;

  ReadingsTest(@TempDir Path folder) {
    this.folder = folder;
  }

  /** Left alone, the van draws 4, 4, 0 and 2 kW, and the battery fills in the first two hours. */
  private Run<Schedule> site(double startKwh, Object... options) {
    Object[] files = {
      "--ev",
          Run.file(
              folder,
              SESSIONS + ",capacity_kwh,start_kwh",
              "van," + at(0) + "," + at(4) + ",10,4,50,20"),
      "--battery",
          Run.file(
              folder,
              "id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh",
              "store,8,4,1," + startKwh + ",8"),
      "--thermostat",
          Run.file(
              folder,
              "id,r_c_per_kw,c_kwh_per_c,power_kw,cop,min_c,max_c,start_c",
              "home,5,6,3,3,18,23,21"),
      "--outdoor", Sites.hourly(folder, 10, 8, 6, 4),
      "--tariff", Sites.hourly(folder, 0.1, 0.2, 0.5, 0.3),
      "--export-tariff 0 --time-step 1h --charging continuous"
    };
    return run(Stream.concat(Stream.of(files), Stream.of(options)).toArray());
  }

  private Run<Schedule> read(String... rows) throws IOException {
    Path readings =
        Run.file(
            folder,
            Stream.concat(Stream.of("id,time,energy_kwh,state"), Stream.of(rows))
                .toArray(String[]::new));
    return site(
        0,
        "--now",
        at(2),
        "--replan",
        Sites.saved(site(0).solve(), folder),
        "--readings",
        readings);
  }

  private static double state(Run<Schedule> run, String device, int hour) {
    return run.rows("states.csv").stream()
        .filter(
            row ->
                row.get(0).equals(device) && row.get(1).equals(at(hour).replace(' ', 'T') + ":00"))
        .mapToDouble(row -> (Double) row.get(3))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aMeterCorrectsThePastBetweenItsReadings() throws IOException {
    Run<Schedule> run = read("van," + at(2) + ",5,", "van," + at(1) + ",1,").solve();

    double[] powers = powers(run, "van", 4);
    assertThat(new double[] {powers[0], powers[1], powers[2] + powers[3]})
        .containsExactly(new double[] {1, 4, 5}, NEAR);
  }

  @Test
  void aSensorSetsTheStateOfEveryKindAndLaterPlansKeepIt() throws IOException {
    Run<Schedule> run =
        read("van," + at(2) + ",,24", "store," + at(2) + ",,1", "home," + at(2) + ",,19").solve();
    Run<Schedule> later =
        site(0, "--now", at(3), "--start", at(3), "--replan", Sites.saved(run, folder)).solve();

    assertThat(powers(run, "van", 4)).endsWith(new double[] {2, 4}, NEAR);
    assertThat(powers(run, "store", 4)).endsWith(new double[] {3, 4}, NEAR);
    assertThat(state(run, "home", 2)).isEqualTo(19);
    assertThat(powers(later, "van", 4)[3]).isCloseTo(4, NEAR);
    assertThat(state(later, "store", 3)).isCloseTo(4, NEAR);
    assertThat(state(later, "home", 3)).isCloseTo(state(run, "home", 3), NEAR);
  }

  @Test
  void aChangedStartIsForTheStartOfTodaysHorizon() throws IOException {
    Path first = Sites.saved(site(0).solve(), folder);

    assertThat(
            state(site(6, "--now", at(1), "--start", at(1), "--replan", first).solve(), "store", 1))
        .isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vam,2025-01-15 02:00,5,|no device has the id",
        "van,2025-01-15 02:01,5,|later than --now",
        "van,2025-01-15 02:00,5200,|cannot have drawn",
        "store,2025-01-15 02:00,,80|cannot hold 80",
        "home,2025-01-15 02:00,3,|give its state"
      })
  void aReadingThatCannotBeIsRefused(String row, String words) throws IOException {
    assertThatThrownBy(read(row)::load).hasMessageContainingAll("line 2", words);
  }

  @Test
  void aVehicleWithNoDepartureStaysForTheDefaultAndThenForAnother() {
    Path van = Run.file(folder, SESSIONS, "van," + at(0) + ",,4,4");

    assertThatThrownBy(run("--ev", van)::load).hasMessageContaining("--default-stay");
    assertThat(run("--ev", van, "--default-stay 2h").solve().summary.get("Horizon"))
        .startsWith("8 steps");
    assertThat(run("--ev", van, "--default-stay 2h --now", at(3)).solve().summary.get("Horizon"))
        .startsWith("16 steps");
  }
}
