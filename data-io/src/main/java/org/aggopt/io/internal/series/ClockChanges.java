package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.time.TimeColumn;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a series that lie where the clocks change. */
final class ClockChanges {
  private static final int ROWS_IN_AN_HOUR = 60;

  /** The changes at which an interval has ended. */
  private final Set<Instant> atChange = new HashSet<>();

  private final int rows;
  private final TimeColumn times;
  private final FileColumn values;
  private final ZoneId clockZone;

  ClockChanges(int rows, TimeColumn times, FileColumn values, ZoneId clockZone) {
    this.rows = rows;
    this.times = times;
    this.values = values;
    this.clockZone = clockZone;
  }

  /**
   * An interval that ends as the clocks change is often stamped by the old clock: 02:00 though
   * there is none, or 02:00 twice though the hour that occurs twice is the one before it.
   */
  @Nullable Instant end(int row) {
    LocalDateTime clock = times.clock(row);
    ZoneOffsetTransition change =
        Objects.requireNonNull(times.stamp(row)).zone() != null
            ? null
            : clockZone.getRules().getTransition(clock.minusNanos(1));
    change = change != null || times.has(row) ? change : clockZone.getRules().getTransition(clock);
    if (change != null && clock.equals(change.getDateTimeBefore())) {
      int own = row;
      boolean twice =
          IntStream.range(row + 1, Math.min(rows, row + ROWS_IN_AN_HOUR + 1))
              .anyMatch(
                  other ->
                      times.date(other) != null && times.clock(other).equals(times.clock(own)));
      if (change.isGap() ? !values.isMissing(row) : twice) {
        atChange.add(change.getInstant());
        return change.getInstant();
      }
    }
    boolean taken = change != null && change.isGap() && atChange.contains(change.getInstant());
    return times.has(row) && !taken ? times.at(row) : null;
  }

  /** Publishers pad the hour that the clocks leave out with blanks, zeros or the hour beside it. */
  boolean isFiller(int row) {
    return values.isMissing(row)
        || values.number(row) == 0
        || IntStream.range(
                Math.max(0, row - ROWS_IN_AN_HOUR), Math.min(rows, row + ROWS_IN_AN_HOUR + 1))
            .filter(other -> times.has(other) && values.numbers()[other] == values.number(row))
            .anyMatch(
                other ->
                    Duration.between(times.clock(row), times.clock(other)).abs().toMinutes() <= 60);
  }

  /** A value in that hour shows a file whose clock does not change, so its summer would be off. */
  Fault withoutSummerTime(int row) {
    Instant change = times.clock(row).atZone(clockZone).toInstant().minus(Duration.ofHours(2));
    ZoneOffsetTransition back =
        clockZone.getRules().nextTransition(change.plus(Duration.ofDays(1)));
    return new Fault(
        change,
        back == null ? Instant.MAX : back.getInstant(),
        times.error(
            row,
            "%s has a value, though the clocks of %s skip it; give the file's own zone with --file-zone, such as UTC or %s, or %2$s to leave the value out"
                .formatted(
                    Prose.quote(times.text(row)),
                    clockZone,
                    clockZone.getRules().getStandardOffset(change))));
  }
}
