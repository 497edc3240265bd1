package org.aggopt.control.internal.ocpp;

import static org.aggopt.control.internal.Sites.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.control.internal.Sites;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A depot is replanned for a week, whenever a car comes or goes, while its chargers follow the
 * profiles second by second. Cars come before their time, leave before it, and take less than they
 * are offered.
 */
class WeekTest {
  private static final Instant MONDAY = Instant.parse("2025-03-24T00:00:00Z");
  private static final int HOUR = 3600;
  private static final double SITE_KW = 15;
  private static final double FUSE_AMPERES = 25;
  private static final double KW_PER_AMPERE = 0.23;

  private final Path folder;
  private final List<Car> cars = new ArrayList<>();
  private final Station station = new Station();

  WeekTest(@TempDir Path folder) {
    this.folder = folder;
  }

  /** Times are in seconds from Monday. The line is 0 for a car on three phases. */
  private static final class Car {
    final String id;
    final int booked;
    final int due;
    final int arrives;
    final int leaves;
    final int line;
    final double kwh;
    final double takesAmperes;
    double meter;

    Car(int day, int number, Random random) {
      id = "car-" + day + "-" + number;
      booked = (24 * day + 15) * HOUR + random.nextInt(5 * HOUR);
      due = booked + 9 * HOUR + random.nextInt(4 * HOUR);
      arrives = booked - (random.nextInt(3) == 0 ? random.nextInt(2 * HOUR) : 0);
      leaves = due - (random.nextInt(4) == 0 ? random.nextInt(5 * HOUR) : 0);
      line = random.nextInt(4);
      kwh = phases() * (4 + random.nextInt(80) / 10.0);
      takesAmperes = random.nextInt(4) == 0 ? 10 : 16;
    }

    int phases() {
      return line == 0 ? 3 : 1;
    }

    /** As the back office knows it at a time. */
    String row(int now) {
      return String.join(
          ",",
          id,
          time(now >= arrives ? arrives : booked),
          time(now >= leaves ? leaves : due),
          "" + kwh,
          "16",
          "" + phases(),
          line == 0 ? "" : "L" + line,
          "board");
    }
  }

  private static String time(int second) {
    return MONDAY.plusSeconds(second).toString();
  }

  @ParameterizedTest
  @CsvSource({"1, A", "2, W"})
  void noLimitIsPassedAndEnergyAddsUp(int seed, String unit) throws IOException {
    Random random = new Random(seed);
    for (int number = 0; number < 28; number++) {
      cars.add(new Car(number / 4, number, random));
    }
    int[] events =
        cars.stream()
            .flatMapToInt(car -> IntStream.of(car.arrives, car.leaves))
            .sorted()
            .distinct()
            .toArray();
    List<Object> earlier = List.of();
    for (int event = 0; event < events.length; event++) {
      int now = events[event];
      Run<Schedule> plan = plan(now, unit, earlier);
      station.receive(plan);
      earlier = List.of("--replan", Sites.saved(plan, folder));
      for (Car car : cars.stream().filter(car -> car.leaves == now).toList()) {
        List<Object> outcome =
            plan.rows("devices.csv").stream()
                .filter(row -> row.get(0).equals(car.id))
                .findFirst()
                .orElseThrow();
        assertThat((Double) outcome.get(4)).as(car.id).isCloseTo(car.meter, within(1e-6));
      }
      follow(now, event + 1 < events.length ? events[event + 1] - now : 0, unit);
    }

    assertThat(cars)
        .filteredOn(car -> car.leaves == car.due && car.takesAmperes == 16)
        .hasSizeGreaterThan(10)
        .allSatisfy(car -> assertThat(car.meter).as(car.id).isCloseTo(car.kwh, within(0.05)));
  }

  /** A car that follows its profile is read only when it leaves, so the accounts must carry it. */
  private Run<Schedule> plan(int now, String unit, List<Object> earlier) {
    List<Car> known =
        cars.stream().filter(car -> car.booked < now + 6 * HOUR && car.leaves >= now).toList();
    List<String> readings =
        known.stream()
            .filter(car -> car.arrives < now && (car.takesAmperes < 16 || car.leaves == now))
            .map(car -> car.id + "," + time(now) + "," + car.meter)
            .toList();
    List<Object> line = new ArrayList<>(earlier);
    line.addAll(
        List.of(
            "--ev",
            file(
                "id,arrival,departure,energy_kwh,max_current_a,phases,phase,node",
                known.stream().map(car -> car.row(now)).toList()),
            "--network",
            file("node,parent,limit_a", List.of("board,," + FUSE_AMPERES)),
            "--tariff",
            file("time,price", List.of("00:00,0.1", "03:00,0.2", "07:00,0.3", "22:00,0.15")),
            "--time-zone Europe/Paris --time-step 1h --unmet-cost 2 --site-limit " + SITE_KW,
            "--ocpp 1.6 --ocpp-unit " + unit + " --now " + time(now)));
    if (!readings.isEmpty()) {
      line.addAll(List.of("--readings", file("id,time,energy_kwh", readings)));
    }
    return run(line.toArray()).solve();
  }

  private Path file(String header, List<String> rows) {
    return Run.file(folder, Stream.concat(Stream.of(header), rows.stream()).toArray(String[]::new));
  }

  /** Checks what the profiles allow, which is more than the cars draw. */
  private void follow(int from, int seconds, String unit) {
    double[][] amperes = new double[3][seconds];
    for (Car car : cars.stream().filter(car -> car.arrives <= from && car.leaves > from).toList()) {
      double[] limits = station.limits(car.id, MONDAY.plusSeconds(from), seconds);
      for (int second = 0; second < seconds; second++) {
        double offered = unit.equals("A") ? limits[second] : limits[second] / 230 / car.phases();
        if (offered != 0 && !(offered >= 6 && offered <= 16)) {
          throw new AssertionError(
              car.id + " is offered " + offered + " A at " + time(from + second));
        }
        for (int line = 1; line <= 3; line++) {
          amperes[line - 1][second] += car.line == 0 || car.line == line ? offered : 0;
        }
        double kw = Math.min(offered, car.takesAmperes) * car.phases() * KW_PER_AMPERE;
        car.meter = Math.min(car.kwh, car.meter + kw / HOUR);
      }
    }
    assertThat(Arrays.stream(amperes).flatMapToDouble(Arrays::stream).max().orElse(0))
        .isLessThanOrEqualTo(FUSE_AMPERES + 1e-9);
    assertThat(
            IntStream.range(0, seconds)
                    .mapToDouble(at -> amperes[0][at] + amperes[1][at] + amperes[2][at])
                    .max()
                    .orElse(0)
                * KW_PER_AMPERE)
        .isLessThanOrEqualTo(SITE_KW + 1e-9);
  }
}
