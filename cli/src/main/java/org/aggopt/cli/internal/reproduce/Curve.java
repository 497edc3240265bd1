package org.aggopt.cli.internal.reproduce;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.api.output.Rows;
import org.aggopt.solvers.StepRule;

/** One line of a figure: a quantity by iteration, under one step rule and one number of samples. */
final class Curve {
  /** What a curve measures. */
  enum Measure {
    RELAXED_GAP,
    SAMPLED_GAP,
    MEAN_GAP,
    GAP_DEVIATION
  }

  final Measure measure;
  final StepRule rule;

  /** n_k; 0 if nothing is drawn. */
  final int samples;

  private final double[] iterations;
  private final double[] values;

  Curve(Measure measure, StepRule rule, int samples, int[] iterations, IntToDoubleFunction value) {
    this.measure = measure;
    this.rule = rule;
    this.samples = samples;
    this.iterations = Arrays.stream(iterations).asDoubleStream().toArray();
    this.values = Arrays.stream(iterations).mapToDouble(value).toArray();
  }

  Chart drawOn(Chart chart, String name) {
    return chart.with(name, Style.LINE, iterations, values);
  }

  void writeTo(Rows rows) {
    for (int k = 0; k < values.length; k++) {
      rows.add(spell(measure), spell(rule), samples, iterations[k], values[k]);
    }
  }

  private static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
