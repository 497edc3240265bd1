package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.CoverageException;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.table.FileTable;

/** Values that each hold until the next. Faults in the file count only where they are used. */
final class StepSeries {
  private static final double REGULAR_SHARE = 0.9;
  private static final int LONG_GAP = 3;
  private static final int NEARBY = 100;

  private final FileTable table;

  private final Optional<ZoneId> zone;
  private final List<Point> points = new ArrayList<>();

  /** For the index of a point, another at the same time with a different value. */
  private final Map<Integer, Point> rivals = new HashMap<>();

  private final Instant end;

  /** The last value holds over its own span if that is known, else as long as the one before. */
  StepSeries(
      FileTable table,
      String column,
      List<Point> unordered,
      boolean spansKnown,
      Optional<ZoneId> zone) {
    this.table = table;
    this.zone = zone;
    for (Point point : unordered.stream().sorted(Comparator.comparing(Point::time)).toList()) {
      int last = points.size() - 1;
      if (last < 0 || !points.get(last).time().equals(point.time())) {
        points.add(point);
      } else if (points.get(last).value() != point.value()) {
        rivals.putIfAbsent(last, point);
      }
    }
    if (points.size() < (spansKnown ? 1 : 2) || points.get(0).span().isZero()) {
      refuseRival(0);
      throw new InputException(
          "%s%s: the column %s needs values at two times or more, so that the last has a length"
              .formatted(
                  points.isEmpty() ? table.source() : table.source(points.get(0).row()),
                  points.isEmpty() ? "" : ", line " + table.line(points.get(0).row()),
                  column));
    }
    end =
        points
            .get(points.size() - 1)
            .time()
            .plus(spansKnown ? points.get(points.size() - 1).span() : length(points.size() - 2));
  }

  Instant start() {
    return points.get(0).time();
  }

  Instant end() {
    return end;
  }

  Duration shortest() {
    return IntStream.range(0, points.size())
        .mapToObj(k -> Duration.between(points.get(k).time(), until(k)))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  double[] means(Instant start, Duration step, int steps) {
    Instant stop = start.plus(step.multipliedBy(steps));
    if (start.isBefore(start()) || stop.isAfter(end)) {
      throw new CoverageException(
          "%s covers %s to %s, but the horizon runs from %s to %s; extend the series, or move the horizon"
              .formatted(table.source(), show(start()), show(end), show(start), show(stop)));
    }
    double[] means = new double[steps];
    int k = 0;
    while (steps > 0 && !until(k).isAfter(start)) {
      k++;
    }
    int first = k;
    Instant from = start;
    for (int t = 0; t < steps; t++) {
      for (Instant to = from.plus(step); from.isBefore(to); ) {
        k += until(k).isAfter(from) ? 0 : 1;
        refuseRival(k);
        Instant next = until(k).isBefore(to) ? until(k) : to;
        means[t] += points.get(k).value() * (seconds(Duration.between(from, next)) / seconds(step));
        from = next;
      }
    }
    warnOfGaps(first, k);
    return means;
  }

  private void refuseRival(int k) {
    Point rival = rivals.get(k);
    if (rival != null) {
      throw new InputException(
          "%s: lines %s and %s%s give different values for %s; remove one%s"
              .formatted(
                  table.source(points.get(k).row()),
                  table.line(points.get(k).row()),
                  table.line(rival.row()),
                  table.source(rival.row()).equals(table.source(points.get(k).row()))
                      ? ""
                      : " of " + table.source(rival.row()),
                  show(rival.time()),
                  zone.isEmpty() ? ", or give --time-zone if the clocks went back" : ""));
    }
  }

  /** In a series of even steps, a long one is more likely a hole than a steady value. */
  private void warnOfGaps(int first, int last) {
    List<Duration> lengths =
        IntStream.range(Math.max(0, first - NEARBY), Math.min(points.size() - 1, last + NEARBY))
            .mapToObj(this::length)
            .sorted()
            .toList();
    Duration usual = lengths.isEmpty() ? Duration.ZERO : lengths.get(lengths.size() / 2);
    if (Collections.frequency(lengths, usual) >= REGULAR_SHARE * lengths.size()) {
      IntStream.rangeClosed(first, Math.min(last, points.size() - 2))
          .filter(k -> length(k).compareTo(usual.multipliedBy(LONG_GAP)) > 0)
          .findFirst()
          .ifPresent(
              k ->
                  table
                      .context()
                      .warn(
                          "there is no value between %s and %s, so the one on line %s holds throughout"
                              .formatted(
                                  show(points.get(k).time()),
                                  show(until(k)),
                                  table.line(points.get(k).row()))));
    }
  }

  private Duration length(int k) {
    return Duration.between(points.get(k).time(), points.get(k + 1).time());
  }

  private Instant until(int k) {
    return k + 1 < points.size() ? points.get(k + 1).time() : end;
  }

  private static double seconds(Duration duration) {
    return duration.toSeconds() + duration.toNanosPart() * 1e-9;
  }

  private String show(Instant time) {
    return zone.isEmpty()
        ? LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString()
        : time.atZone(zone.get()).toOffsetDateTime().toString();
  }
}
