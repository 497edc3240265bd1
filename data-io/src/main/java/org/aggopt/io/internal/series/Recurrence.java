package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aggopt.io.internal.time.TimeColumn;

/** Whether a series is a pattern, which fits any day or any year. */
enum Recurrence {
  NONE,
  /** The same clock times every day. */
  DAILY,
  /**
   * A typical year, whose months may come from different years. It repeats in standard time, and 29
   * February repeats the 28th if the file has none.
   */
  YEARLY;

  private static final long NEARLY_A_YEAR = Duration.ofDays(360).toSeconds();
  private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);

  /** Tells whether the calendar runs on from row to row while the year jumps between months. */
  static boolean isTypicalYear(TimeColumn times, int[] rows) {
    if (!leaps(times, rows)) {
      return false;
    }
    boolean jumps = false;
    LocalDate previous = null;
    for (int row : rows) {
      LocalDate date = times.date(row);
      if (previous != null && date != null) {
        boolean jump = date.getYear() != previous.getYear();
        boolean nextMonth =
            date.getMonthValue() == previous.getMonthValue() + 1 && date.getDayOfMonth() == 1;
        boolean newYear =
            jump && previous.getMonth() == Month.DECEMBER && row == rows[rows.length - 1];
        if (newYear) {
          break;
        } else if (jump
            ? !(nextMonth && previous.getDayOfMonth() >= 28) && !sameDay(previous, date)
            : date.isBefore(previous)) {
          return false;
        }
        jumps |= jump && nextMonth;
      }
      previous = date == null ? previous : date;
    }
    return jumps;
  }

  /**
   * A quick test that most series fail: do two neighbouring rows lie about a year or more apart?
   */
  private static boolean leaps(TimeColumn times, int[] rows) {
    for (int k = 1; k < rows.length; k++) {
      if (times.has(rows[k - 1])
          && times.has(rows[k])
          && Math.abs(times.at(rows[k]).getEpochSecond() - times.at(rows[k - 1]).getEpochSecond())
              > NEARLY_A_YEAR) {
        return true;
      }
    }
    return false;
  }

  private static boolean sameDay(LocalDate one, LocalDate other) {
    return MonthDay.from(one).equals(MonthDay.from(other));
  }

  /** Gives each row its interval, as {@link Cadence} does, within one turn of a pattern. */
  List<Point> layOut(List<Point> rows, boolean ending) {
    if (this == NONE || rows.isEmpty()) {
      return Cadence.layOut(rows, ending);
    } else if (this == YEARLY) {
      int year = hasLeapDay(rows) ? 2000 : 2001;
      return Cadence.layOut(rows.stream().map(row -> inYear(row, year, ending)).toList(), ending);
    }
    Instant midnight = rows.get(0).time().truncatedTo(ChronoUnit.DAYS);
    List<Point> around =
        IntStream.rangeClosed(-2, 2)
            .boxed()
            .flatMap(day -> rows.stream().map(row -> row.at(row.time().plus(Duration.ofDays(day)))))
            .toList();
    return Cadence.layOut(around, ending).stream()
        .filter(point -> point.time().truncatedTo(ChronoUnit.DAYS).equals(midnight))
        .toList();
  }

  /** A midnight that ends an interval goes with the day before it. */
  private static Point inYear(Point row, int year, boolean ending) {
    LocalDateTime clock = clock(row).minusNanos(ending ? 1 : 0);
    return row.at(clock.withYear(year).plusNanos(ending ? 1 : 0).toInstant(ZoneOffset.UTC));
  }

  /** A lone time on 29 February is the midnight that ends the 28th. */
  private static boolean hasLeapDay(List<Point> points) {
    return points.stream()
        .anyMatch(
            point ->
                MonthDay.from(clock(point)).equals(LEAP_DAY) && clock(point).getHour() % 23 > 0);
  }

  /** Lays a pattern, whose times are clock times counted as if in UTC, over these days. */
  List<Point> repeat(List<Point> pattern, LocalDate from, LocalDate to, ZoneId zone) {
    return this == DAILY
        ? days(pattern, from, to, zone)
        : years(pattern, from.getYear(), to.getYear(), zone);
  }

  private static List<Point> days(List<Point> pattern, LocalDate from, LocalDate to, ZoneId zone) {
    List<Point> points = new ArrayList<>();
    List<Point> ordered =
        pattern.stream().sorted(Comparator.comparing(point -> clock(point).toLocalTime())).toList();
    Map<Instant, LocalTime> taken = new HashMap<>();
    for (LocalDate date = from; !date.isAfter(to); date = date.plusDays(1), taken.clear()) {
      // Backwards, so that of the times in the hour that the clocks leave out only the last counts.
      for (int k = ordered.size() - 1; k >= 0; k--) {
        LocalDateTime time = date.atTime(clock(ordered.get(k)).toLocalTime());
        List<Instant> instants =
            zone.getRules().getValidOffsets(time).stream().map(time::toInstant).toList();
        for (Instant instant :
            instants.isEmpty()
                ? List.of(zone.getRules().getTransition(time).getInstant())
                : instants) {
          if (taken
              .computeIfAbsent(instant, free -> time.toLocalTime())
              .equals(time.toLocalTime())) {
            points.add(ordered.get(k).at(instant));
          }
        }
      }
    }
    return points;
  }

  private static List<Point> years(List<Point> pattern, int first, int last, ZoneId zone) {
    boolean hasLeapDay = hasLeapDay(pattern);
    List<Point> points = new ArrayList<>();
    for (int year = first; year <= last; year++) {
      for (Point point : pattern) {
        MonthDay day = MonthDay.from(clock(point));
        if (!day.equals(LEAP_DAY) || (hasLeapDay && Year.isLeap(year))) {
          points.add(inStandardTime(point, day.atYear(year), zone));
        }
        if (!hasLeapDay && Year.isLeap(year) && day.equals(MonthDay.of(2, 28))) {
          points.add(inStandardTime(point, LEAP_DAY.atYear(year), zone));
        }
      }
    }
    return points;
  }

  private static Point inStandardTime(Point point, LocalDate date, ZoneId zone) {
    Instant clock = date.atTime(clock(point).toLocalTime()).toInstant(ZoneOffset.UTC);
    return point.at(clock.minusSeconds(zone.getRules().getStandardOffset(clock).getTotalSeconds()));
  }

  private static LocalDateTime clock(Point point) {
    return LocalDateTime.ofInstant(point.time(), ZoneOffset.UTC);
  }
}
