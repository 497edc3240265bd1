package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.io.internal.context.ReadContext;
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
            .or(times::clockZone)
            .orElse(ZoneOffset.UTC);
  }

  FileSeries series(Optional<Measure> measure) {
    boolean ending =
        periods == null
            && axis.ends == null
            && new Edges(table, axis, times, recurrence, clockZone).isEnding(values);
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

  private static boolean isSameDay(@Nullable Stamp one, @Nullable Stamp other) {
    return one != null
        && other != null
        && one.first() == other.first()
        && one.second() == other.second()
        && one.third() == other.third();
  }

  /**
   * Gives each row's time, or null if it is left out. A pattern's are clock times, as if in UTC.
   */
  private @Nullable Instant[] instants(boolean ending, List<Fault> faults) {
    @Nullable Instant[] instants = new Instant[table.rows()];
    ClockChanges changes = new ClockChanges(table.rows(), times, values, clockZone);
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
              ? times.clock(row).toInstant(ZoneOffset.UTC)
              : ending ? changes.end(row) : times.has(row) ? times.at(row) : null;
      if (instants[row] == null
          && !changes.isFiller(row)
          && context.options().fileZone().isEmpty()) {
        faults.add(changes.withoutSummerTime(row));
      }
    }
    if (recurrence == Recurrence.DAILY) {
      dropClosingTime(instants);
    }
    return instants;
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
