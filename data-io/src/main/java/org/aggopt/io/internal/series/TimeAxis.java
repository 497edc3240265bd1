package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Table;
import org.aggopt.io.internal.context.Stamps;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.time.TimeColumn;
import org.aggopt.io.internal.value.DateOrder;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.Names;
import org.aggopt.io.internal.value.NumericTime;
import org.aggopt.io.internal.value.Stamp;
import org.aggopt.io.internal.value.StampParser;
import org.jspecify.annotations.Nullable;

/** The columns of a table that together give the times of a series. */
final class TimeAxis {
  /** The date of a pattern whose file gives no year or no day. */
  private static final String ANY_YEAR = "2001";

  private static final String WEEKDAYS =
      "(?i)(mon|tue|wed|thu|fri|sat|sun)(s?day|nesday|rsday|urday)?s?([-,/ ].*)?|week(day|end)s?";
  private static final int ROWS_TO_JUDGE = 1000;
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)[a-z]{0,6}[ _]?(\\d{1,4})(?:[ _]?[abx*])?");

  private final FileTable table;
  private final List<FileColumn> columns;

  /** The columns that cannot be the values. */
  final Set<FileColumn> used = new HashSet<>();

  /** The dates, with or without a time of day; of the starts, where the file has both edges. */
  final Column dates;

  @Nullable Column clock;

  /** Numbers the hours or periods of each day. */
  @Nullable FileColumn numbered;

  /** Numbers the parts of each hour. */
  @Nullable FileColumn withinHour;

  /** Gives each row's end as text, where the file has both edges. */
  @Nullable IntFunction<String> ends;

  /** What the header says of the edge that the times mark. */
  Optional<Stamps> stated = Optional.empty();

  Recurrence recurrence = Recurrence.NONE;

  /** Searches these columns. */
  TimeAxis(FileTable table, List<FileColumn> candidates) {
    this.table = table;
    columns = new ArrayList<>(candidates);
    columns.sort(Comparator.comparing(Role.ISSUED::of).thenComparing(Role.END::of));
    List<FileColumn> dated = columns.stream().filter(this::holdsDates).toList();
    used.addAll(dated);
    FileColumn first = dated.isEmpty() ? null : surest(dated);
    Column days = first != null ? starts(first) : calendar();
    boolean bare = first == null || isBare(first);
    boolean timed = bare && findTimeOfDay(days);
    if (first != null && bare && !timed && repeats(days)) {
      first =
          dated.stream()
              .filter(column -> !isBare(column) && !Role.ISSUED.of(column))
              .findFirst()
              .orElse(first);
      days = starts(first);
    }
    if (days == null && !timed) {
      throw table
          .context()
          .error(
              "no column holds dates such as 2024-01-31 18:30, or the times of one day; the columns are "
                  + Names.of(List.copyOf(columns)));
    } else if (first != null && !timed) {
      findEdges(first, dated);
    }
    recurrence = days == null ? Recurrence.DAILY : recurrence;
    if (days == null && table.context().where().isEmpty()) {
      refuseKindsOfDay();
    }
    dates =
        days != null
            ? days
            : new TextView(
                Objects.requireNonNull(clock != null ? clock : numbered),
                row -> ANY_YEAR + "-01-01");
    // Beside a full time, columns such as "year" and "hour" are no values either.
    columns.stream()
        .filter(column -> column.name().matches("(?i)year|month|day|hour|minute|period"))
        .forEach(used::add);
  }

  /** Tells whether the file has several columns of full times, as in UTC and by the local clock. */
  boolean hasOtherTimes() {
    return used.stream().filter(column -> holdsDates(column) && !isBare(column)).count() > 1;
  }

  /** Beside a column of local times, one that states no zone is in some other, most often UTC. */
  private static FileColumn surest(List<FileColumn> dated) {
    FileColumn first = dated.get(0);
    boolean zoned =
        first.isNumeric()
            || HeaderWords.zone(first.label()).isPresent()
            || first.mostly(
                text -> Optional.ofNullable(StampParser.parse(text)).map(Stamp::zone).isPresent());
    return dated.stream()
        .filter(
            column -> !zoned && Role.LOCAL.of(column) && Role.END.of(column) == Role.END.of(first))
        .findFirst()
        .orElse(first);
  }

  /** Times of day alone hold on every day, whatever another column says. */
  private void refuseKindsOfDay() {
    for (FileColumn column : columns) {
      if (!used.contains(column)
          && !column.isNumeric()
          && (Role.DAYS.of(column) || column.mostly(text -> text.matches(WEEKDAYS)))) {
        throw column.refusal(
            "limits the rows to some days, but times of day hold on every day; give dates, or keep the rows that hold throughout with --where");
      }
    }
  }

  /** Gives the number in a cell such as 7, H07 or 3A, or −1. */
  static int number(String text) {
    Matcher match = NUMBERED.matcher(text);
    return match.matches() ? Integer.parseInt(match.group(1)) : -1;
  }

  private boolean holdsDates(FileColumn column) {
    if (!column.isNumeric()) {
      return column.mostly(text -> StampParser.parse(text) != null)
          || column.mostly(text -> StampParser.parse(Interval.of(text).start()) != null)
          || (Role.TIME.of(column) && isNumericTime(column));
    }
    boolean leads =
        column.equals(table.allColumns().get(0))
            && (table.naming() == Table.Naming.POSITION || !table.rowNames().isEmpty());
    return (Role.TIME.of(column) || leads) && !Role.isQuantity(column) && isNumericTime(column);
  }

  private boolean isNumericTime(FileColumn column) {
    TimeColumn times = new TimeColumn(List.of(column), table.rows());
    // A "day-ahead load" of 45,000 is in the range of day numbers, but does not run one way.
    boolean named =
        times.numeric() == NumericTime.DIGITS
            || column
                .name()
                .matches(
                    "(?i).*(time|date|stamp|datum|zeit|unix|epoch|utc)([\\W_]+(m?s|sec\\w*|local))?\\W*|ts?");
    boolean rival =
        times.numeric() == NumericTime.DAYS && columns.stream().anyMatch(FileColumn::holdsDates);
    return !rival
        && (named || runsOneWay(column))
        && IntStream.range(0, table.rows())
            .filter(row -> !column.isMissing(row))
            .limit(1)
            .anyMatch(row -> times.stamp(row) != null);
  }

  private static boolean runsOneWay(Column column) {
    double[] numbers = Arrays.stream(column.numbers()).filter(Double::isFinite).toArray();
    long rises =
        IntStream.range(1, numbers.length).filter(k -> numbers[k] > numbers[k - 1]).count();
    long falls =
        IntStream.range(1, numbers.length).filter(k -> numbers[k] < numbers[k - 1]).count();
    return 20 * Math.min(rises, falls) < Math.max(rises, falls);
  }

  private boolean isBare(FileColumn column) {
    TimeColumn times = new TimeColumn(List.of(starts(column)), table.rows());
    return IntStream.range(0, Math.min(table.rows(), ROWS_TO_JUDGE))
        .mapToObj(times::stamp)
        .allMatch(stamp -> stamp == null || stamp.nanos() <= 0);
  }

  private static Column starts(FileColumn column) {
    return !column.isNumeric() && Interval.fill(column)
        ? new TextView(column, row -> Interval.of(column.text(row)).start())
        : column;
  }

  private boolean repeats(@Nullable Column days) {
    return days == null
        || IntStream.range(0, table.rows()).mapToObj(days::text).distinct().count() < table.rows();
  }

  /** Joins columns of year, month and day. Without a year the file is a typical one. */
  private @Nullable Column calendar() {
    FileColumn month =
        whole(Role.MONTH, 12)
            .or(() -> named(Role.MONTH).filter(column -> !column.isNumeric()).findFirst())
            .orElse(null);
    FileColumn day = whole(Role.DAY, 31).orElse(null);
    if (month == null || day == null) {
      return null;
    }
    FileColumn year = whole(Role.YEAR, 9999).orElse(null);
    Stream.of(year, month, day).filter(Objects::nonNull).forEach(used::add);
    recurrence = year == null ? Recurrence.YEARLY : Recurrence.NONE;
    boolean leap =
        IntStream.range(0, table.rows())
            .anyMatch(
                row -> day.text(row).equals("29") && month.text(row).matches("(?i)0?2|feb.*"));
    return new TextView(
        day,
        row -> {
          String digits = year == null ? leap ? "2000" : ANY_YEAR : year.text(row);
          String full =
              digits.matches("\\d\\d?") ? "" + Stamp.fullYear(Integer.parseInt(digits)) : digits;
          return month.isNumeric()
              ? full + "-" + month.text(row) + "-" + day.text(row)
              : day.text(row) + " " + month.text(row) + " " + full;
        });
  }

  private Stream<FileColumn> named(Role role) {
    // "Day of week" and "day of year" are not the day of the month.
    return columns.stream()
        .filter(
            column ->
                !used.contains(column)
                    && role.isAllOf(column)
                    && (role != Role.DAY || !column.name().matches("(?i).*(week|year|type).*")));
  }

  private Optional<FileColumn> whole(Role role, int most) {
    return named(role)
        .filter(
            column ->
                column.isNumeric()
                    && column.mostly(text -> number(text) >= 0 && number(text) <= most))
        .findFirst();
  }

  private boolean findTimeOfDay(@Nullable Column days) {
    List<FileColumn> clocks =
        columns.stream()
            .filter(
                column ->
                    !column.isNumeric()
                        && !used.contains(column)
                        && column.mostly(text -> StampParser.isClock(Interval.of(text).start())))
            .toList();
    used.addAll(clocks);
    if (!clocks.isEmpty()) {
      clock = starts(clocks.get(0));
      findEdges(clocks.get(0), clocks);
      return true;
    } else if (!repeats(days)) {
      return false;
    }
    FileColumn hour =
        named(Role.HOUR)
            .filter(column -> !Role.PERIOD.of(column) && (column.isNumeric() || isNumbered(column)))
            .findFirst()
            .orElse(null);
    FileColumn period =
        columns.stream()
            .filter(
                column -> !used.contains(column) && Role.PERIOD.of(column) && isNumbered(column))
            .findFirst()
            .orElse(null);
    FileColumn minute =
        whole(Role.MINUTE, 60)
            .filter(
                column ->
                    hour != null
                        && (!isNumbered(column)
                            || IntStream.range(1, table.rows())
                                .anyMatch(row -> hour.text(row).equals(hour.text(row - 1)))))
            .orElse(null);
    numbered =
        hour != null
            ? hour
            : period != null || days == null
                ? period
                : columns.stream()
                    .filter(column -> countsWithin(column, days))
                    .findFirst()
                    .orElse(null);
    if (numbered == null) {
      return false;
    }
    Stream.of(numbered, period, minute).filter(Objects::nonNull).forEach(used::add);
    findEdges(numbered, List.of());
    if (hour != null) {
      withinHour = period != null && most(period) > 1 && most(period) <= 12 ? period : null;
      clock = asClock(hour, minute);
      numbered = clock == null ? hour : null;
    }
    return days != null || table.rows() <= 24 * 60 + 1;
  }

  private boolean isNumbered(FileColumn column) {
    return column.mostly(text -> number(text) >= 0)
        && IntStream.range(0, table.rows()).mapToObj(column::text).distinct().limit(2).count() > 1;
  }

  /** Tells a column that counts 1, 2, 3 through each day, whatever it is called. */
  private boolean countsWithin(FileColumn column, Column days) {
    int steps = 0;
    for (int row = 1; row < table.rows() && !used.contains(column); row++) {
      int number = number(column.text(row));
      boolean sameDay = days.text(row).equals(days.text(row - 1));
      if (number < 0 || (!sameDay && number > 1)) {
        return false;
      }
      steps += !sameDay || number == number(column.text(row - 1)) + 1 ? 1 : 0;
    }
    return steps > 0.9 * table.rows();
  }

  /**
   * Spells hours with minutes, 1830, 18.5 and 0.77 as clock times; null if the hours are numbered.
   */
  private @Nullable Column asClock(FileColumn hour, @Nullable FileColumn minute) {
    double[] hours = hour.numbers();
    double most = most(hour);
    boolean fractions = Arrays.stream(hours).anyMatch(value -> value % 1 > 0);
    if (minute != null && Arrays.stream(minute.numbers()).anyMatch(value -> value % 60 > 0)) {
      // Weather files number the hours from 1, and let the minutes run up to 60.
      double[] minutes = minute.numbers();
      int base =
          IntStream.range(0, hours.length).anyMatch(row -> hours[row] == 24 && minutes[row] > 0)
              ? 1
              : 0;
      stated = most(minute) == 60 ? Optional.of(Stamps.END) : base == 1 ? Optional.empty() : stated;
      return clockOf(hour, row -> 3600 * (hours[row] - base) + 60 * minutes[row]);
    } else if (fractions) {
      // 8.30 beside 8.45 and 9 is a clock's 8:30, while 8.5 beside 8.75 is in hours.
      boolean dotted =
          Arrays.stream(hours)
              .allMatch(
                  value ->
                      Double.isNaN(value)
                          || (Math.round(100 * (value % 1)) % 15 == 0 && value % 1 < 0.6));
      return clockOf(
          hour,
          row ->
              most <= 1
                  ? NumericTime.seconds(hours[row])
                  : dotted
                      ? 3600 * Math.floor(hours[row]) + 6000 * (hours[row] % 1)
                      : 60.0 * Math.round(60 * hours[row]));
    }
    boolean digits =
        most > 100 && most <= 2400 && Arrays.stream(hours).noneMatch(value -> value % 100 >= 60);
    return digits
        ? clockOf(hour, row -> 3600 * Math.floor(hours[row] / 100) + 60 * (hours[row] % 100))
        : null;
  }

  private static Column clockOf(Column base, IntToDoubleFunction seconds) {
    return new TextView(
        base,
        row -> {
          long whole = Math.round(seconds.applyAsDouble(row));
          return seconds.applyAsDouble(row) >= 0
              ? String.format(
                  Locale.ROOT, "%02d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60)
              : base.text(row);
        });
  }

  private static double most(Column column) {
    return Arrays.stream(column.numbers()).filter(Double::isFinite).max().orElse(0);
  }

  private void findEdges(FileColumn times, List<FileColumn> alike) {
    FileColumn end =
        alike.stream()
            .filter(column -> !column.equals(times) && Role.END.of(column))
            .findFirst()
            .orElse(null);
    if (!times.isNumeric() && Interval.fill(times)) {
      ends = row -> Interval.of(times.text(row)).end();
    } else if (end != null
        && !Role.END.of(times)
        && (Role.START.of(times) || alike.stream().noneMatch(Role.START::of))) {
      TimeColumn numeric = new TimeColumn(List.of(end), table.rows());
      IntFunction<String> own = end.isNumeric() ? row -> iso(numeric.stamp(row)) : end::text;
      FileColumn day =
          columns.stream()
              .filter(column -> clock != null && Role.END.of(column) && column.holdsDates())
              .findFirst()
              .orElse(null);
      ends = day == null ? own : row -> (day.text(row) + " " + own.apply(row)).strip();
    } else if (!Role.END.of(times)) {
      findDurations();
    }
    // A date and a time in two columns may say it in either header.
    boolean ending =
        Role.END.of(times)
            || (end == null
                && alike.contains(times)
                && clock != null
                && used.stream().anyMatch(Role.END::of)
                && used.size() == 2);
    stated =
        ends != null || Role.START.of(times)
            ? Optional.of(Stamps.START)
            : ending ? Optional.of(Stamps.END) : Optional.empty();
  }

  /** A column of lengths, such as "Duration (s)", states the ends as well as one of times. */
  private void findDurations() {
    for (FileColumn column : columns) {
      Optional<Measure> unit =
          column.measure().filter(own -> own.dimension() == Measure.Dimension.TIME);
      if (Role.DURATION.of(column) && unit.isPresent() && column.isNumeric()) {
        used.add(column);
        ends =
            row ->
                column.isMissing(row)
                    ? ""
                    : Duration.ofMillis(Math.round(unit.get().scale() * column.number(row)))
                        .toString();
      }
    }
  }

  private static String iso(@Nullable Stamp stamp) {
    LocalDate date = stamp == null ? null : stamp.date(DateOrder.YEAR_FIRST);
    return stamp == null || date == null ? "" : stamp.on(date) + (stamp.zone() == null ? "" : "Z");
  }
}
