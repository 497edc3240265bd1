package org.aggopt.io.internal.series;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.Stamps;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.time.TimeColumn;
import org.aggopt.io.internal.value.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Gives clock times to the numbered hours or periods of each day. On a day when the clocks change,
 * publishers either count on, from 1 to 23 or 25, or skip and repeat a number as the clock does.
 */
final class Periods {
  private static final int HOURS = 24;
  private static final List<Integer> PER_DAY = List.of(HOURS, 48, 96, 144, 288, 1440);
  private static final Set<Month> CLOCK_MONTHS =
      Set.of(Month.MARCH, Month.APRIL, Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER);

  private final FileColumn column;
  private final Column values;
  private final Optional<ZoneId> zone;
  private final int[] numbers;
  private final int first;
  private final String[] starts;

  /** Each row's length. */
  final Duration[] spans;

  /** The rows that have no place in their day. */
  final BitSet left = new BitSet();

  /** The days that cannot be used. */
  final List<Fault> faults = new ArrayList<>();

  Periods(
      TimeAxis axis, TimeColumn days, Column values, Optional<ZoneId> zone, ReadContext context) {
    column = Objects.requireNonNull(axis.numbered);
    this.values = values;
    this.zone = zone;
    numbers = numbersOf(column);
    starts = new String[numbers.length];
    spans = new Duration[numbers.length];
    int most = Arrays.stream(numbers).max().orElse(0);
    first = Arrays.stream(numbers).anyMatch(number -> number == 0) ? 0 : 1;
    boolean hourly = Role.HOUR.of(column) && !Role.PERIOD.of(column) && most <= HOURS + 1;
    Optional<Stamps> edge =
        hourly ? context.options().stamps().or(() -> axis.stated) : Optional.empty();
    if (hourly && edge.isEmpty() && first == 1 && most < HOURS) {
      throw context.error(
          "the column %s has neither an hour 0 nor an hour 24, so hour 1 may start or end at 01:00; give --stamps start or --stamps end"
              .formatted(Prose.shorten(column.name())));
    }
    int shift = edge.map(given -> given == Stamps.END ? first - 1 : first).orElse(0);
    int parts = axis.withinHour == null ? 1 : subdivide(axis.withinHour);
    Map<LocalDate, List<Integer>> byDay = new TreeMap<>();
    for (int row = 0; row < numbers.length; row++) {
      LocalDate date = days.date(row);
      starts[row] = days.text(row);
      if (date != null && numbers[row] >= 0) {
        byDay.computeIfAbsent(date, day -> new ArrayList<>()).add(row);
      } else if (!values.isMissing(row)) {
        throw date == null
            ? days.error(row, days.problem(row).orElseThrow())
            : column.error(
                row, Prose.quote(column.text(row)) + " is no number of an hour or a period");
      }
    }
    int perDay =
        hourly
            ? HOURS * parts
            : byDay.values().stream()
                .map(this::perDay)
                .filter(count -> count > 0)
                .findFirst()
                .orElseThrow(
                    () ->
                        context.error(
                            "the column %s does not count through a whole day of 24, 48, 96 or 288 periods, so their length is not known; give times such as 18:30"
                                .formatted(Prose.shorten(column.name()))));
    byDay.entrySet().stream()
        .limit(1)
        .forEach(
            day -> requireLocalMidnight(day.getKey(), days.stamp(day.getValue().get(0)), context));
    int remaining = byDay.size();
    for (Map.Entry<LocalDate, List<Integer>> day : byDay.entrySet()) {
      // A market may change the length of its periods; a last day that is short was only cut.
      boolean last = --remaining == 0;
      int own = hourly ? 0 : perDay(day.getValue());
      perDay = own > perDay || (own > 0 && !last) ? own : perDay;
      place(day.getKey(), day.getValue(), perDay, shift * parts, last);
    }
  }

  /** Gives the start of each row's period. */
  TimeColumn starts(FileTable table, TimeColumn days) {
    return table.timeReader().respelled(days, new TextView(column, row -> starts[row]));
  }

  /** Periods count from midnight by the clock. Services mark such a local date as UTC. */
  private void requireLocalMidnight(LocalDate date, @Nullable Stamp stamp, ReadContext context) {
    ZoneId written = stamp == null ? null : stamp.zone();
    if (written != null
        && !written.equals(ZoneOffset.UTC)
        && zone.isPresent()
        && context.options().fileZone().isEmpty()
        && !date.atStartOfDay(written).isEqual(date.atStartOfDay(zone.get()))) {
      throw context.error(
          "its dates have the offset %s, which is not that of %s; give the zone in which %s counts from midnight with --file-zone"
              .formatted(written, zone.get(), Prose.shorten(column.name())));
    }
  }

