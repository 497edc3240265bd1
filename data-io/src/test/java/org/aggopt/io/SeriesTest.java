package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.CoverageException;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.input.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One known curve, written as publishers write it. */
class SeriesTest extends Fixture {
  private static final Optional<ZoneId> BERLIN = Optional.of(ZoneId.of("Europe/Berlin"));
  private static final Duration HOUR = Duration.ofHours(1);
  private static final LocalDateTime FIRST = LocalDateTime.of(2024, 1, 15, 0, 0);
  private static final Pattern FIELD = Pattern.compile("<([^>]*)>");

  private static double load(int hour) {
    return 100 + 4 * (hour * 37 % 101);
  }

  /**
   * Writes a row for each interval of some days. In the template, {@code <s:PATTERN>} and {@code
   * <e:PATTERN>} are its start and end; the other fields are named below.
   */
  private static String rows(String template, int perHour, int days, String joint) {
    return IntStream.range(0, 24 * days * perHour)
        .mapToObj(
            k -> FIELD.matcher(template).replaceAll(field -> field(field.group(1), k, perHour)))
        .collect(Collectors.joining(joint));
  }

  private static String field(String name, int k, int perHour) {
    LocalDateTime start = FIRST.plusMinutes(60L * k / perHour);
    LocalDateTime end = start.plusMinutes(60 / perHour);
    int period = k % (24 * perHour);
    double kw = load(k / perHour);
    return switch (name) {
      case "kw" -> "" + (int) kw;
      case "kwh" -> "" + kw / perHour;
      case "mw" -> "%.4f".formatted(kw / 1000).replace(',', '.');
      case "n0" -> "" + period;
      case "n1" -> "" + (period + 1);
      case "h1" -> "" + (start.getHour() + 1);
      case "part" -> "" + (k % perHour + 1);
      case "to24" ->
          end.getDayOfMonth() != start.getDayOfMonth() ? "24:00" : end.toLocalTime().toString();
      case "serial" -> "" + Math.round(1e5 * (45306 + k / 24.0 / perHour)) / 1e5;
      case "unix" -> "" + start.toEpochSecond(ZoneOffset.UTC);
      case "unixEnd" -> "" + end.toEpochSecond(ZoneOffset.UTC);
      case "s" -> start.toString();
      case "e" -> end.toString();
      default ->
          DateTimeFormatter.ofPattern(name.substring(2), Locale.ENGLISH)
              .format(name.startsWith("s") ? start : end);
    };
  }

  private Series series(String text, Optional<ZoneId> zone) {
    return inputs().series(save(text), Optional.empty(), "--column", zone);
  }

