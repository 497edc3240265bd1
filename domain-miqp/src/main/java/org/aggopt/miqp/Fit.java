package org.aggopt.miqp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Rows;

/** How near a solution comes to a target, as a line of the summary, charts and a table. */
final class Fit {
  private final double[] target;
  private final double[] fitted;
  private final double[] residual;

  Fit(double[] target, double[] fitted) {
    this.target = target;
    this.fitted = fitted;
    residual = fitted.clone();
    Kernels.addScaled(-1, target, residual);
  }

  /** {@return a number for people to read, with at most six significant digits} */
  static String rounded(double value) {
    BigDecimal digits = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
    return plain ? digits.toPlainString() : String.format(Locale.ROOT, "%.3e", value);
  }

  /**
   * Adds the summary line, the details and the charts.
   *
   * @param norm what the residual's norm is called
   * @param coordinate what a coordinate is called
   */
  void report(Report report, String norm, String coordinate) {
    double squared = Kernels.dot(residual, residual);
    double largest = Arrays.stream(residual).map(Math::abs).max().orElseThrow();
    report.summary(
        "Residual",
        String.format(
            "%s = %s (squared %s; largest %s)",
            norm, rounded(Math.sqrt(squared)), rounded(squared), rounded(largest)));
    report.detail("residualNorm", Math.sqrt(squared));
    report.detail("squaredResidual", squared);
    report.detail("largestResidual", largest);
    double[] ends = {
      Arrays.stream(target).min().orElseThrow(), Arrays.stream(target).max().orElseThrow()
    };
    report.chart(
        Chart.of("Fitted against target", "target", "fitted")
            .with(coordinate + "s", Chart.Style.POINTS, target, fitted)
            .with("exact fit", Chart.Style.DASHED, ends, ends));
    double[] numbers = IntStream.rangeClosed(1, target.length).asDoubleStream().toArray();
    report.chart(
        Chart.of("Residuals", coordinate, "fitted − target")
            .with("residual", Chart.Style.POINTS, numbers, residual));
  }

  /** Writes each coordinate's label, target, fitted value and residual. */
  void write(Rows rows, IntFunction<Object> label) {
    for (int j = 0; j < target.length; j++) {
      rows.add(label.apply(j), target[j], fitted[j], residual[j]);
    }
  }
}
