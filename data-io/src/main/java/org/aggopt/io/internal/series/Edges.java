package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.io.internal.context.Stamps;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.time.TimeColumn;
import org.aggopt.io.internal.value.Stamp;

/** Tells whether a series' times start or end their intervals, where the file gives only one. */
final class Edges {
  private static final Duration DAY = Duration.ofDays(1);
  private static final long NANOS_PER_DAY = DAY.toNanos();

  private final FileTable table;
  private final TimeAxis axis;
  private final TimeColumn times;
  private final Recurrence recurrence;
  private final ZoneId clockZone;

  Edges(FileTable table, TimeAxis axis, TimeColumn times, Recurrence recurrence, ZoneId clockZone) {
    this.table = table;
    this.axis = axis;
    this.times = times;
    this.recurrence = recurrence;
    this.clockZone = clockZone;
  }

  /**
   * Asks the user, then the header, then the times: those that end intervals run up to midnight.
   */
  boolean isEnding(FileColumn values) {
    Optional<Stamps> given = table.context().options().stamps();
    Optional<Stamps> stated =
        axis.stated.or(
            () ->
                Optional.of(Stamps.END)
                    .filter(
                        end -> values.label().matches("(?i).*(hour|interval|period)[-_ ]?end.*")));
    return given.or(() -> stated).map(edge -> edge == Stamps.END).orElseGet(this::runsUpToMidnight);
  }

  private boolean runsUpToMidnight() {
    // Most series show at once that they start at midnight.
    Stamp first = times.stamp(0);
    if (first != null
        && first.nanos() <= 0
        && times.has(0)
        && times.has(table.rows() - 1)
        && times.at(0).isBefore(times.at(table.rows() - 1))) {
      return false;
    }
    int[] rows = IntStream.range(0, table.rows()).filter(row -> times.date(row) != null).toArray();
    long[] nanos =
        Arrays.stream(rows)
            .mapToLong(row -> Objects.requireNonNull(times.stamp(row)).nanos())
            .toArray();
    long[] seconds =
        Arrays.stream(rows)
            .mapToLong(row -> times.clock(row).toEpochSecond(ZoneOffset.UTC))
            .toArray();
    if (recurrence == Recurrence.NONE) {
      Arrays.sort(seconds);
    }
    if (Arrays.stream(nanos).anyMatch(time -> time == NANOS_PER_DAY)) {
      // A lone 24:00 at the very start is only a way to write 00:00.
      return Arrays.stream(nanos).noneMatch(time -> time <= 0)
          && IntStream.range(0, rows.length)
              .anyMatch(
                  k ->
                      nanos[k] == NANOS_PER_DAY
                          && times.clock(rows[k]).toEpochSecond(ZoneOffset.UTC) != seconds[0]);
    } else if (rows.length < 24
        || ZoneOffset.UTC.equals(Objects.requireNonNull(times.stamp(rows[0])).zone())) {
      return false;
    }
    // Spreadsheets and databases write 24:00 as 00:00, so whole days run from one step to midnight.
    long step = seconds[1] - seconds[0];
    boolean ends =
        step > 0
            && step <= 3600
            && Math.floorMod(seconds[0], DAY.toSeconds()) == step
            && seconds[rows.length - 1] % DAY.toSeconds() == 0;
    // Whole days of UTC look the same on a clock that is one step ahead of it.
    ZoneId zone =
        Objects.requireNonNullElse(Objects.requireNonNull(times.stamp(rows[0])).zone(), clockZone);
    long ahead = zone.getRules().getOffset(Instant.ofEpochSecond(seconds[0])).getTotalSeconds();
    if (ends && step == 3600 && (ahead == step || axis.hasOtherTimes())) {
      throw table
          .context()
          .error(
              "its times run from 01:00 to midnight, so they may start or end their hours; give --stamps start or --stamps end");
    }
    return ends;
  }
}
