package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.Stamps;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.time.TimeColumn;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.Spellings;
import org.aggopt.io.internal.value.Stamp;
import org.jspecify.annotations.Nullable;

/** Works out when each value of a series starts to hold, and over how long it was measured. */
final class Placement {
  private static final Duration DAY = Duration.ofDays(1);
  private static final int ROWS_IN_AN_HOUR = 60;
  private static final Set<Double> CODES = Set.of(-999.0, -999.9, -9900.0, -9999.0, -99999.0);
  private static final long NANOS_PER_DAY = DAY.toNanos();

  private final FileTable table;
  private final ReadContext context;
  private final TimeAxis axis;
  private final FileColumn values;
  private final Optional<ZoneId> asked;
  private final TimeColumn times;
  private final @Nullable Periods periods;
  private final Recurrence recurrence;
  private final ZoneId clockZone;

  Placement(FileTable table, TimeAxis axis, FileColumn values, Optional<ZoneId> asked) {
    this.table = table;
    this.axis = axis;
    this.values = values;
    this.asked = asked;
    context = table.context();
    TimeColumn written =
        withClosingMidnights(
            read(axis.clock == null ? List.of(axis.dates) : List.of(axis.dates, axis.clock)));
    int[] all = IntStream.range(0, table.rows()).toArray();
    boolean typical =
        axis.recurrence == Recurrence.NONE
            && Recurrence.isTypicalYear(
                written, Arrays.stream(all).filter(row -> !values.isMissing(row)).toArray());
    recurrence = typical ? Recurrence.YEARLY : axis.recurrence;
    periods =
        axis.numbered == null
            ? null
            : new Periods(
                axis,
                written,
                values,
                recurrence == Recurrence.NONE ? written.clockZone() : Optional.empty(),
                context);
    times = periods == null ? written : periods.starts(table, written);
    Optional<ZoneId> offset =
        Arrays.stream(all)
            .limit(1)
            .mapToObj(times::stamp)
            .filter(Objects::nonNull)
            .map(Stamp::zone)
            .filter(Objects::nonNull)
            .findFirst();
    clockZone =
        offset
            .filter(zone -> recurrence != Recurrence.NONE)
            .or(() -> times.clockZone())
            .orElse(ZoneOffset.UTC);
  }

  FileSeries series(Optional<Measure> measure) {
    boolean ending = periods == null && axis.ends == null && isEnding();
    List<Fault> faults = new ArrayList<>(periods == null ? List.of() : periods.faults);
    if (recurrence != Recurrence.NONE && !faults.isEmpty()) {
      throw faults.get(0).reason();
    }
    @Nullable Instant[] instants = instants(ending, faults);
    StatedEnds ends =
        axis.ends == null
            ? null
            : new StatedEnds(
                times,
                axis.ends,
                table.rows(),
                recurrence == Recurrence.NONE ? clockZone : ZoneOffset.UTC);
    // The numbered hours of a daily pattern may list only its changes, but energies have a length.
    boolean changes =
        recurrence == Recurrence.DAILY
            && table.rows() < 24
            && measure.filter(unit -> unit.dimension() == Measure.Dimension.ENERGY).isEmpty();
    List<Point> rows = new ArrayList<>();
    for (int row = 0; row < instants.length; row++) {
      Instant time = instants[row];
      if (time != null) {
        Duration span =
            periods != null && !changes
                ? periods.spans[row]
                : ends != null ? ends.span(row) : Duration.ZERO;
        rows.add(
            new Point(time, span, values.isMissing(row) ? Double.NaN : values.number(row), row));
      }
    }
    if (context.options().missingValues().isEmpty()) {
      refuseCodes(rows);
    }
    boolean atEnds = ending || periods != null || ends != null;
    return new FileSeries(
        new FileSeries.Origin(
            table,
            values,
            times.zone(),
            times.stated(),
            atEnds,
            ending,
            recurrence,
            clockZone,
            faults),
        recurrence.layOut(rows, ending),
        measure);
  }

  /**
   * Loggers and weather files write -999 or -9999, far below the rest, where they have no value.
   */
  private void refuseCodes(List<Point> rows) {
    Point code = rows.stream().filter(row -> CODES.contains(row.value())).findFirst().orElse(null);
    if (code != null
        && rows.stream()
            .noneMatch(row -> row.value() < code.value() / 10 && !CODES.contains(row.value()))) {
      throw values.error(
          code.row(),
          "%s looks like a code for a missing value; give --na-values=%1$s, or --na-values none if it is a value"
              .formatted(Spellings.spell(code.value())));
    }
  }

  private TimeColumn read(List<Column> parts) {
    return table.timeReader().series(parts, asked);
  }

  /** Respells as 24:00 a 00:00 that comes last in its day, where no other comes first. */
  private TimeColumn withClosingMidnights(TimeColumn written) {
    long[] nanos =
        IntStream.range(0, table.rows())
            .mapToObj(written::stamp)
            .mapToLong(stamp -> stamp == null ? -1 : stamp.nanos())
            .toArray();
    BitSet closing = new BitSet();
    for (int row = 0, first = 0; row < nanos.length; row++) {

      first = isSameDay(written.stamp(row), written.stamp(first)) ? first : row;
      if (nanos[row] == 0
          && row > first + 1
          && nanos[first] == NANOS_PER_DAY - nanos[row - 1]
          && nanos[first] == nanos[row - 1] - nanos[row - 2]) {
        closing.set(row);
      }
    }
    Column named = axis.clock == null ? axis.dates : axis.clock;
    return closing.isEmpty()
        ? written
        : read(
            List.of(
                new TextView(
                    named,
                    row ->
                        closing.get(row)
                            ? written.text(row).replaceFirst("\\b0?0:00", "24:00")
                            : written.text(row))));
  }

