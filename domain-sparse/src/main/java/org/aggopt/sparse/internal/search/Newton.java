package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.model.Tangent;
import org.aggopt.sparse.internal.model.Vectors;

/**
 * Minimises the loss and the ridge term on fixed features, within the bounds, by Newton's method
 * with a line search. Where the classes are separable there is no minimum, and it stops at finite
 * coefficients once the loss no longer falls by a {@link #resolution}. Not thread-safe.
 */
public final class Newton {
  private static final int MOST_STEPS = 100;
  private static final int MOST_CUTS = 60;

  /** The work of the loss in one row: an exponential and a logarithm. */
  private static final double ROW_WORK = 80;

  /** A gain this many times the predicted one shows an exponential tail, where steps are short. */
  private static final double TAIL = 1.15;

  /** The coefficients by place, then any intercept, with what they give. */
  private record Point(Subset unknowns, Tangent tangent, double value) {}

  private final Sample sample;
  private final int[] features;
  private final double[][] columns;
  private final double[] ridges;
  private final Box box;
  private final DoubleConsumer meter;
  private final BooleanSupplier stop;

  /** Keeps the features. The meter receives the work as it is done, and a stop ends a fit early. */
  public Newton(
      Sample sample, Goal goal, int[] features, DoubleConsumer meter, BooleanSupplier stop) {
    this.sample = sample;
    this.features = features;
    this.meter = meter;
    this.stop = stop;
    int intercepts = sample.design().hasIntercept() ? 1 : 0;
    box = goal.box().select(features, intercepts);
    columns = new double[features.length + intercepts][];
    ridges = new double[columns.length];
    for (int a = 0; a < columns.length; a++) {
      columns[a] = a < features.length ? sample.column(features[a]) : Vectors.ones(rows());
      ridges[a] = a < features.length ? goal.ridge(sample, features[a]) : 0;
    }
    meter.accept(1000 + 6.0 * rows() * columns.length);
  }

  /** The least change of a value that is more than rounding. */
  public static double resolution(Sample sample, double value) {
    double scale = sample.nullLoss();
    return sample.loss() == Loss.LOGISTIC
        ? 1e-13 * scale
        : 1e-13 * value + 1e-15 * Math.sqrt(value * scale) + 1e-28 * scale;
  }

  /** Minimises from the coefficients that another fit gives these features. */
  public Fit minimise(Fit start) {
    return minimise(start, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  /**
   * Minimises until it is clear on which side of a value the minimum lies.
   *
   * @param hopeless it may stop if the minimum seems to be above this
   * @param enough it stops below this
   */
  public Fit minimise(Fit start, double hopeless, double enough) {
    double[] unknowns = Arrays.copyOf(start.subset().on(features).coefficients(), columns.length);
    Arrays.fill(unknowns, features.length, unknowns.length, start.offset());
    Subset first = new Subset(IntStream.range(0, unknowns.length).toArray(), unknowns);
    Point point = at(first);
    if (!(point.value() <= sample.nullLoss())) {
      point = at(first.at(new double[unknowns.length]));
    }
    for (int steps = 0; steps < MOST_STEPS && point.value() >= enough; steps++) {
      double[][] hessian = hessian(point.tangent().curvatures());
      double[] pull = pull(point);
      double[] step = Refit.minimum(hessian, pull, point.unknowns(), box, meter).coefficients();
      Kernels.addScaled(-1, point.unknowns().coefficients(), step);
      double predicted = 0;
      for (int a = 0; a < step.length; a++) {
        predicted += step[a] * (pull[a] - Kernels.dot(hessian[a], step) / 2);
      }
      if (point.value() - 2 * predicted > hopeless) {
        break;
      }
      Point before = point;
      point = lineSearch(before, step, predicted);
      double resolution = resolution(sample, point.value());
      if (!(predicted > resolution && point.value() < before.value()) || stop.getAsBoolean()) {
        break;
      }
    }
    double[] found = point.unknowns().coefficients();
    return new Fit(
        new Subset(features, Arrays.copyOf(found, features.length)),
        found.length > features.length ? found[features.length] : 0,
        point.value());
  }

  private Point lineSearch(Point from, double[] step, double predicted) {
    double resolution = resolution(sample, from.value());
    Point best = along(from, step, 1);
    if (predicted > resolution && from.value() - best.value() > TAIL * predicted) {
      for (double length = 2; ; length *= 2) {
        Point further = along(from, step, length);
        if (!(further.value() < best.value() - resolution)) {
          return best;
        }
        best = further;
      }
    }
    double length = 1;
    for (int cuts = 0; cuts < MOST_CUTS; cuts++) {
      if (best.value() <= from.value() - 1e-4 * length * predicted + resolution) {
        return best;
      }
      length /= 4;
      best = along(from, step, length);
    }
    return from;
  }

  private Point along(Point from, double[] step, double length) {
    double[] moved = from.unknowns().coefficients();
    for (int a = 0; a < moved.length; a++) {
      double next = moved[a] + length * step[a];
      double end = step[a] > 0 ? box.upper(a) : box.lower(a);
      moved[a] = step[a] == end - moved[a] && length >= 1 ? end : next; // exactly on the bound
    }
    return at(from.unknowns().at(moved));
  }

  private Point at(Subset wanted) {
    Subset unknowns = box.clip(wanted);
    double[] predictor = new double[rows()];
    double shrinkage = 0;
    for (int a = 0; a < columns.length; a++) {
      Kernels.addScaled(unknowns.coefficient(a), columns[a], predictor);
      shrinkage += ridges[a] * unknowns.coefficient(a) * unknowns.coefficient(a);
    }
    meter.accept(rows() * (ROW_WORK + 2 * columns.length));
    Tangent tangent = sample.tangent(predictor);
    return new Point(unknowns, tangent, tangent.value() + shrinkage);
  }

  private double[] pull(Point point) {
    double[] pull = new double[columns.length];
    for (int a = 0; a < pull.length; a++) {
      pull[a] =
          -Kernels.dot(columns[a], point.tangent().slopes())
              - 2 * ridges[a] * point.unknowns().coefficient(a);
    }
    return pull;
  }

  private double[][] hessian(double[] curvatures) {
    meter.accept(rows() * (columns.length + 4.0) * columns.length);
    return Hessians.of(columns, curvatures, ridges);
  }

  private int rows() {
    return sample.design().rows();
  }
}
