package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest extends Fixture {
  private static final Optional<ZoneId> PARIS = Optional.of(ZoneId.of("Europe/Paris"));
  private static final Duration HOUR = Duration.ofHours(1);

  private Times times(Optional<ZoneId> zone, String... cells) {
    Table table = table("t;x\n" + String.join(";1\n", cells) + ";1\n");
    return table.times(List.of(List.of(table.column("t"))), zone).get(0);
  }

  private Series series(String text, Optional<ZoneId> zone) {
    return inputs().series(save(text), Optional.empty(), "--load-column", zone);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2019-01-15T18:30",
        "2019-01-15 18:30:00",
        "2019-01-15T18:30:00.000Z",
        "2019-01-15T19:30:00+01:00",
        "2019-01-15 13:30:00 -0500",
        "2019-01-15T19:30+01:00[Europe/Paris]",
        "2019-01-16 00:00+5:30",
        "2019/1/15 18:30",
        "20190115T183000Z",
        "201901151830",
        "15/01/2019 18:30",
        "15.01.2019, 18:30",
        "15-1-2019 18h30",
        "1/15/2019 6:30 PM",
        "1/15/19 6:30:00\u202fp.m.",
        "Tue, 15 Jan 2019 18:30:00 GMT",
        "Tue, 15 Jan 2019 10:30:00 PST",
        "15-JAN-19 18:30",
        "January 15, 2019 at 6:30pm",
        "Tue Jan 15 18:30:00 2019",
        "Tue Jan 15 19:30:00 CET 2019",
        "Tue Jan 15 2019 19:30:00 GMT+0100 (Central European Time)",
        "1547577000",
        "1547577000000"
      })
  void spellings(String text) {
    assertThat(times(Optional.empty(), text).at(0)).isEqualTo("2019-01-15T18:30:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2018-02-29 10:00",
        "2019-01-15 24:01",
        "2019-01-15 10:60",
        "31/04/2019",
        "2019-01-15 13:00 PM",
        "2019-01-15 8.50",
        "2019-01-15 10:00 IST",
        "18:30",
        "43480.5",
        "soon"
      })
  void impossibleTimesAreProblemsOfTheirRow(String text) {
    Times times = times(Optional.empty(), "2019-01-01", text, "2019-01-02");
    assertThat(times.problem(0)).isEmpty();
    assertThat(times.problem(1)).get().asString().contains(text);
    assertRefused(() -> times.at(1), "line 3", text);
  }

  @Test
  void midnightAndNoon() {
    Times times =
        times(Optional.empty(), "2019-12-31 24:00", "2019-12-31 12:00 AM", "2019-12-31 12 PM");
    assertThat(List.of(times.at(0), times.at(1), times.at(2)))
        .map(Instant::toString)
        .containsExactly("2020-01-01T00:00:00Z", "2019-12-31T00:00:00Z", "2019-12-31T12:00:00Z");
  }

  @Test
  void theOrderIsNeverGuessed() {
    assertRefused(
        () -> times(Optional.empty(), "01/01/2019", "01/02/2019"),
        "line 3",
        "01/02/2019",
        "--date-order");
    assertRefused(() -> times(Optional.empty(), "13/01/2019", "01/13/2019"), "--date-order");
    assertRefused(() -> times(Optional.empty(), "19-01-15"), "year-first");
    assertThat(times(Optional.empty(), "01/02/2019", "01/13/2019").at(0))
        .isEqualTo("2019-01-02T00:00:00Z");
    Table table = table("a,b\n01/02/2019,13/02/2019\n");
    assertThat(
            table
                .times(
                    List.of(List.of(table.column("a")), List.of(table.column("b"))),
                    Optional.empty())
                .get(0)
                .at(0))
        .isEqualTo("2019-02-01T00:00:00Z");
    options.put("date-order", "day-first");
    assertThat(times(Optional.empty(), "01/02/2019").at(0)).isEqualTo("2019-02-01T00:00:00Z");
  }

  @Test
  void zones() {
    assertThat(times(Optional.empty(), "2019-01-15 10:00").zone()).isEmpty();
    assertThat(times(Optional.empty(), "2019-01-15 10:00+01:00", "2019-07-15 10:00+02:00").zone())
        .contains(ZoneOffset.ofHours(1));
    assertThat(times(PARIS, "2019-03-31 02:30").problem(0))
        .get()
        .asString()
        .contains("does not exist");
    assertRefused(
        () -> times(Optional.empty(), "2019-01-15 10:00Z", "2019-01-15 11:00"),
        "line 3",
        "--time-zone");
    Table table = table("a,b\n2019-10-27 02:50,2019-10-27 02:10\n");
    List<Times> stay =
        table.times(List.of(List.of(table.column("a")), List.of(table.column("b"))), PARIS);
    assertThat(Duration.between(stay.get(0).at(0), stay.get(1).at(0))).hasMinutes(20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,kw\n2019-01-15T00:00,4\n2019-01-15T01:30,8\n",
        ",kw\n2019-01-15 01:30:00,8\n2019-01-15 00:00:00,4\n",
        "2019-01-15 00:00,4\n2019-01-15 01:30,8\n",
        "site;kw;Heures;Date\nA;4;24:00;14/01/2019\nA;8;1:30;15/01/2019\n",
        "20190115T0000 4\n20190115T0130 8\n",
        "2019-01-15 00:00 4\n2019-01-15 01:30 8\n",
        "end,start,kw\n2019-01-15 01:30,2019-01-15 00:00,4\n2019-01-15 03:00,2019-01-15 01:30,8\n",
        "timestamp,kw\n1547510400,4\n1547515800,8\n"
      })
  void aValueHoldsUntilTheNext(String text) {
    Series series = series(text, Optional.empty());
    assertThat(series.start()).isEqualTo("2019-01-15T00:00:00Z");
    assertThat(series.means(series.start(), HOUR, 3)).containsExactly(4, 6, 8);
    assertRefused(
        () -> series.means(series.start(), HOUR, 4), "2019-01-15T03:00", "2019-01-15T04:00");
  }

  @Test
  void daysOf23And25Hours() {
    Series spring =
        series("t,x\n2019-03-31 01:00,1\n2019-03-31 03:00,2\n2019-03-31 04:00,3\n", PARIS);
    assertThat(spring.means(spring.start(), HOUR, 3)).containsExactly(1, 2, 3);
    List<String> rows =
        new ArrayList<>(
            List.of(
                "2019-10-27 01:00,1",
                "2019-10-27 02:00,2",
                "2019-10-27 02:00,3",
                "2019-10-27 03:00,4"));
    for (int turn = 0; turn < 2; turn++, Collections.reverse(rows)) {
      Series autumn = series("t,x\n" + String.join("\n", rows), PARIS);
      assertThat(autumn.means(autumn.start(), HOUR, 4)).containsExactly(1, 2, 3, 4);
    }
    Series zoneless = series("t,x\n" + String.join("\n", rows), Optional.empty());
    assertThat(zoneless.means(zoneless.start(), HOUR, 1)).containsExactly(1);
    assertRefused(() -> zoneless.means(zoneless.start(), HOUR, 2), "lines 3 and 4", "--time-zone");
  }

  @Test
  void aTypicalYearFitsAnyYear() {
    StringBuilder text = new StringBuilder("date,time,x\n");
    for (LocalDate day = LocalDate.of(2001, 1, 1); day.getYear() == 2001; day = day.plusDays(1)) {
      String date =
          day.getMonthValue()
              + "/"
              + day.getDayOfMonth()
              + "/"
              + (1980 + day.getMonthValue() * 7 % 5 * 4);
      text.append("%s,12:00,%s\n%s,24:00,-%2$s\n".formatted(date, day.getDayOfYear(), date));
    }
    Series year = series(text.toString(), Optional.empty());
    Duration half = Duration.ofHours(12);
    assertThat(year.means(Instant.parse("2030-01-01T00:00:00Z"), half, 2)).containsExactly(1, -1);
    assertThat(year.means(Instant.parse("2024-02-28T12:00:00Z"), half, 5))
        .containsExactly(-59, 59, -59, 60, -60);
  }

  @Test
  void seriesFaults() {
    assertRefused(
        () -> series("t,a,b\n2019-01-15,1,2\n2019-01-16,1,x\n", Optional.empty()),
        "--load-column",
        "a, b");
    assertRefused(
        () -> series("t,a\n2019-01-15,1\n2019-01-16,x\n2019-01-17,1\n", Optional.empty()),
        "line 3",
        "\"x\"");
    assertRefused(
        () -> series("t,a\n2019-01-15,1\n2019-01-32,2\n", Optional.empty()),
        "line 3",
        "2019-01-32");
    assertRefused(() -> series("t,a\n2019-01-15,1\n", Optional.empty()), "line 2", "two times");
    assertRefused(() -> series("a\n1\n2\n", Optional.empty()), "no column holds dates");
  }
}