  /**
   * Asks the user, then the header, then the times: those that end intervals run up to midnight.
   */
  private boolean isEnding() {
    Optional<Stamps> given = context.options().stamps();
    Optional<Stamps> stated =
        axis.stated.or(
            () ->
                Optional.of(Stamps.END)
                    .filter(
                        end -> values.label().matches("(?i).*(hour|interval|period)[-_ ]?end.*")));
    return given.or(() -> stated).map(edge -> edge == Stamps.END).orElseGet(this::runsUpToMidnight);
  }

  private static boolean isSameDay(@Nullable Stamp one, @Nullable Stamp other) {
    return one != null
        && other != null
        && one.first() == other.first()
        && one.second() == other.second()
        && one.third() == other.third();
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
        Arrays.stream(rows).mapToLong(row -> clock(row).toEpochSecond(ZoneOffset.UTC)).toArray();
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
                          && clock(rows[k]).toEpochSecond(ZoneOffset.UTC) != seconds[0]);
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
      throw context.error(
          "its times run from 01:00 to midnight, so they may start or end their hours; give --stamps start or --stamps end");
    }
    return ends;
  }

  private LocalDateTime clock(int row) {
    return Objects.requireNonNull(times.stamp(row)).on(Objects.requireNonNull(times.date(row)));
  }

  /**
   * Gives each row's time, or null if it is left out. A pattern's are clock times, as if in UTC.
   */
  private @Nullable Instant[] instants(boolean ending, List<Fault> faults) {
    @Nullable Instant[] instants = new Instant[table.rows()];
    Set<Instant> atChange = new HashSet<>();

    for (int row = 0; row < instants.length; row++) {
      if (periods != null && periods.left.get(row)) {
        continue;
      } else if (!times.has(row) && times.date(row) == null) {
        if (!values.isMissing(row)) {
          throw times.error(row, times.problem(row).orElseThrow());
        }
        continue;
      }
      instants[row] =
          recurrence != Recurrence.NONE
              ? clock(row).toInstant(ZoneOffset.UTC)
              : ending ? end(row, atChange) : times.has(row) ? times.at(row) : null;
      if (instants[row] == null && !isFiller(row) && context.options().fileZone().isEmpty()) {
        faults.add(withoutSummerTime(row));
      }
    }
    if (recurrence == Recurrence.DAILY) {
      dropClosingTime(instants);
    }
    return instants;
  }

  /** Publishers pad the hour that the clocks leave out with blanks, zeros or the hour beside it. */
  private boolean isFiller(int row) {
    return values.isMissing(row)
        || values.number(row) == 0
        || IntStream.range(
                Math.max(0, row - ROWS_IN_AN_HOUR),
                Math.min(table.rows(), row + ROWS_IN_AN_HOUR + 1))
            .filter(other -> times.has(other) && values.numbers()[other] == values.number(row))
            .anyMatch(other -> Duration.between(clock(row), clock(other)).abs().toMinutes() <= 60);
  }

  /** A value in that hour shows a file whose clock does not change, so its summer would be off. */
  private Fault withoutSummerTime(int row) {
    Instant change = clock(row).atZone(clockZone).toInstant().minus(Duration.ofHours(2));
    ZoneOffsetTransition back = clockZone.getRules().nextTransition(change.plus(DAY));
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

  /**
   * An interval that ends as the clocks change is often stamped by the old clock: 02:00 though
   * there is none, or 02:00 twice though the hour that occurs twice is the one before it.
   */
  private @Nullable Instant end(int row, Set<Instant> atChange) {
    LocalDateTime clock = clock(row);
    ZoneOffsetTransition change =
        Objects.requireNonNull(times.stamp(row)).zone() != null
            ? null
            : clockZone.getRules().getTransition(clock.minusNanos(1));
    change = change != null || times.has(row) ? change : clockZone.getRules().getTransition(clock);
    if (change != null && clock.equals(change.getDateTimeBefore())) {
      int own = row;
      boolean twice =
          IntStream.range(row + 1, Math.min(table.rows(), row + 61))
              .anyMatch(other -> times.date(other) != null && clock(other).equals(clock(own)));
      if (change.isGap() ? !values.isMissing(row) : twice) {
        atChange.add(change.getInstant());
        return change.getInstant();
      }
    }
    boolean taken = change != null && change.isGap() && atChange.contains(change.getInstant());
    return times.has(row) && !taken ? times.at(row) : null;
  }

  /** A day that is given from 00:00 to 24:00 has one time too many. */
  private static void dropClosingTime(@Nullable Instant[] instants) {
    int last = instants.length - 1;
    Instant first = instants[0];
    if (first != null && first.plus(DAY).equals(instants[last])) {
      instants[last] = null;
    }
  }
}
