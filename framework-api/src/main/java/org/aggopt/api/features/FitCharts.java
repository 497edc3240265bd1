package org.aggopt.api.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Style;

/** The charts that show how well a model fits. Of many rows, evenly spaced ones are taken. */
public final class FitCharts {
  private static final int MOST_POINTS = 1000;
  private static final int MOST_FORECASTS = 20_000;
  private static final int CALIBRATION_BINS = 10;
  private static final double[] DIAGONAL = {0, 1};

  /**
   * One observation.
   *
   * @param actual its number; for an event, 1 if it happened and else 0
   * @param predicted the model's number, or the probability of the event
   * @param weight how much it counts
   */
  public record Row(double actual, double predicted, double weight) {}

  /**
   * A set of observations.
   *
   * @param name such as "training" or "test"
   * @param count how many there are
   * @param row gives one by its number
   */
  public record Rows(String name, int count, IntFunction<Row> row) {
    private List<Row> spaced(int most) {
      int taken = Math.min(most, count);
      return IntStream.range(0, taken)
          .mapToObj(k -> row.apply((int) ((long) k * count / taken)))
          .toList();
    }
  }

  private FitCharts() {}

  /**
   * Draws the predictions of a number.
   *
   * @param target its name
   * @param sets at least one
   * @return predicted against actual values, and the residuals
   */
  public static List<Chart> ofNumber(String target, List<Rows> sets) {
    Chart fit = Chart.of("Predicted against actual", "actual " + target, "predicted " + target);
    Chart residuals = Chart.of("Residuals", "predicted " + target, "actual − predicted");
    List<Row> all = new ArrayList<>();
    for (Rows set : sets) {
      List<Row> rows = set.spaced(MOST_POINTS);
      all.addAll(rows);
      double[] predicted = each(rows, Row::predicted);
      fit = fit.with(set.name(), Style.POINTS, each(rows, Row::actual), predicted);
      residuals =
          residuals.with(
              set.name(),
              Style.POINTS,
              predicted,
              each(rows, row -> row.actual() - row.predicted()));
    }
    double[] ends = ends(each(all, Row::actual));
    return List.of(
        fit.with("exact fit", Style.DASHED, ends, ends),
        residuals.with("exact fit", Style.DASHED, ends(each(all, Row::predicted)), new double[2]));
  }

  /**
   * Draws the forecasts of an event.
   *
   * @param event its name
   * @param sets at least one
   * @return the ROC curve and the calibration
   */
  public static List<Chart> ofEvent(String event, List<Rows> sets) {
    Chart roc = Chart.of("ROC curve", "false positive rate", "true positive rate");
    Chart calibration = Chart.of("Calibration", "predicted probability", "share that is " + event);
    for (Rows set : sets) {
      List<Row> rows =
          set.spaced(MOST_FORECASTS).stream()
              .sorted(Comparator.comparingDouble(row -> -row.predicted()))
              .toList();
      List<Row> steps = groups(rows, MOST_POINTS);
      roc =
          roc.with(
              set.name(),
              Style.LINE,
              rising(steps, row -> 1 - row.actual()),
              rising(steps, Row::actual));
      List<Row> bins = groups(rows, CALIBRATION_BINS);
      calibration =
          calibration.with(
              set.name(), Style.POINTS, each(bins, Row::predicted), each(bins, Row::actual));
    }
    return List.of(
        roc.with("chance", Style.DASHED, DIAGONAL, DIAGONAL),
        calibration.with("exact", Style.DASHED, DIAGONAL, DIAGONAL));
  }

  /** The means of about so many equal runs of sorted rows. Rows that tie stay together. */
  private static List<Row> groups(List<Row> rows, int count) {
    List<Row> means = new ArrayList<>();
    int first = 0;
    for (int k = 1; k <= rows.size(); k++) {
      boolean full = k - first >= (double) rows.size() / count;
      if (k == rows.size() || (full && rows.get(k).predicted() != rows.get(k - 1).predicted())) {
        List<Row> run = rows.subList(first, k);
        double weight = sum(run, row -> 1);
        means.add(
            new Row(sum(run, Row::actual) / weight, sum(run, Row::predicted) / weight, weight));
        first = k;
      }
    }
    return means;
  }

  /** The share of a weighted sum that the first 0, 1, 2 … rows make. */
  private static double[] rising(List<Row> rows, ToDoubleFunction<Row> figure) {
    double total = Math.max(Double.MIN_NORMAL, sum(rows, figure));
    double[] shares = new double[rows.size() + 1];
    for (int k = 0; k < rows.size(); k++) {
      shares[k + 1] = shares[k] + sum(rows.subList(k, k + 1), figure) / total;
    }
    return shares;
  }

  private static double sum(List<Row> rows, ToDoubleFunction<Row> figure) {
    return rows.stream().mapToDouble(row -> row.weight() * figure.applyAsDouble(row)).sum();
  }

  private static double[] each(List<Row> rows, ToDoubleFunction<Row> figure) {
    return rows.stream().mapToDouble(figure).toArray();
  }

  private static double[] ends(double[] values) {
    return new double[] {
      Arrays.stream(values).min().orElseThrow(), Arrays.stream(values).max().orElseThrow()
    };
  }
}