  private void assertIsTheLoad(String text, int hours) {
    Series series = series(text, Optional.empty()).in(to(Unit.KILOWATT));
    assertThat(
            series.means(
                FIRST.atZone(series.zone().orElse(ZoneOffset.UTC)).toInstant(), HOUR, hours))
        .containsExactly(
            IntStream.range(0, hours).mapToDouble(SeriesTest::load).toArray(), within(1e-9));
    assertThat(Duration.between(series.start(), series.end()))
        .hasHours(series.isDaily() ? 24 : hours);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Datum von;Datum bis;Last | <s:dd.MM.yyyy HH:mm>;<e:dd.MM.yyyy HH:mm>;<kw>,00 | 1
      Datum;bis;von;Last [kWh] | <s:dd.MM.yyyy>;<e:HH:mm>;<s:HH:mm>;<kwh> | 4
      Hour Ending,load | <s:MM/dd/yyyy> <to24>,<kw> | 1
      time,load | <s:yyyy-MM-dd> <to24>,<kw> | 2
      Date,Time,load | <s:yyyy-MM-dd>,<to24>,<kw> | 4
      time,load | <e>,<kw> | 4
      INTERVALENDTIME_GMT,load | <e>Z,<kw> | 1
      time,Load (hour ending) | <e>Z,<kw> | 1
      time,EnergyWh | <s>,<kw>000 | 1
      Day-ahead load,time | <kw>,<s> | 1
      time,Zone W | <s>,<kw> | 1
      time,year,hour,load_c | <s>,<s:yyyy,H>,<kw> | 1
      periodEnd,load | <e>Z,<kw> | 2
      Date,End time,kWh | <e:yyyy-MM-dd>,<e:HH:mm>,<kwh> | 2
      SETTLEMENTDATE,LoadMW | <e:yyyy/MM/dd HH:mm:ss>,<mw> | 2
      time,Energy (kWh) | <s>,<kwh> | 4
      time,consumption_kwh | <s>,<kwh> | 12
      time,KWH/hh (per half hour) | <s>,<kwh> | 2
      time,Load (kWh/h) | <s>,<kw> | 4
      time,Load [MW] | <s>,<mw> | 1
      time,PV 5 kW output in W | <s>,<kw>000 | 1
      time,load | <s>,<kw> kW | 1
      time,Usage(Real energy in kilowatt-hours) | <s>,<kwh> | 4
      time,value,type | <s>,<kwh>,Active Import (kWh) | 2
      time,local_time,load | <e>,<s>,<kw> | 1
      time,load | <e>,<kw> | 1
      Date de début;Date de fin;Horodate;Valeur | 2024-01-15;2024-01-17;<e>;<kw> | 2
      time,load | <s>,<kwh>kWh | 4
      time,value,unit | <s>,<mw>,MW | 1
      MTU (CET/CEST),Load | <s:dd.MM.yyyy HH:mm> - <e:dd.MM.yyyy HH:mm>,<kw> | 4
      MTU,Load | <s:dd/MM/yyyy HH:mm:ss> (CET) - <e:dd/MM/yyyy HH:mm:ss> (CET),<kw> | 1
      interval,load | <s>Z/<e>Z,<kw> | 1
      interval,load | <s>Z/PT1H,<kw> | 1
      interval,load | <s:yyyy-MM-dd HH:mm>-<e:HH:mm>,<kw> | 1
      Date,Hours,load | <s:yyyy-MM-dd>,<s:HH> - <e:HH>,<kw> | 1
      Date,Slot,load | <s:yyyy-MM-dd>,<s:HH:mm>-<e:HH:mm>,<kw> | 2
      Date,Hour,load | <s:yyyy-MM-dd>,<n0>,<kw> | 1
      Date,Hour,load | <s:yyyy-MM-dd>,<n1>,<kw> | 1
      Date,HE,load | <s:M/d/yyyy>,HE<n1>,<kw> | 1
      Date,Hour,load | <s:yyyyMMdd>,<n1>,<kw> | 1
      Date,Time,load | <s:yyyyMMdd>,<s:Hmm>,<kw> | 2
      SettlementDate,SettlementPeriod,kWh | <s:dd-MMM-yyyy>,<n1>,<kwh> | 2
      Datum;Viertelstunde;Last | <s:dd.MM.yyyy>;<n1>;<kw> | 4
      Date,k,load | <s:yyyy-MM-dd>,<n0>,<kw> | 4
      DeliveryDate,DeliveryHour,DeliveryInterval,load | <s:MM/dd/yyyy>,<h1>,<part>,<kw> | 4
      year,month,day,hour,load | <s:yyyy,M,d,H>,<kw> | 1
      YEAR,MO,DY,HR,load | <s:yy,MM,dd>,<h1>,<kw> | 1
      Jahr;Monat;Tag;Stunde;Minute;Last | <s:yyyy;M;d;H;m>;<kw> | 4
      Year,Month,Day,Time,load | <s:yyyy,MMM,d,HH:mm>,<kw> | 1
      time,load | <serial>,<kw> | 4
      Date,Time,load | <serial>,<s:HH:mm>,<kw> | 1
      timestamp,load | <unix>000000000,<kw> | 1
      start_timestamp,end_timestamp,load | <unix>000,<unixEnd>000,<kw> | 1
      publishTime,startTime,load | 2024-01-01T10:00,<s>,<kw> | 1
      Date,Timestamp,load | <s:yyyy-MM-dd>,<s>,<kw> | 1
      time,load~,MW | <s>,<mw> | 1
      Zeit;Last~(MEZ);[kWh] | <s>;<kwh> | 4
      Time,Load (MW)~Local time,Site A | <s>,<mw> | 1
      Date,Load~,Total | <s>,<kw> | 1
      ,load~,actual~time, | <s>,<kw> | 1
      """)
  void aRowForEachInterval(String header, String template, int perHour) {
    assertIsTheLoad(header.replace('~', '\n') + "\n" + rows(template, perHour, 2, "\n"), 48);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Date,| <s:HH:mm> | <kw> | 1
      Date,| <to24> | <kw> | 2
      Date,| <e:HH:mm> | <kw> | 2
      Date,| <s:HH:mm>-<e:HH:mm> | <kw> | 4
      Date (kWh),| <s:H:mm:ss> | <kwh> | 4
      Date,| <s:h a> | <kw> | 1
      Date,| <n1> | <kw> | 1
      Date,| <n0> | <kw> | 1
      Date,| HE<n1> | <kw> | 1
      Date,| kWh_<n1> | <kwh> | 2
      ,| <n0> | <kw> | 1
      """)
  void aRowForEachDay(String corner, String heading, String cell, int perHour) {
    List<String> cells = List.of(rows(cell, perHour, 2, ",").split(","));
    int width = 24 * perHour;
    assertIsTheLoad(
        corner
            + rows(heading, perHour, 1, ",")
            + "\n2024-01-15,"
            + String.join(",", cells.subList(0, width))
            + "\n2024-01-16,"
            + String.join(",", cells.subList(width, 2 * width)),
        48);
  }

