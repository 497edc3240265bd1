package org.aggopt.sparse.internal.proof;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.model.Tangent;
import org.aggopt.sparse.internal.model.Vectors;
import org.aggopt.sparse.internal.search.Fit;
import org.aggopt.sparse.internal.search.Newton;

/**
 * Proves a lower bound on the loss and the ridge term of any model with the features of a fit.
 *
 * <p>For any slopes λ, the loss is at least Σ dual(λ_i) + ⟨λ, η⟩. If λ is orthogonal to the
 * columns, the last term is 0 for all coefficients, however large. So the slopes at the fit are
 * projected on the orthogonal complement, in the metric of the curvatures, which makes the bound
 * tight at the minimum. A ridge term is one more squared row for its column. A coefficient that is
 * held at a bound needs no orthogonality: its interval limits what it can gain.
 *
 * <p>A logistic row whose projected slope is no probability is left out, since its loss is at least
 * 0. Separated rows go that way.
 */
final class DualBound {
  private static final int MOST_ATTEMPTS = 8;

  private final Sample sample;
  private final Goal goal;
  private final Fit fit;
  private final Subset at;
  private final Tangent tangent;
  private final int rows;
  private final double[][] columns;
  private final boolean[] held;

  /** The square root of each row's curvature; 0 if the row is left out. */
  private final double[] roots;

  private DualBound(Sample sample, Goal goal, Fit fit) {
    this.sample = sample;
    this.goal = goal;
    this.fit = fit;
    at = fit.subset();
    tangent = sample.tangent(sample.predictor(at, fit.offset()));
    rows = tangent.slopes().length;
    columns = Arrays.stream(at.features()).mapToObj(sample::column).toArray(double[][]::new);
    roots = Arrays.stream(tangent.curvatures()).map(Math::sqrt).toArray();
    held = new boolean[at.size()];
    for (int a = 0; a < held.length; a++) {
      int j = at.feature(a);
      double slope = Kernels.dot(columns[a], tangent.slopes()) + 2 * ridge(a) * at.coefficient(a);
      held[a] = at.coefficient(a) == (slope > 0 ? goal.box().lower(j) : goal.box().upper(j));
    }
  }

  /** The bound is valid for any fit, and within rounding of its value if that is the minimum. */
  static double of(Sample sample, Goal goal, Fit fit, DoubleConsumer meter) {
    DualBound dual = new DualBound(sample, goal, fit);
    dual.leaveOutRows(1e-13 * fit.value() / dual.rows);
    for (int attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
      meter.accept(work(sample, fit.subset().size()));
      double bound = dual.attempt();
      if (bound > Double.NEGATIVE_INFINITY) {
        return Math.max(0, bound);
      }
      dual.leaveOutRows(10 * Newton.resolution(sample, fit.value()));
    }
    return 0;
  }

  /** The rough number of operations for so many features. */
  static double work(Sample sample, int features) {
    return 2000 + sample.design().rows() * (200 + (2.0 * features + 20) * features);
  }

  /**
   * What rounding adds to a product or projection of so many columns, relative to their lengths.
   */
  static double rounding(Sample sample, int columns) {
    return Math.ulp(1.0) * (8 + 2 * columns + Math.sqrt(sample.design().rows()));
  }

  /** Gives −∞ if it had to leave out a row or release a coefficient, and should be tried again. */
  private double attempt() {
    double[] slopes = new double[rows + at.size()];
    for (int row = 0; row < rows; row++) {
      slopes[row] = roots[row] == 0 ? 0 : tangent.slopes()[row] / roots[row];
    }
    Orthogonalisation span = new Orthogonalisation();
    double terms = sample.loss() == Loss.SQUARED ? Math.sqrt(2 * sample.nullLoss()) : 0;
    if (sample.design().hasIntercept()) {
      terms += Math.abs(fit.offset()) * Vectors.length(roots);
      span.add(Arrays.copyOf(roots, slopes.length));
    }
    for (int a = 0; a < at.size(); a++) {
      if (!held[a]) {
        double[] column = Arrays.copyOf(Vectors.times(roots, columns[a]), slopes.length);
        column[rows + a] = Math.sqrt(2 * ridge(a));
        slopes[rows + a] = column[rows + a] * at.coefficient(a);
        terms += Math.abs(at.coefficient(a)) * Vectors.length(column);
        span.add(column);
      }
    }
    double length = Vectors.length(slopes);
    terms += span.project(slopes);
    double rounding = rounding(sample, at.size());
    double tilt = rounding / span.leastPivot() * length;
    double margin = rounding * (length * terms + fit.value()) + tilt * tilt;
    double[] prices = Vectors.times(roots, slopes);
    return rowTerms(prices)
        - Kernels.dot(slopes, rows, slopes, rows, at.size()) / 2
        - heldGains(prices, rounding * length + tilt)
        - margin;
  }

  private double rowTerms(double[] prices) {
    CompensatedSum sum = new CompensatedSum();
    boolean feasible = true;
    for (int row = 0; row < rows; row++) {
      double weight = sample.weights()[row];
      double term =
          roots[row] == 0
              ? 0
              : weight * sample.loss().dual(sample.response()[row], prices[row] / weight);
      if (term > Double.NEGATIVE_INFINITY) {
        sum.add(term);
      } else {
        roots[row] = 0;
        feasible = false;
      }
    }
    return feasible ? sum.value() : Double.NEGATIVE_INFINITY;
  }

  private double heldGains(double[] prices, double doubt) {
    double sum = 0;
    for (int a = 0; a < at.size(); a++) {
      if (held[a]) {
        double length = Vectors.length(Vectors.times(roots, columns[a]));
        double gain =
            goal.box()
                .gain(at.feature(a), Kernels.dot(columns[a], prices), doubt * length, ridge(a));
        held[a] = Double.isFinite(gain);
        sum += gain;
      }
    }
    return sum;
  }

  private void leaveOutRows(double negligibleSlope) {
    for (int row = 0; sample.loss() == Loss.LOGISTIC && row < rows; row++) {
      roots[row] = Math.abs(tangent.slopes()[row]) <= negligibleSlope ? 0 : roots[row];
    }
  }

  private double ridge(int place) {
    return goal.ridge(sample, at.feature(place));
  }
}
