package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.CoverageException;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.Fill;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;

/** Values and holes that each hold until the next. Faults count only where they are used. */
final class StepSeries {
  private final FileTable table;
  private final FileColumn column;
  private final Optional<ZoneId> zone;
  private final List<Point> points = new ArrayList<>();

  /** For the index of a point, another at the same time with a different value. */
  private final Map<Integer, Point> rivals = new HashMap<>();

  /** The indices of the first value and the last. Blank cells may lie outside them. */
  private final int first;

  private final int last;

  StepSeries(FileTable table, FileColumn column, List<Point> unordered, Optional<ZoneId> zone) {
    this.table = table;
    this.column = column;
    this.zone = zone;
    Comparator<Point> order = Comparator.comparing(Point::time).thenComparing(Point::isHole);
    for (Point point : unordered.stream().sorted(order).toList()) {
      int before = points.size() - 1;
      if (before < 0 || !points.get(before).time().equals(point.time())) {
        points.add(point);
      } else if (!point.isHole() && points.get(before).value() != point.value()) {
        rivals.putIfAbsent(before, point);
      }
    }
    first = nearestValue(0, 1);
    last = nearestValue(points.size() - 1, -1);
    String needs = "needs values at two times or more, so that the last has a length";
    if (last < 0) {
      throw column.refusal(needs);
    } else if (points.get(first).span().isZero()) {
      refuseRival(first);
      throw column.error(points.get(first).row(), "the series " + needs);
    }
  }

  Instant start() {
    return points.get(first).time();
  }

  Instant end() {
    return until(last);
  }

  Duration shortest() {
    return IntStream.rangeClosed(first, last)
        .filter(k -> !points.get(k).isHole())
        .mapToObj(k -> Duration.between(points.get(k).time(), until(k)))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  double[] means(Instant start, Duration step, int steps) {
    Instant stop = start.plus(step.multipliedBy(steps));
    if (start.isBefore(points.get(0).time()) || stop.isAfter(until(points.size() - 1))) {
      throw new CoverageException(
          "%s covers %s to %s, but the horizon runs from %s to %s; extend the series, or move the horizon"
              .formatted(table.source(), show(start()), show(end()), show(start), show(stop)));
    }
    double[] means = new double[steps];
    int k = 0;
    int before = -1;
    int after = -1;
    Instant from = start;
    for (int t = 0; t < steps; t++) {
      for (Instant to = from.plus(step); from.isBefore(to); ) {
        while (!until(k).isAfter(from)) {
          k++;
        }
        refuseRival(k);
        Instant next = until(k).isBefore(to) ? until(k) : to;
        double value = points.get(k).value();
        if (points.get(k).isHole()) {
          before = k > after ? nearestValue(k, -1) : before;
          after = k > after ? nearestValue(k, 1) : after;
          value = filled(before, after, from, next);
        }
        means[t] += value * (seconds(from, next) / seconds(start, start.plus(step)));
        from = next;
      }
    }
    return means;
  }

  Optional<Instant> changeWithin(Instant start, Duration step, int steps) {
    Instant stop = start.plus(step.multipliedBy(steps));
    return IntStream.range(1, points.size())
        .filter(k -> !points.get(k).isHole() && points.get(k).value() != points.get(k - 1).value())
        .mapToObj(k -> points.get(k).time())
        .filter(time -> time.isAfter(start) && time.isBefore(stop))
        .filter(time -> Duration.between(start, time).toMillis() % step.toMillis() != 0)
        .findFirst();
  }

  /** Gives the index of the first value from an index on, or one just outside the list. */
  private int nearestValue(int from, int direction) {
    int k = from;
    while (k >= 0 && k < points.size() && points.get(k).isHole()) {
      k += direction;
    }
    return k;
  }

  /**
   * Gives the mean over part of a hole between two values. A line joins the middles of their
   * intervals. At either end of the series, the nearest value stands.
   */
  private double filled(int before, int after, Instant from, Instant to) {
    Fill fill = table.context().options().fill().orElseThrow(() -> hole(before, after));
    if (before < 0 || after == points.size() || fill == Fill.HOLD) {
      return points.get(before < 0 ? after : before).value();
    }
    Point left = points.get(before);
    Point right = points.get(after);
    double origin = seconds(left.time(), until(before)) / 2;
    double middle = seconds(left.time(), from) + seconds(from, to) / 2;
    double goal = seconds(left.time(), right.time()) + seconds(right.time(), until(after)) / 2;
    return left.value() + (right.value() - left.value()) * (middle - origin) / (goal - origin);
  }

  private InputException hole(int before, int after) {
    Point hole = points.get(before + 1);
    Instant end = until(after - 1);
    boolean clocks =
        zone.isEmpty()
            && seconds(hole.time(), end) == 3600
            && hole.time().atZone(ZoneOffset.UTC).getHour() <= 3;
    return column.error(
        hole.row(),
        "%s has no value from %s to %s; add the values, or give --fill hold or --fill linear%s"
            .formatted(
                hole.span().isZero() ? "after this row, the series" : "the series",
                show(hole.time()),
                show(end),
                clocks ? ", or --time-zone if the clocks went forward" : ""));
  }

  private void refuseRival(int k) {
    Point rival = rivals.get(k);
    if (rival != null) {
      int row = points.get(k).row();
      throw new InputException(
          "%s: lines %s and %s%s give different values for %s; remove one, %s%s"
              .formatted(
                  table.source(row),
                  table.line(row),
                  table.line(rival.row()),
                  table.source(rival.row()).equals(table.source(row))
                      ? ""
                      : " of " + table.source(rival.row()),
                  show(rival.time()),
                  "or keep the rows of one series with --where " + telling(row, rival.row()),
                  zone.isEmpty() ? ", or give --time-zone if the clocks went back" : ""));
    }
  }

  /** Suggests a condition that tells two rows apart, best on a column of text. */
  private String telling(int row, int other) {
    return table.columns().stream()
        .filter(key -> !key.name().equals(column.name()) && !key.holdsDates())
        .filter(key -> !key.text(row).equals(key.text(other)))
        .min(Comparator.comparing(key -> key.isNumeric()))
        .map(key -> "\"%s=%s:%s\"".formatted(table.source(), key.name(), key.text(row)))
        .orElse("FILE=COLUMN:VALUE");
  }

  private Instant until(int k) {
    return k + 1 < points.size() ? points.get(k + 1).time() : points.get(k).end();
  }

  private static double seconds(Instant from, Instant to) {
    return (double) (to.getEpochSecond() - from.getEpochSecond())
        + (to.getNano() - from.getNano()) * 1e-9;
  }

  private String show(Instant time) {
    return zone.isEmpty()
        ? LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString()
        : time.atZone(zone.get()).toOffsetDateTime().toString();
  }
}
