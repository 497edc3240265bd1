package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aggopt.api.input.Clock;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZonesTest extends Fixture {
  private static final Optional<ZoneId> PARIS = Optional.of(ZoneId.of("Europe/Paris"));

  private Series series(String header, String suffix, Optional<ZoneId> zone) {
    String text = "%s;x\n2025-07-01 08:00%s;1\n2025-07-01 09:00%2$s;2\n".formatted(header, suffix);
    return inputs().series(save(text), Optional.empty(), "--column", zone);
  }

  private Clock clock(String... times) {
    return Clock.of(
        Optional.empty(),
        Stream.of(times)
            .map(time -> inputs().time(time, time, Optional.empty()).stated())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "time, '', LOCAL, 06:00",
    "time (est.), '', LOCAL, 06:00",
    "time, Z, FIXED, 08:00",
    "time, +03:00, OFFSET, 05:00",
    "time, +03:00[Europe/Helsinki], NAMED, 05:00",
    "time_utc, '', FIXED, 08:00",
    "Time (GMT+1), '', FIXED, 07:00",
    "MTU (EET/EEST), '', NAMED, 05:00",
    "time [America/New_York], '', NAMED, 12:00",
    "time [America/New_York], Z, NAMED, 08:00",
    "Time (EST), '', FIXED, 13:00",
    "Time (EST/EDT), '', NAMED, 12:00",
    "time;timezone, ;UTC, FIXED, 08:00",
    "time;Time Zone, ;EDT, NAMED, 12:00",
    "time;timezone, Z;America/Denver, NAMED, 08:00",
    "SETTLEMENTDATE, '', FIXED, 21:00"
  })
  void aFileStatesItsZone(String header, String suffix, StatedZone.Kind kind, String utc) {
    Series series = series(header, suffix, PARIS);
    assertThat(series.stated().kind()).isEqualTo(kind);
    assertThat(series.start().atZone(ZoneOffset.UTC).toLocalTime()).isEqualTo(utc);
  }

  @Test
  void pvgisWritesUtc() {
    assertThat(stays("a,b\n20250701:0810,20250701:0910\n").get(0).at(0))
        .isEqualTo("2025-07-01T08:10:00Z");
  }

  @Test
  void aFilesZoneOverrulesItsHeaderButNotAnOffset() {
    options.put("file-zone", "data.csv=Asia/Dubai");
    assertThat(series("time_utc", "", PARIS).start()).isEqualTo("2025-07-01T04:00:00Z");
    assertThat(series("time", "", PARIS).stated().kind()).isEqualTo(StatedZone.Kind.FIXED);
    assertThat(series("time", "Z", PARIS).start()).isEqualTo("2025-07-01T08:00:00Z");
  }

  @Test
  void localTimesFollowOnlyAZoneThatIsSurelyLocal() {
    String local = "2025-03-20 08:00";
    String winter = "2025-03-20 08:00+01:00";
    String named = "2025-03-20 08:00+01:00[Europe/Paris]";
    Instant start = Instant.parse("2025-03-20T00:00:00Z");
    assertThat(clock(local).zone()).isEmpty();
    assertThat(clock(local + "Z", winter).zone()).contains(ZoneOffset.ofHours(1));
    assertThat(clock(local, local + "Z", named).zone()).isEqualTo(PARIS);
    assertRefused(() -> clock(local, local + "Z"), "UTC", "--time-zone");
    assertRefused(() -> clock(local, winter, local + "+02:00"), "UTC+01:00", "--time-zone");
    assertRefused(() -> clock(local + "Z").local("--rate", start, start), "--rate", "--time-zone");

    Instant april = start.plus(Duration.ofDays(14));
    clock(local, winter).requireOver(start, start.plus(Duration.ofDays(5)));
    clock(local, named).requireOver(start, april);
    clock(winter).requireOver(start, april);
    clock(local, local + "+05:30").requireOver(start, april);
    assertRefused(
        () -> clock(local, winter).requireOver(start, april), "2025-03-30", "--time-zone");
  }

  @Test
  void aRecordInTheHourThatOccursTwiceNeedsAChoice() {
    String text = "a,b\n2025-10-26 02:30,2025-10-26 07:00\n2025-10-26 02:50,2025-10-26 02:10\n";
    assertThat(stays(text).get(0).problem(0)).get().asString().contains("--repeated-hour");
    for (String choice : List.of("first", "second")) {
      options.put("repeated-hour", choice);
      List<Times> stays = stays(text);
      assertThat(stays.get(0).at(0))
          .isEqualTo(choice.equals("first") ? "2025-10-26T00:30:00Z" : "2025-10-26T01:30:00Z");
      assertThat(Duration.between(stays.get(0).at(1), stays.get(1).at(1))).hasMinutes(20);
    }
  }

  private List<Times> stays(String text) {
    Table table = table(text);
    return table.times(List.of(List.of(table.column("a")), List.of(table.column("b"))), PARIS);
  }

  @Test
  void dottedDatesAreDayFirst() {
    assertThat(stays("a,b\n11.06.2025,1.7.25\n").get(0).at(0)).isEqualTo("2025-06-10T22:00:00Z");
    assertThat(stays("a,b\n06.11.2025,06.13.2025\n").get(0).at(0))
        .isEqualTo("2025-06-10T22:00:00Z");
    assertThat(inputs().time("--start", "11.06.2025 8:00", PARIS).at(0))
        .isEqualTo("2025-06-11T06:00:00Z");
    assertRefused(() -> inputs().time("--start", "11/06/2025", PARIS), "--start", "2025-01-15");
    assertRefused(() -> inputs().time("--now", "2025-10-26 02:30", PARIS), "twice", "+02:00");
  }
}
