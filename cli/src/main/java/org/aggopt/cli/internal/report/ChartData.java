package org.aggopt.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Axis;
import org.aggopt.api.output.Chart.Trace;
import org.aggopt.api.text.Prose;
import org.aggopt.cli.internal.console.Words;
import org.aggopt.io.Json;

/** Turns charts into what {@code charts.js} draws, within a fixed size for the whole page. */
final class ChartData {
  private static final int POINTS_PER_PAGE = 15_000;
  private static final int POINTS_PER_TRACE = 3_000;
  private static final int TRACES_PER_CHART = 40;
  private static final int LONGEST_NAME = 80;

  private final int pointsPerTrace;

  /** Shares the points equally among the traces that have more than their share. */
  ChartData(List<Chart> all) {
    int[] sizes =
        all.stream()
            .flatMap(chart -> drawn(chart).stream())
            .mapToInt(trace -> trace.x().length)
            .sorted()
            .toArray();
    int left = POINTS_PER_PAGE;
    int whole = 0;
    while (whole < sizes.length && sizes[whole] <= left / (sizes.length - whole)) {
      left -= sizes[whole++];
    }
    pointsPerTrace =
        Math.min(
            POINTS_PER_TRACE,
            whole < sizes.length ? left / (sizes.length - whole) : POINTS_PER_PAGE);
  }

  /** Gives the template's fields for one of the charts. */
  Map<String, Object> of(Chart chart) {
    List<Object> traces = new ArrayList<>();
    boolean thinned = false;
    for (Trace trace : drawn(chart)) {
      int[] kept = Thinning.of(chart, trace, pointsPerTrace);
      thinned |= kept.length < trace.x().length;
      traces.add(
          new TreeMap<>(
              Map.of(
                  "name", Words.cut(trace.name(), LONGEST_NAME),
                  "style", trace.style().name(),
                  "x", pick(trace.x(), kept),
                  "y", pick(trace.y(), kept))));
    }
    String caption = thinned ? "Thinned to fit the page; the extremes are kept. " : "";
    if (traces.size() < chart.traces().size()) {
      caption +=
          "Only the first "
              + traces.size()
              + " of "
              + Prose.count(chart.traces().size())
              + " series are drawn.";
    }
    return Map.of(
        "title", Words.cut(chart.title(), 2 * LONGEST_NAME),
        "caption", caption,
        "data",
            Json.write(
                new TreeMap<>(
                    Map.of("x", axis(chart.x()), "y", axis(chart.y()), "traces", traces))));
  }

  private static List<Trace> drawn(Chart chart) {
    return chart.traces().subList(0, Math.min(TRACES_PER_CHART, chart.traces().size()));
  }

  private static Map<String, String> axis(Axis axis) {
    return new TreeMap<>(
        Map.of("label", Words.cut(axis.label(), LONGEST_NAME), "scale", axis.scale().name()));
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    Arrays.setAll(picked, k -> values[indices[k]]);
    return picked;
  }
}