  private static int[] numbersOf(FileColumn column) {
    return IntStream.range(0, column.numbers().length)
        .map(row -> TimeAxis.number(column.text(row)))
        .toArray();
  }

  private int subdivide(FileColumn withinHour) {
    int[] inner = numbersOf(withinHour);
    int least = Arrays.stream(inner).anyMatch(number -> number == 0) ? 0 : 1;
    int parts = Arrays.stream(inner).max().orElse(1) + 1 - least;
    Arrays.setAll(
        numbers,
        row ->
            numbers[row] < 0 || inner[row] < 0
                ? -1
                : (numbers[row] - first) * parts + inner[row] - least + first);
    return parts;
  }

  /** Gives 0 for a day that is not whole, give or take an hour. */
  private int perDay(List<Integer> rows) {
    int count = rows.stream().mapToInt(row -> numbers[row]).max().orElse(0) + 1 - first;
    return PER_DAY.stream()
        .filter(usual -> Math.abs(count - usual) <= usual / HOURS && 4 * rows.size() > 3 * usual)
        .findFirst()
        .orElse(0);
  }

  private void place(LocalDate date, List<Integer> rows, int perDay, int shift, boolean last) {
    Duration span = Duration.ofDays(1).dividedBy(perDay);
    ZonedDateTime midnight = date.atStartOfDay(zone.orElse(ZoneOffset.UTC));
    long length =
        Duration.between(midnight, date.plusDays(1).atStartOfDay(midnight.getZone()))
            .dividedBy(span);
    List<Integer> filled = rows.stream().filter(row -> !values.isMissing(row)).toList();
    int count = filled.stream().mapToInt(row -> numbers[row] + 1 - first).max().orElse(0);
    rows.forEach(row -> spans[row] = span);
    List<Integer> whole = filled.size() == length ? filled : rows;
    if (length != perDay && whole.size() == length) {
      rows.forEach(left::set);
      List<Integer> ordered = inOrder(whole, perDay);
      for (int k = 0; k < length; k++) {
        starts[ordered.get(k)] =
            midnight.plus(span.multipliedBy(k + shift)).toOffsetDateTime().toString();
        left.clear(ordered.get(k));
      }
      return;
    }
    // On a day with rows absent, only the highest number shows that the publisher counts on.
    boolean countsOn =
        length > perDay
            ? count > perDay
            : length < perDay && count <= length && hasSkipped(date, filled, span);
    for (int row : rows) {
      Duration since = span.multipliedBy(numbers[row] - first + shift);
      starts[row] =
          countsOn
              ? midnight.plus(since).toOffsetDateTime().toString()
              : date.atStartOfDay().plus(since).toString();
      left.set(row, numbers[row] - first >= Math.max(length, perDay));
    }
    boolean shortDay =
        zone.isEmpty()
            && count == perDay - perDay / HOURS
            && filled.size() == count
            && CLOCK_MONTHS.contains(date.getMonth())
            && (!last || date.getDayOfWeek() == DayOfWeek.SUNDAY);
    if (shortDay || count > Math.max(length, perDay)) {
      faults.add(
          new Fault(
              midnight.toInstant(),
              midnight.plusDays(1).toInstant(),
              column.error(
                  filled.get(filled.size() - 1),
                  "%s has %s periods, not %s; %s"
                      .formatted(
                          date,
                          count,
                          length,
                          zone.isEmpty()
                              ? "if the clocks changed, give --time-zone"
                              : "check --time-zone"))));
    }
  }

  private boolean hasSkipped(LocalDate date, List<Integer> rows, Duration span) {
    return rows.stream()
        .map(row -> date.atStartOfDay().plus(span.multipliedBy(numbers[row] - first)))
        .anyMatch(time -> zone.orElseThrow().getRules().getValidOffsets(time).isEmpty());
  }

  /**
   * Keeps the file's order where it steps back once, to repeat an hour or to put hour 25 after 2.
   */
  private List<Integer> inOrder(List<Integer> rows, int perDay) {
    long falls =
        IntStream.range(1, rows.size())
            .filter(k -> numbers[rows.get(k)] < numbers[rows.get(k - 1)])
            .count();
    boolean kept =
        falls <= 1
            && numbers[rows.get(0)] == first
            && numbers[rows.get(rows.size() - 1)] >= perDay - 1 + first;
    return kept
        ? rows
        : rows.stream().sorted(Comparator.comparingInt(row -> numbers[row])).toList();
  }
}
