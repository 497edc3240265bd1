package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells an even series, in which a long gap between two rows is a hole, from a list of changes, in
 * which a value holds until the next. It gives each value its interval, and marks the holes.
 */
final class Cadence {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long DAY = Duration.ofDays(1).toMillis();

  /** Loggers drift, and months and days differ in length, by less than this share. */
  private static final double DRIFT = 0.2;

  /** Even a logger of changes is not silent for a day and for so many of its usual gaps. */
  private static final int SILENCE = 50;

  private static final int FEWEST_FOR_SILENCE = 20;

  /** So many blanks in turn with values are a rule, and no accident. */
  private static final int FEWEST_PADDED = 8;

  private final Instant[] times;

  /** From each time to the next, in milliseconds. */
  private final long[] gaps;

  /** How much of each gap a value accounts for. */
  private final long[] covered;

  private Cadence(List<Point> rows) {
    times = rows.stream().map(Point::time).distinct().toArray(Instant[]::new);
    gaps = new long[Math.max(0, times.length - 1)];
    Arrays.setAll(gaps, k -> Duration.between(times[k], times[k + 1]).toMillis());
    covered = gaps.clone();
    if (gaps.length > 0) {
      cover(rows);
    }
  }

  /**
   * Lays out the rows of a file.
   *
   * @param rows in any order, with NaN for a blank, and with a span if the file states one
   * @param ending whether their times end their intervals
   * @return the values and the holes in the order of time, each with its start and its span
   */
  static List<Point> layOut(List<Point> rows, boolean ending) {
    List<Point> sorted =
        withoutPadding(rows.stream().sorted(Comparator.comparing(Point::time)).toList());
    Cadence cadence = new Cadence(sorted);
    List<Point> laid = new ArrayList<>();
    Point furthest = null;
    for (Point row : sorted) {
      Duration span = row.span().isZero() ? cadence.span(row.time(), ending) : row.span();
      Point point =
          new Point(ending ? row.time().minus(span) : row.time(), span, row.value(), row.row());
      if (furthest != null && furthest.end().isBefore(point.time())) {
        laid.add(holeAfter(furthest));
      } else if (furthest != null && furthest.end().isAfter(point.time())) {
        // Intervals that overlap become two values for one time.
        laid.add(furthest.at(point.time()));
      }
      laid.add(point);
      furthest = furthest == null || !point.end().isBefore(furthest.end()) ? point : furthest;
    }
    if (furthest != null) {
      laid.add(holeAfter(furthest));
    }
    return laid;
  }

  private static Point holeAfter(Point point) {
    return new Point(point.end(), Duration.ZERO, Double.NaN, point.row());
  }

  /** A half-hourly column in a table of quarters is blank in every other row, and has no holes. */
  private static List<Point> withoutPadding(List<Point> rows) {
    List<Point> values = rows.stream().filter(row -> !row.isHole()).toList();
    if (values.size() == rows.size() || rows.stream().anyMatch(row -> !row.span().isZero())) {
      return rows;
    }
    long padded =
        IntStream.range(1, rows.size())
            .filter(k -> rows.get(k).isHole() && !rows.get(k - 1).isHole())
            .count();
    return padded >= FEWEST_PADDED
            && padded > 0.75 * (values.size() - 1)
            && new Cadence(values).isEven(values)
        ? values
        : rows;
  }

  private Duration span(Instant time, boolean ending) {
    if (gaps.length == 0) {
      return Duration.ZERO;
    }
    int gap = Arrays.binarySearch(times, time) - (ending ? 1 : 0);
    int k = Math.max(0, Math.min(gaps.length - 1, gap));
    return covered[k] == gaps[k]
        ? Duration.between(times[k], times[k + 1])
        : Duration.ofMillis(covered[k]);
  }

  private void cover(List<Point> rows) {
    long usual = median();
    boolean even = isEven(rows);
    long[] steps = steps(usual);
    long step = Arrays.stream(steps).filter(own -> own > 0).findFirst().orElse(usual);
    for (int k = 0; k < gaps.length; k++) {
      step = steps[k] > 0 ? steps[k] : step;
      boolean silence =
          gaps.length >= FEWEST_FOR_SILENCE && gaps[k] > Math.max(DAY, SILENCE * usual);
      if ((even && gaps[k] > 1.5 * step) || silence) {
        covered[k] = step;
      }
    }
  }

  /**
   * Most gaps must be a step. Few of them are weak evidence, unless they fill most of the time or a
   * value repeats, as none does in a list of changes. A step of some hours needs more.
   */
  private boolean isEven(List<Point> rows) {
    long usual = median();
    long[] steps = steps(usual);
    double count = Arrays.stream(steps).filter(step -> step > 0).count() / (double) gaps.length;
    double time = Arrays.stream(steps).sum() / (double) Arrays.stream(gaps).sum();
    boolean repeats =
        IntStream.range(1, rows.size() - 1)
            .anyMatch(
                k ->
                    rows.get(k).value() == rows.get(k - 1).value()
                        && rows.get(k).time().isAfter(rows.get(k - 1).time()));
    return (usual <= HOUR || isNear(usual, DAY))
        ? count > 0.5 && (repeats || time >= 0.5 || count >= 0.75)
        : count >= (repeats ? 0.75 : 0.8);
  }

  /**
   * Gives each gap that is a step its length, and the others 0. Beside the usual step, a market may
   * have had another for a day or more, or up to either end of the file.
   */
  private long[] steps(long usual) {
    long[] steps = new long[gaps.length];
    for (int from = 0, to = 0; from < gaps.length; from = to) {
      while (to < gaps.length && gaps[to] == gaps[from]) {
        to++;
      }
      boolean lasts = (to - from) * gaps[from] >= DAY - HOUR || from == 0 || to == gaps.length;
      if (isNear(gaps[from], usual) || (to - from >= 2 && gaps[from] <= HOUR && lasts)) {
        Arrays.fill(steps, from, to, gaps[from]);
      }
    }
    return steps;
  }

  private long median() {
    return Arrays.stream(gaps).sorted().toArray()[(gaps.length - 1) / 2];
  }

  private static boolean isNear(long gap, long step) {
    return Math.abs(gap - step) <= DRIFT * step;
  }
}
