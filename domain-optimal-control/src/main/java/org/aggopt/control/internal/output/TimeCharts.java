package org.aggopt.control.internal.output;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.output.Chart;
import org.aggopt.control.internal.site.Timeline;

/**
 * A view of the horizon for charts: stretches of steps, each drawn at its highest value.
 *
 * @param edges the step at which each stretch starts, and then the end of the last
 * @param title what a chart's title ends with
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record TimeCharts(Timeline timeline, int[] edges, String title) {
  /** So much time can be read step by step. */
  private static final Duration READABLE = Duration.ofDays(4);

  static boolean isLong(Timeline timeline) {
    return timeline.step().multipliedBy(timeline.steps()).compareTo(READABLE) > 0
        && timeline.stepHours() < 24;
  }

  /** Each step of a short horizon; of a long one, those of two days around the highest load. */
  static TimeCharts closeUp(Timeline timeline, double[] load) {
    if (!isLong(timeline)) {
      return new TimeCharts(timeline, IntStream.rangeClosed(0, timeline.steps()).toArray(), "");
    }
    int peak = 0;
    for (int step = 1; step < load.length; step++) {
      peak = load[step] > load[peak] ? step : peak;
    }
    LocalDate day = timeline.clock(peak).minusHours(12).toLocalDate();
    int from = stepOf(timeline, day);
    return new TimeCharts(
        timeline,
        IntStream.rangeClosed(from, stepOf(timeline, day.plusDays(2))).toArray(),
        ", in the two days around the highest uncontrolled load");
  }

  static TimeCharts daily(Timeline timeline) {
    int[] edges =
        timeline
            .clock(0)
            .toLocalDate()
            .datesUntil(timeline.clock(timeline.steps()).toLocalDate().plusDays(2))
            .mapToInt(day -> stepOf(timeline, day))
            .distinct()
            .toArray();
    return new TimeCharts(timeline, edges, ": the highest of each day");
  }

  private static int stepOf(Timeline timeline, LocalDate day) {
    return (int)
        Math.ceil(
            timeline.clip(
                timeline.position(day.atStartOfDay(timeline.clock(0).getZone()).toInstant())));
  }

  int from() {
    return edges[0];
  }

  int to() {
    return edges[edges.length - 1];
  }

  /** A time in steps, on the clock as it stands at the start of the view. */
  double seconds(double position) {
    return timeline.second(position) + offset().getTotalSeconds();
  }

  Chart chart(String subject, String unit) {
    String zone = " (UTC" + (offset().getTotalSeconds() == 0 ? "" : offset()) + ")";
    return Chart.of(subject + title, timeline.zone().isPresent() ? "Time" + zone : "Time", unit)
        .scaled(Chart.Scale.TIME, Chart.Scale.LINEAR);
  }

  double[] times() {
    return Arrays.stream(edges).mapToDouble(this::seconds).toArray();
  }

  /** Repeats the last value, so that the last stretch is drawn to its end. */
  Chart with(Chart chart, String name, IntToDoubleFunction byStep) {
    double[] values = new double[edges.length];
    Arrays.setAll(values, k -> highest(Math.min(k, edges.length - 2), byStep));
    return chart.with(name, Chart.Style.STEPS, times(), values);
  }

  /** A dashed line is straight between its points, so each stretch gets both its ends. */
  Chart withLimit(Chart chart, String name, IntToDoubleFunction byStep) {
    double[] xs = new double[2 * edges.length - 2];
    double[] ys = new double[xs.length];
    Arrays.setAll(
        xs, k -> seconds(edges[(k + 1) / 2]) - (k % 2 == 1 && k + 1 < xs.length ? 0.001 : 0));
    Arrays.setAll(ys, k -> highest(k / 2, byStep));
    return chart.with(name, Chart.Style.DASHED, xs, ys);
  }

  private double highest(int stretch, IntToDoubleFunction byStep) {
    return IntStream.range(edges[stretch], edges[stretch + 1])
        .mapToDouble(byStep)
        .max()
        .orElseThrow();
  }

  private ZoneOffset offset() {
    return timeline.clock(from()).getOffset();
  }
}
