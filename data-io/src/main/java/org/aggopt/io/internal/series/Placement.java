package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.Stamps;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.time.TimeColumn;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.Stamp;
import org.aggopt.io.internal.value.StampParser;
import org.jspecify.annotations.Nullable;

/** Works out when each value of a series starts to hold, and over how long it was measured. */
final class Placement {
  private static final Duration DAY = Duration.ofDays(1);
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
    @Nullable Instant[] instants = instants(ending);
    Stream<Instant> known = Arrays.stream(instants).filter(Objects::nonNull);
    Spans spans =
        new Spans(
            recurrence == Recurrence.DAILY
                ? known.flatMap(time -> Stream.of(time.minus(DAY), time, time.plus(DAY)))
                : known,
            ending);
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < instants.length; row++) {
      Instant time = instants[row];
      if (time != null && !values.isMissing(row)) {
        Duration span = periods != null ? periods.spans[row] : stated(row, spans.of(time));
        points.add(new Point(ending ? time.minus(span) : time, span, values.number(row), row));
      }
    }
    boolean spansKnown = ending || periods != null || axis.ends != null;
    Map<LocalDate, InputException> faults = periods == null ? Map.of() : periods.faults;
    if (recurrence != Recurrence.NONE && !faults.isEmpty()) {
      throw faults.values().iterator().next();
    }
    return new FileSeries(
        new FileSeries.Origin(
            table, values, times.zone(), times.stated(), spansKnown, recurrence, clockZone, faults),
        points,
        measure);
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
    return step > 0
        && step <= 3600
        && Math.floorMod(seconds[0], DAY.toSeconds()) == step
        && seconds[rows.length - 1] % DAY.toSeconds() == 0;
  }

  private LocalDateTime clock(int row) {
    return Objects.requireNonNull(times.date(row))
        .atStartOfDay()
        .plusNanos(Math.max(0, Objects.requireNonNull(times.stamp(row)).nanos()));
  }

  /**
   * Gives each row's time, or null if it is left out. A pattern's are clock times, as if in UTC.
   */
  private @Nullable Instant[] instants(boolean ending) {
    @Nullable Instant[] instants = new Instant[table.rows()];
    Set<Instant> atChange = new HashSet<>();
    int skipped = 0;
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
      skipped += instants[row] == null && !values.isMissing(row) ? 1 : 0;
    }
    if (skipped > 0) {
      context.warn(
          "skipped " + Prose.count(skipped, "value") + " in the hour that the clocks leave out");
    }
    if (recurrence == Recurrence.DAILY) {
      dropClosingTime(instants);
    }
    return instants;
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

  /** Gives the length that a row's own end states, if that is less than the way to the next row. */
  private Duration stated(int row, Duration inferred) {
    if (axis.ends == null) {
      return inferred;
    }
    String text = axis.ends.apply(row);
    Stamp start = Objects.requireNonNull(times.stamp(row));
    Stamp end = StampParser.isClock(text) ? StampParser.clock(text) : StampParser.parse(text);
    if (end == null || end.nanos() < 0) {
      return inferred;
    }
    // By the clock alone, so that the order of the date does not matter; 00:59:59 means 01:00.
    long minutes =
        (Math.floorMod(end.nanos() - Math.max(0, start.nanos()), NANOS_PER_DAY) + 59_999_999_999L)
            / 60_000_000_000L;
    Duration span = Duration.ofMinutes(minutes % 5 == 4 ? minutes + 1 : minutes);
    boolean sure =
        minutes > 1
            && (inferred.isZero() || (span.compareTo(inferred) < 0 && inferred.compareTo(DAY) < 0));
    return sure ? span : inferred;
  }
}
