package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.zone.ZoneOffsetTransition;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.time.TimeColumn;
import org.aggopt.io.internal.value.Spellings;
import org.aggopt.io.internal.value.Stamp;
import org.aggopt.io.internal.value.StampParser;
import org.jspecify.annotations.Nullable;

/** The length of each row's interval, where the file gives its end or its duration. */
final class StatedEnds {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration HOUR = Duration.ofHours(1);

  private final TimeColumn starts;
  private final IntFunction<String> ends;
  private final ZoneId zone;

  /** Whether a bare date is the last day of its interval, and not the first day after it. */
  private final boolean lastDays;

  StatedEnds(TimeColumn starts, IntFunction<String> ends, int rows, ZoneId zone) {
    this.starts = starts;
    this.ends = ends;
    this.zone = zone;
    Set<LocalDate> firstDays =
        IntStream.range(0, rows)
            .mapToObj(starts::date)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    lastDays =
        IntStream.range(0, rows)
            .filter(row -> !ends.apply(row).contains(":"))
            .anyMatch(
                row -> {
                  LocalDate end = starts.date(StampParser.parse(ends.apply(row)));
                  return end != null
                      && (end.equals(starts.date(row))
                          || (!firstDays.contains(end) && firstDays.contains(end.plusDays(1))));
                });
  }

  /** Gives zero where the end is left open, or is the start itself. */
  Duration span(int row) {
    String text = ends.apply(row);
    if (Spellings.isMissingAmongNumbers(text)) {
      return Duration.ZERO;
    } else if (text.startsWith("P")) {
      try {
        return Duration.parse(text).abs();
      } catch (DateTimeParseException monthsOrYears) {
        return Duration.ZERO;
      }
    }
    Stamp start = Objects.requireNonNull(starts.stamp(row));
    LocalDateTime from = start.on(Objects.requireNonNull(starts.date(row)));
    Stamp clock = StampParser.clock(text);
    Stamp end = clock != null ? clock : StampParser.parse(text);
    LocalDate date = clock != null ? from.toLocalDate() : starts.date(end);
    if (end == null || date == null) {
      throw starts.error(
          row, "its end, " + Prose.quote(text) + ", is no time such as 2024-01-31 18:30");
    }
    LocalDateTime to = rounded(from, end.on(end.nanos() < 0 && lastDays ? date.plusDays(1) : date));
    Duration span =
        start.zone() != null && end.zone() != null
            ? Duration.between(from.atZone(start.zone()), to.atZone(end.zone()))
            : elapsed(row, from, to, start.zone() != null ? start.zone() : zone, clock != null);
    if (span.plus(HOUR).isNegative()) {
      throw starts.error(row, "its end, " + Prose.quote(text) + ", is before its start");
    }
    // Less than an hour back is a change of the clocks, which the times themselves will show.
    return span.isNegative() ? Duration.ZERO : span;
  }

  /** An end of 00:59 or 00:59:59 means 01:00. */
  private static LocalDateTime rounded(LocalDateTime from, LocalDateTime to) {
    boolean shortOf = to.getMinute() % 5 == 4 && from.getMinute() % 5 == 0 && from.getSecond() == 0;
    return shortOf && Duration.between(from, to).toMinutes() >= 4
        ? to.withSecond(0).withNano(0).plusMinutes(1)
        : to;
  }

  /**
   * At a change of the clocks, publishers end an interval by the old clock or by the new. The
   * shortest reading that has a length is taken, as with 01:00 to 03:00 or 02:45 to 02:00.
   */
  private Duration elapsed(
      int row, LocalDateTime from, LocalDateTime to, ZoneId in, boolean clock) {
    Duration written = Duration.between(from, to);
    ZoneOffsetTransition change = changeAt(in, to);
    if (change != null && starts.has(row) && written.abs().compareTo(HOUR.multipliedBy(2)) <= 0) {
      Duration byOld = Duration.between(starts.at(row), to.toInstant(change.getOffsetBefore()));
      Duration byNew = Duration.between(starts.at(row), to.toInstant(change.getOffsetAfter()));
      Duration shorter = change.isGap() ? byNew : byOld;
      return shorter.isNegative() || shorter.isZero() ? (change.isGap() ? byOld : byNew) : shorter;
    }
    LocalDateTime end = clock && !to.isAfter(from) ? to.plus(DAY) : to;
    return Duration.between(from.atZone(in), end.atZone(in));
  }

  private static @Nullable ZoneOffsetTransition changeAt(ZoneId zone, LocalDateTime time) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return change != null ? change : zone.getRules().getTransition(time.minusNanos(1));
  }
}
