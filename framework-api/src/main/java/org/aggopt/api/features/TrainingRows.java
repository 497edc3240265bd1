package org.aggopt.api.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.input.Table;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;

/** The weighted rows of a table from which features learn their means and ranges. */
final class TrainingRows {
  private final double[] weights;
  private final int[] rows;
  private final double total;

  /** Takes a weight for each row of the table: 0 for a row that is not learnt from. */
  TrainingRows(double[] weights) {
    this.weights = weights;
    rows = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    total = Arrays.stream(weights).sum();
  }

  List<Feature> learn(Table table, List<Feature> features, Map<String, List<String>> categories) {
    List<Feature> numeric = features.stream().filter(Feature::isNumber).toList();
    Matrix numbers =
        numeric.isEmpty()
            ? Matrix.ofColumns(weights)
            : table.matrix(numeric.stream().map(f -> table.column(f.column())).toList());
    Map<String, Map<String, Double>> shares = new HashMap<>();
    categories.forEach((name, known) -> shares.put(name, shares(table, name, known)));
    List<Feature> learnt = new ArrayList<>();
    int next = 0;
    for (Feature feature : features) {
      if (feature.isNumber()) {
        learnt.add(learn(feature, numbers, next++));
      } else if (feature.date()) {
        double[] days = Dates.days(table, table.column(feature.column()));
        learnt.add(learn(feature, Matrix.ofColumns(days), 0));
      } else {
        Map<String, Double> ofColumn = Objects.requireNonNull(shares.get(feature.column()));
        learnt.add(feature.learnt(ofColumn.getOrDefault(feature.category(), 0.0), null));
      }
    }
    return learnt;
  }

  /** Visits stored values only, so that a sparse table costs its non-zeros. */
  Feature learn(Feature feature, Matrix numbers, int column) {
    Moments moments = new Moments();
    numbers.contribute(column, 1, moments);
    if (moments.gaps == rows.length) {
      return feature.learnt(0, null);
    }
    boolean hasZeros = moments.visited < rows.length;
    double least = hasZeros ? Math.min(0, moments.least) : moments.least;
    double greatest = hasZeros ? Math.max(0, moments.greatest) : moments.greatest;
    double mean = moments.sum.value() * (total / (total - moments.missing.value()));
    // Rounding must not make a constant column vary where it is filled in.
    return feature.learnt(
        mean >= least ? Math.min(mean, greatest) : least, new Interval(least, greatest));
  }

  private Map<String, Double> shares(Table table, String name, List<String> known) {
    int[] codes = Categories.codes(table.column(name), rows, known);
    double[] sums = new double[known.size()];
    for (int k = 0; k < rows.length; k++) {
      if (codes[k] != Categories.UNKNOWN) {
        sums[codes[k]] += weights[rows[k]];
      }
    }
    double present = Arrays.stream(sums).sum();
    Map<String, Double> shares = new HashMap<>();
    for (int k = 0; k < sums.length; k++) {
      shares.put(known.get(k), sums[k] > 0 ? sums[k] / present : 0);
    }
    return shares;
  }

  private final class Moments implements Contribution {
    final CompensatedSum sum = new CompensatedSum();
    final CompensatedSum missing = new CompensatedSum();
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    int visited;
    int gaps;

    @Override
    public void add(int row, double value) {
      if (weights[row] == 0) {
        return;
      }
      visited++;
      if (Double.isNaN(value)) {
        gaps++;
        missing.add(weights[row]);
      } else {
        sum.add(value / total * weights[row]);
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
    }
  }
}
