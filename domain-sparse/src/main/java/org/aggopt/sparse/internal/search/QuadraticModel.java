package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.model.Tangent;
import org.aggopt.sparse.internal.model.Vectors;

/**
 * The second-order model of the objective at a fit, which estimates what each group would gain by
 * entering (the score statistic) and lose by leaving (Wald's), with the others refitted. For least
 * squares with no bound in the way, the estimates are exact.
 */
public final class QuadraticModel {
  /** A column is taken to be spanned if this share of its squared length is left. */
  private static final double SPANNED = 10 * GramColumns.JITTER;

  private final Sample sample;
  private final Goal goal;
  private final Subset fit;
  private final Tangent tangent;
  private final double totalCurvature;
  private final DoubleConsumer meter;

  /** The columns of the fit times the curvatures, then the slopes. */
  private final double[][] vectors;

  private final double[][] products;
  private final double[][] inverse;

  /** The meter receives the work as it is done. */
  public QuadraticModel(Sample sample, Goal goal, Fit at, DoubleConsumer meter) {
    this.sample = sample;
    this.goal = goal;
    this.meter = meter;
    fit = at.subset();
    tangent = sample.tangent(sample.predictor(fit, at.offset()));
    totalCurvature = Arrays.stream(tangent.curvatures()).sum();
    double[][] columns = columns(fit.features());
    double[][] hessian = hessian(fit.features(), columns);
    inverse = Hessians.invert(hessian, leastPivots(hessian));
    vectors = new double[columns.length + 1][];
    Arrays.setAll(
        vectors,
        a ->
            a < columns.length
                ? Vectors.times(tangent.curvatures(), columns[a])
                : tangent.slopes());
    products = new double[vectors.length][sample.features()];
    meter.accept(10_000 + tangent.slopes().length * (100 + (fit.size() + 10.0) * fit.size()));
  }

  /** A rough rank of what a group would gain, at the cost of one product for each feature. */
  public double promise(int[] features) {
    double sum = 0;
    for (int j : features) {
      double pull = -sample.design().dot(j, tangent.slopes()) / sample.norm(j);
      sum += goal.box().clip(j, pull) == 0 ? 0 : pull * pull;
    }
    meter.accept(features.length * columnWork());
    return sum;
  }

  /** Prices the features of a group that is not in the fit. */
  public Entrant entrant(int[] features) {
    meter.accept(
        features.length
            * (vectors.length + features.length + 4.0)
            * (columnWork() / 2 + fit.size()));
    return new Entrant(features);
  }

  /** Prices the places of a group that is in the fit. */
  Leaver leaver(int[] places) {
    return new Leaver(places);
  }

  /** A group that might leave. */
  final class Leaver {
    private final int[] places;

    /** The Hessian of its coefficients when the others follow them. */
    private final double[][] stiffness;

    private final double[] released;
    private final double loss;

    private Leaver(int[] places) {
      this.places = places;
      double[][] block = new double[places.length][places.length];
      for (int a = 0; a < places.length; a++) {
        for (int b = 0; b < places.length; b++) {
          block[a][b] = inverse[places[a]][places[b]];
        }
      }
      stiffness = Hessians.invert(block, new double[places.length]);
      double[] coefficients = fit.select(places).coefficients();
      released = multiply(stiffness, coefficients);
      loss = Kernels.dot(released, coefficients) / 2;
    }

    double loss() {
      return loss;
    }
  }

  /** A group that might enter. */
  public final class Entrant {
    private final int[] features;
    private final double[] pull;

    /** The regression of each of its columns on those of the fit. */
    private final double[][] regressions;

    /** The Hessian of what that regression leaves. */
    private final double[][] leftover;

    private final double[] leastPivots;

    private Entrant(int[] features) {
      this.features = features;
      leftover = features.length == 1 ? single(features[0]) : hessian(features, columns(features));
      leastPivots = leastPivots(leftover);
      pull = new double[features.length];
      regressions = new double[features.length][];
      for (int b = 0; b < features.length; b++) {
        int feature = features[b];
        sample.design().dots(feature, vectors, products);
        double[] cross = new double[fit.size()];
        Arrays.setAll(cross, a -> products[a][feature]);
        pull[b] = -products[cross.length][feature];
        regressions[b] = multiply(inverse, cross);
        for (int c = 0; c <= b; c++) {
          leftover[b][c] -= Kernels.dot(cross, regressions[c]);
          leftover[c][b] = leftover[b][c];
        }
      }
    }

    /** What it gains by joining the fit. */
    public double gain() {
      return gain(pull, copy(leftover));
    }

    /** What it gains once another group has left. */
    double gain(Leaver leaver) {
      double[] slope = pull.clone();
      double[][] curvature = copy(leftover);
      double[][] shared = new double[features.length][leaver.places.length];
      for (int b = 0; b < features.length; b++) {
        for (int a = 0; a < leaver.places.length; a++) {
          shared[b][a] = regressions[b][leaver.places[a]];
        }
        slope[b] += Kernels.dot(shared[b], leaver.released);
        double[] stiff = multiply(leaver.stiffness, shared[b]);
        for (int c = 0; c <= b; c++) {
          curvature[b][c] += Kernels.dot(stiff, shared[c]);
          curvature[c][b] = curvature[b][c];
        }
      }
      meter.accept(200.0 * features.length * leaver.places.length);
      return gain(slope, curvature);
    }

    /** Heeds the bounds of a single feature, and not those of several. */
    private double gain(double[] slope, double[][] curvature) {
      if (features.length > 1) {
        return Hessians.halfForm(Hessians.invert(curvature, leastPivots), slope);
      }
      double least = Math.max(curvature[0][0], leastPivots[0]);
      return goal.box().gain(features[0], -slope[0], 0, least / 2);
    }
  }

  /** Centres the columns with the curvatures as weights, which takes out the intercept. */
  private double[][] columns(int[] features) {
    double[][] columns = new double[features.length][];
    for (int a = 0; a < features.length; a++) {
      double[] column = sample.column(features[a]);
      double mean = mean(Kernels.dot(column, tangent.curvatures()));
      for (int row = 0; row < column.length; row++) {
        column[row] -= mean;
      }
      columns[a] = column;
    }
    return columns;
  }

  private double[][] hessian(int[] features, double[][] columns) {
    double[] ridges = Arrays.stream(features).mapToDouble(j -> goal.ridge(sample, j)).toArray();
    return Hessians.of(columns, tangent.curvatures(), ridges);
  }

  /** The Hessian of one feature, in work that follows its non-zeros. */
  private double[][] single(int feature) {
    double sum = sample.design().dot(feature, tangent.curvatures());
    double squares = sample.design().weightedSquares(feature, tangent.curvatures());
    double centred = Math.max(squares - sum * mean(sum), GramColumns.JITTER * squares);
    return new double[][] {{centred + 2 * goal.ridge(sample, feature)}};
  }

  private double mean(double weightedSum) {
    return sample.design().hasIntercept() && totalCurvature > 0 ? weightedSum / totalCurvature : 0;
  }

  private double columnWork() {
    return GramColumns.passWork(sample.design()) / sample.features();
  }

  private static double[] leastPivots(double[][] hessian) {
    double[] least = new double[hessian.length];
    Arrays.setAll(least, a -> SPANNED * hessian[a][a]);
    return least;
  }

  private static double[] multiply(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int a = 0; a < product.length; a++) {
      product[a] = Kernels.dot(matrix[a], vector);
    }
    return product;
  }

  private static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int a = 0; a < copy.length; a++) {
      copy[a] = matrix[a].clone();
    }
    return copy;
  }
}
