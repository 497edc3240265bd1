package org.aggopt.neural.internal.output;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.features.FitCharts;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.text.Prose;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Scaling;
import org.aggopt.neural.internal.model.Target;

/** How well the network and the linear model predict some rows. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Scores(
    String name, Target target, Observations rows, double[] network, Optional<double[]> linear) {
  private double[] actual() {
    return rows.targets();
  }

  /** Adds a line to the summary, and the same figures to the details. */
  void report(Report report, String label, boolean weighted) {
    report.summary(
        label,
        String.format(
            Locale.ROOT,
            "%s on %,d %srows%s",
            words(network),
            rows.rows(),
            weighted ? "weighted " : "",
            linear.map(outputs -> " (linear model: " + words(outputs) + ")").orElse("")));
    Document details = figures(network).put("rows", rows.rows());
    linear.ifPresent(outputs -> details.put("linearModel", figures(outputs)));
    report.detail(name, details);
  }

  /** Numbers are in the user's units. The event is the second of two classes, or the likeliest. */
  FitCharts.Rows drawn() {
    return new FitCharts.Rows(
        name,
        rows.rows(),
        row -> {
          if (!target.isClass()) {
            Scaling scaling = target.scaling();
            return new FitCharts.Row(
                scaling.restore(actual()[row]), scaling.restore(network[row]), 1);
          }
          int event = target.outputs() > 1 ? target.likeliest(network, row) : 1;
          return new FitCharts.Row(
              target.classOf(actual()[row]) == event ? 1 : 0,
              target.probabilities(network, row)[event],
              rows.weights()[row]);
        });
  }

  private Document figures(double[] outputs) {
    return target.isClass()
        ? new Document().put("accuracy", accuracy(outputs)).put("logLoss", logLoss(outputs))
        : new Document().put("rmse", rootMeanSquare(outputs)).put("mae", meanAbsolute(outputs));
  }

  private String words(double[] outputs) {
    return target.isClass()
        ? String.format(
            Locale.ROOT,
            "accuracy %.1f%%, log loss %s",
            100 * accuracy(outputs),
            Prose.number(logLoss(outputs)))
        : "RMSE "
            + Prose.number(rootMeanSquare(outputs))
            + ", MAE "
            + Prose.number(meanAbsolute(outputs));
  }

  private double rootMeanSquare(double[] outputs) {
    return inUnits(Math.sqrt(Loss.SQUARED.mean(rows, 0).value(outputs)));
  }

  private double meanAbsolute(double[] outputs) {
    return inUnits(mean(row -> Math.abs(outputs[row] - actual()[row])));
  }

  private double accuracy(double[] outputs) {
    return mean(row -> target.likeliest(outputs, row) == target.classOf(actual()[row]) ? 1 : 0);
  }

  private double logLoss(double[] outputs) {
    return Loss.LOGISTIC.mean(rows, 0).value(outputs);
  }

  private double mean(IntToDoubleFunction score) {
    return IntStream.range(0, rows.rows())
        .mapToDouble(row -> rows.weights()[row] * score.applyAsDouble(row))
        .average()
        .orElseThrow();
  }

  private double inUnits(double difference) {
    return Scaling.finite(difference * target.scaling().spread());
  }
}