  @Test
  void aColumnForEachDay() {
    assertIsTheLoad(
        "time,2024-01-15,2024-01-16\n"
            + IntStream.range(0, 24)
                .mapToObj(h -> h + ":00," + load(h) + "," + load(24 + h))
                .collect(Collectors.joining("\n")),
        48);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time,load | <s:HH:mm>,<kw> | 1
      time,kWh | <to24>,<kwh> | 4
      time,load | <s:h:mm a>,<kw> | 2
      from,to,load | <s:HH:mm>,<e:HH:mm>,<kw> | 1
      hour,load | <n0>,<kw> | 1
      hour,load | <n1>,<kw> | 1
      period,load | <n1>,<kw> | 2
      """)
  void timesOfDayAlone(String header, String template, int perHour) {
    assertIsTheLoad(header + "\n" + rows(template, perHour, 1, "\n"), 24);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'object': 'list', 'links': [{'rel': 'self'}], 'data': [@{'start': '<s>', 'value': <kw>}@]}",
        "{'response': {'total': 48, 'data': [@{'period': '<s:yyyy-MM-dd>T<s:HH>', 'value': '<mw>', 'units': 'MW'}@]}}",
        "[@{'time': {'from': '<s>', 'to': '<e>'}, 'load': {'kw': <kw>}}@]",
        "{'sites': [{'name': 'a', 'values': [@[<unix>000, <kw>]@]}]}",
        "{'columns': ['time', 'load_mw'], 'data': [@['<s>', <mw>]@]}",
        "{'hourly_units': {'load': 'MW'}, 'hourly': {'time': [@'<s>'@], 'load': [@<mw>@]}}",
        "{'unix_seconds': [@<unix>@], 'load': [@<mw>@], 'unit': 'MW', 'deprecated': false}",
        "{'result': {'watts': {@'<s>': <kw>000@}}}",
        "{'load': {@'<unix>000': <kw>@}}"
      })
  void json(String template) {
    assertIsTheLoad(
        Pattern.compile("@(.*?)@")
            .matcher(template)
            .replaceAll(each -> rows(each.group(1), 1, 2, ","))
            .replace('\'', '"'),
        48);
  }

  /** Numbers the hours of a day on which the clocks change; the values count the true hours. */
  @ParameterizedTest
  @CsvSource({
    "2024-03-31, 1 2 3, 4, 23",
    "2024-03-31, 1 2, 4, 24",
    "2024-03-31, 0 1, 3, 23",
    "2024-10-27, 1 2 3, 4, 25",
    "2024-10-27, 1 2 3 3, 4, 24",
    "2024-10-27, 1 2 3A 3B, 4, 24",
    "2024-10-27, 1 2 3 25, 4, 24"
  })
  void numberedDaysOf23And25Hours(LocalDate day, String early, int from, int to) {
    List<String> hours = new ArrayList<>(List.of(early.split(" ")));
    IntStream.rangeClosed(from, to).forEach(hour -> hours.add("" + hour));
    StringBuilder text = new StringBuilder("date,hour,x\n");
    IntStream.range(0, hours.size())
        .forEach(k -> text.append(day + "," + hours.get(k) + "," + k + "\n"));
    int first = Integer.parseInt(hours.get(0));
    IntStream.range(0, 24)
        .forEach(
            k ->
                text.append(day.plusDays(1) + "," + (first + k) + "," + (hours.size() + k) + "\n"));
    assertCountsHours(series(text.toString(), BERLIN), day, hours.size() + 24);
    if (to - first != 23 || early.endsWith("25")) {
      Series zoneless = series(text.toString(), Optional.empty());
      assertRefused(() -> zoneless.means(zoneless.start(), HOUR, 30), "--time-zone");
      assertThat(zoneless.means(zoneless.end().minus(HOUR), HOUR, 1))
          .containsExactly(hours.size() + 23);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-31, 1 2 4 5",
    "2024-03-31, 1 3 4 5",
    "2024-10-27, 1 2 3 3 4",
    "2024-10-27, 1 2 2 3 4"
  })
  void endsByTheOldClockOrTheNew(LocalDate day, String hours) {
    String[] ends = hours.split(" ", -1);
    String rows =
        IntStream.range(0, ends.length)
            .mapToObj(k -> day + " " + ends[k] + ":00," + k)
            .collect(Collectors.joining("\n"));
    assertCountsHours(series("Hour Ending,x\n" + rows, BERLIN), day, ends.length);
  }

  private static void assertCountsHours(Series series, LocalDate day, int hours) {
    Instant midnight = day.atStartOfDay(BERLIN.get()).toInstant();
    assertThat(series.means(midnight, HOUR, hours))
        .containsExactly(IntStream.range(0, hours).asDoubleStream().toArray());
    assertThat(series.end()).isEqualTo(midnight.plus(HOUR.multipliedBy(hours)));
  }

  @Test
  void valuesAreNotTakenForTimes() {
    assertRefused(
        () ->
            series(
                "Day-ahead load,real-time load,t\n45000,45001,2024-01-15\n46000,46001,2024-01-16\n",
                Optional.empty()),
        "--column");
    assertRefused(
        () -> series("t,min,max\n2024-01-15,1,5\n2024-01-16,2,6\n", Optional.empty()), "--column");
    Series runningHours =
        series(
            "date,hour,x\n"
                + IntStream.range(0, 48)
                    .mapToObj(k -> FIRST.plusHours(k).toLocalDate() + "," + (k + 1) + ",1\n")
                    .collect(Collectors.joining()),
            Optional.empty());
    assertRefused(() -> runningHours.means(runningHours.start(), HOUR, 30), "48 periods");
  }

  @Test
  void whatWouldBeMisreadIsRefused() {
    assertRefused(
        () -> series("days,time,x\nMon-Fri,0:00,1\nMon-Fri,7:00,3\n", Optional.empty()),
        "some days");
    assertRefused(
        () -> series("t,x\n" + rows("<e>+01:00,<kw>", 1, 1, "\n"), Optional.empty()), "--stamps");
    String coded = "t,x\n2024-01-15,1\n2024-01-16,-9999\n2024-01-17,-2\n";
    assertRefused(() -> series(coded, Optional.empty()), "line 3", "--na-values=-9999");
    options.put("na-values", "none");
    assertThat(
            series(coded, Optional.empty()).means(Instant.parse("2024-01-16T00:00:00Z"), HOUR, 1))
        .containsExactly(-9999);
  }

  @Test
  void theUserSettlesTheEdge() {
    String ending = "Hour Ending,x\n2024-01-15 01:00,1\n2024-01-15 02:00,2\n";
    String daylight = "date,hour,x\n2024-01-15,6,1\n2024-01-15,7,2\n";
    assertRefused(() -> series(daylight, Optional.empty()), "--stamps");
    options.put("stamps", "start");
    assertThat(series(ending, Optional.empty()).start()).isEqualTo("2024-01-15T01:00:00Z");
    assertThat(series(daylight, Optional.empty()).start()).isEqualTo("2024-01-15T06:00:00Z");
    options.put("stamps", "other.csv=start,data.csv=end");
    assertThat(series(ending.replace("Hour Ending", "t"), Optional.empty()).start())
        .isEqualTo("2024-01-15T00:00:00Z");
    assertThat(series(daylight, Optional.empty()).start()).isEqualTo("2024-01-15T05:00:00Z");
    assertThat(warnings).isEmpty();
  }

  @Test
  void anAbsentRowDoesNotStretchAnEnergy() {
    options.put("fill", "hold");
    String rows =
        IntStream.range(0, 12)
            .filter(k -> k != 5)
            .mapToObj(k -> FIRST.plusMinutes(15L * k) + "," + (k == 8 ? "" : "1"))
            .collect(Collectors.joining("\n"));
    Series series = series("t,kWh\n" + rows, Optional.empty()).in(to(Unit.KILOWATT));
    assertThat(series.means(series.start(), HOUR, 3)).containsOnly(4);
    Series finer =
        series(
            "t,kWh\n"
                + Stream.of("0:00,4", "1:00,4", "2:00,1", "2:15,1", "2:30,1", "2:45,1")
                    .map(row -> "2024-01-15 " + row + "\n")
                    .collect(Collectors.joining()),
            Optional.empty());
    assertThat(finer.in(to(Unit.KILOWATT)).means(finer.start(), HOUR, 3)).containsOnly(4);
  }

  @ParameterizedTest
  @CsvSource({
    "Price [EUR/MWh], 85, PRICE_PER_KILOWATT_HOUR, 0.085",
    "price_eur_per_mwh, €85, PRICE_PER_KILOWATT_HOUR, 0.085",
    "tariff_mwh, (85), PRICE_PER_KILOWATT_HOUR, -0.085",
    "price, €0.31, PRICE_PER_KILOWATT_HOUR, 0.31",
    "price, 85 $/MWh, PRICE_PER_KILOWATT_HOUR, 0.085",
    "price per kWh, 0.31, PRICE_PER_KILOWATT_HOUR, 0.31",
    "Temp (°F), 50, CELSIUS, 10",
    "temp_k, 283.15, CELSIUS, 10",
    "Dry-bulb (C), 10, CELSIUS, 10",
    "demand (GW), 2, MEGAWATT, 2000",
    "W Europe, 2, KILOWATT, 2"
  })
  void unitsAreConverted(String header, String cell, Unit unit, double expected) {
    Series series =
        series("t," + header + "\n2024-01-15," + cell + "\n2024-01-16," + cell, Optional.empty())
            .in(to(unit));
    assertThat(series.means(series.start(), HOUR, 1)[0]).isCloseTo(expected, within(1e-12));
  }

  @Test
  void anotherQuantityIsRefused() {
    Series prices = series("t,EUR/MWh\n2024-01-15,1\n2024-01-16,2\n", Optional.empty());
    assertRefused(() -> prices.in(to(Unit.KILOWATT)), "EUR/MWh", "--x-unit");
    assertThat(prices.means(prices.start(), HOUR, 1)).containsExactly(1);
    assertThatThrownBy(() -> prices.means(prices.end(), HOUR, 1))
        .isInstanceOf(CoverageException.class);
  }

  @Test
  void aDailyPatternFollowsTheLocalClock() {
    Series tariff = series("from,to,price\n02:30,22:00,3\n22:00,02:30,1\n", BERLIN);
    assertThat(tariff.isDaily()).isTrue();
    assertThat(tariff.means(Instant.parse("2024-07-01T19:00:00Z"), HOUR, 7))
        .containsExactly(3, 1, 1, 1, 1, 2, 3);
    assertThat(tariff.means(Instant.parse("2024-03-30T23:00:00Z"), HOUR, 3))
        .containsExactly(1, 1, 3);
  }

  @Test
  void monthDayAndHourWithoutAYearFitAnyYear() {
    Series series =
        series("Month,Day,Hour,x\n" + rows("<s:M,d,H>,<kw>", 1, 2, "\n"), Optional.empty());
    assertThat(series.means(Instant.parse("2031-01-16T01:00:00Z"), HOUR, 1))
        .containsExactly(load(25));
  }

  @Test
  void aHeadersZoneComesBeforeTheUsers() {
    assertThat(series("time_utc,x\n2024-01-15 00:00,1\n2024-01-15 01:00,2\n", BERLIN).start())
        .isEqualTo("2024-01-15T00:00:00Z");
  }

  @Test
  void aLongTableHoldsASeriesForEachKey() {
    Path file =
        save(
            "time,node,kw\n2024-01-15 00:00,01,1\n2024-01-15 00:00,1,5\n2024-01-15 01:00,01,2\n2024-01-15 02:00,1,6\n");
    Map<String, Series> nodes = inputs().seriesByKey(file, "node", "kw", Optional.empty());
    assertThat(nodes.keySet()).containsExactly("01", "1");
    assertThat(nodes.get("01").means(nodes.get("01").start(), HOUR, 2)).containsExactly(1, 2);
    assertThat(nodes.get("1").means(nodes.get("1").start(), HOUR, 3)).containsExactly(5, 5, 6);
  }

  @Test
  void numberedHoursGoByTheLocalClock() {
    String text = "date,hour,load\n" + rows("<s:yyyy-MM-dd>T00:00+01:00,<n0>,<kw>", 1, 1, "\n");
    assertThat(series(text, BERLIN).start()).isEqualTo("2024-01-14T23:00:00Z");
    assertThat(series(text, Optional.empty()).stated().kind()).isEqualTo(StatedZone.Kind.LOCAL);
    assertRefused(() -> series(text, Optional.of(ZoneOffset.UTC)), "+01:00", "--file-zone");
  }
}
