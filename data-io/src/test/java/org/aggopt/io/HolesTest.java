package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the rows of these tests, D stands for 20 January 2025, and a slash parts the lines. */
class HolesTest extends Fixture {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Instant EIGHT = Instant.parse("2025-01-20T08:00:00Z");

  private Series series(String lines, Optional<ZoneId> zone) {
    String text = lines.replace("D", "2025-01-20 ").replace(" / ", "\n");
    return inputs().series(save(text), Optional.empty(), "--column", zone).in(to(Unit.KILOWATT));
  }

  private void assertMeans(String lines, String expected) {
    double[] means = Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(series(lines, Optional.empty()).means(EIGHT, HOUR, means.length))
        .containsExactly(means, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t,x / D8:00,3 / D9:00,1 / D11:00,5 / D12:00,4 | 3 1 1 5 | 3 1 3 5
      t,x / D8:00,3 / D9:00,1 / D10:00, / D11:00,5 | 3 1 1 5 | 3 1 3 5
      t,x / D8:00,3 / D9:00,NaN / D10:00,NaN / D11:00,6 | 3 3 3 6 | 3 4 5 6
      t,x / D8:00, / D9:00,1 / D10:00,2 / D11:00, | 1 1 2 2 | 1 1 2 2
      end,x / D9:00,3 / D10:00,1 / D12:00,5 / D13:00,4 | 3 1 1 5 | 3 1 3 5
      from,to,x / D8:00,D9:00,3 / D11:00,D12:00,6 | 3 3 3 6 | 3 4 5 6
      time,until,x / D8:00,D8:59:59,3 / D11:00,D11:59,6 | 3 3 3 6 | 3 4 5 6
      t,duration (min),x / D8:00,60,3 / D11:00,60,6 | 3 3 3 6 | 3 4 5 6
      t,x / D8:00/PT1H,3 / D11:00/PT1H,6 | 3 3 3 6 | 3 4 5 6
      from,to,x / 8:00,9:00,3 / 11:00,12:00,6 | 3 3 3 6 | 3 4 5 6
      date,hour,x / D,0,1 / D,8,3 / D,11,6 | 3 3 3 6 | 3 4 5 6
      t,kWh / D8:00,1 / D8:30,1 / D9:00,1 / D10:00,2.5 / D10:30,1 | 2 2 3.5 | 2 2.75 3.5
      """)
  void aHoleIsRefusedUnlessItIsFilled(String lines, String held, String joined) {
    assertRefused(() -> assertMeans(lines, held), "data.csv, line ", "no value from", "--fill");
    options.put("fill", "hold");
    assertMeans(lines, held);
    options.put("fill", "data.csv=linear");
    assertMeans(lines, joined);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t,x / D0:00,3 / D9:00,1 / D11:00,5 / D22:00,4 | 3 1 1 5
      t,x / D8:00,3 / D9:00,1 / D12:00,5 | 3 1 1 1 5
      t,x / 7:00,3 / 23:00,1 | 3 3 3
      t,x / 0:00,1 / 6:00,3 / 12:00,2 | 3 3 3 3 2
      t,x / 0:00,1 / 7:00,2 / 8:00,3 / 9:00,4 / 17:00,5 / 21:00,2 | 3 4 4
      t,x / 2025-01-19 7:00,3 / 2025-01-19 23:00,1 / D7:00,3 / D23:00,1 | 3 3
      hour,x / 0,1 / 9,2 / 11,3 / 22,1 | 1 2 2 3 3
      t,x / D8:00,1 / D9:00,2 / D10:00,3 / D10:15,3 / D10:30,5 / D10:45,5 | 1 2 4
      t,x / D8:00,1 / D9:00,2 / D10:00,3 / D11:00,4 / D20:00,5 | 1 2 3 4
      from,to,x / 2024-12-01,2025-01-19,1 / 2025-01-20,2025-01-20,2 | 2 2
      from,to,x / 2024-12-01,2025-01-20,1 / 2025-01-20,2025-03-01,2 | 2 2
      from,to,x / D0:00,D9:00,1 / D9:00,,2 | 1 2 2
      start_date,start_time,end_date,end_time,x / 2025-01-18,8:00,D,9:00,1 / D,9:00,D,10:00,2 | 1 2
      """)
  void otherSeriesNeedNoOption(String lines, String expected) {
    assertMeans(lines, expected);
  }

  @Test
  void aColumnThatIsBlankByRuleHasALongerStep() {
    StringBuilder text = new StringBuilder("t,kWh");
    IntStream.range(8, 18)
        .forEach(hour -> text.append(" / D%s:00,%s / D%1$s:30,".formatted(hour, hour % 3)));
    assertMeans(text.toString(), "2 0 1 2 0 1 2 0 1 2");
    assertRefused(
        () -> assertMeans("t,x / D8:00,1 / D9:00, / D10:00,2 / D11:00, / D12:00,3", "1 1"),
        "--fill");
  }

  @Test
  void intervalsThatOverlapAreRefused() {
    assertRefused(
        () -> assertMeans("from,to,kind,x / D8:00,D12:00,base,1 / D9:00,D10:00,peak,2", "1 2"),
        "lines 2 and 3",
        "kind:base");
  }

  /** Whatever the step and the order, exactly the rows that are taken out make holes. */
  @Test
  void everyHoleOfAnEvenSeriesIsFound() {
    Random random = new Random(26);
    for (int trial = 0; trial < 40; trial++) {
      Duration step = Duration.ofMinutes(List.of(5, 15, 30, 60, 180, 1440).get(trial % 6));
      int from = 1 + random.nextInt(10);
      int length = trial % 4 == 0 ? 15_000 : 1 + random.nextInt(3);
      List<String> rows = new ArrayList<>();
      IntStream.concat(IntStream.range(0, from), IntStream.range(from + length, length + 20))
          .mapToObj(k -> EIGHT.plus(step.multipliedBy(k)) + "," + random.nextDouble())
          .forEach(rows::add);
      Collections.shuffle(rows, random);
      Series series = series("t,x\n" + String.join("\n", rows), Optional.empty());
      assertThat(series.step()).isEqualTo(step);
      assertThat(series.means(EIGHT, step, from)).hasSize(from);
      assertThat(series.means(EIGHT.plus(step.multipliedBy(from + length)), step, 20 - from))
          .hasSize(20 - from);
      Instant within = EIGHT.plus(step.multipliedBy(from + random.nextInt(length)));
      assertRefused(() -> series.means(within, step, 1), "--fill");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2025-03-30, 0-1 1-3 3-4", "2025-03-30, 0-1 1-2 3-4",
    "2025-10-26, 0-1 1-2 2-2 2-3 3-4", "2025-10-26, 0-1 1-2 2-3 2-3 3-4"
  })
  void aChangeOfTheClocksIsNoHole(String day, String intervals) {
    String[] hours = intervals.split(" ", -1);
    StringBuilder text = new StringBuilder("from,to,x\n");
    for (int k = 0; k < hours.length; k++) {
      text.append(
          "%1$s %2$s:00,%1$s %3$s:00,%4$s\n"
              .formatted(day, hours[k].charAt(0), hours[k].charAt(2), k));
    }
    Series series = series(text.toString(), Optional.of(ZoneId.of("Europe/Berlin")));
    assertThat(series.means(series.start(), HOUR, hours.length))
        .containsExactly(IntStream.range(0, hours.length).asDoubleStream().toArray());
  }

  @Test
  void aFileWithoutSummerTimeIsRefusedInSummer() {
    LocalDateTime first = LocalDateTime.of(2025, 3, 29, 0, 0);
    StringBuilder text = new StringBuilder("t,x\n");
    IntStream.range(0, 72)
        .forEach(k -> text.append(first.plusHours(k) + "," + (k % 24 + 1) + "\n"));
    Optional<ZoneId> paris = Optional.of(ZoneId.of("Europe/Paris"));
    Series local = series(text.toString(), paris);
    Instant summer = first.plusDays(2).toInstant(ZoneOffset.ofHours(1));
    assertThat(local.means(local.start(), HOUR, 2)).containsExactly(1, 2);
    assertRefused(() -> local.means(summer, HOUR, 1), "line 28", "--file-zone", "+01:00");
    options.put("file-zone", "data.csv=+01:00");
    assertThat(series(text.toString(), paris).means(summer, HOUR, 1)).containsExactly(1);
    options.put("file-zone", "data.csv=Europe/Paris");
    assertThat(series(text.toString(), paris).means(summer, HOUR, 1)).containsExactly(2);
  }
}
