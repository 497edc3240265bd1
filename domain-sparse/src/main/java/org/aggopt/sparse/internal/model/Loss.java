package org.aggopt.sparse.internal.model;

import java.util.Arrays;
import org.aggopt.api.cost.CompensatedSum;

/** What a row costs, given its response y and its linear predictor η. */
public enum Loss {
  /** ½(η − y)². */
  SQUARED {
    @Override
    public Tangent at(double[] response, double[] weights, double[] predictor) {
      double[] slopes = new double[response.length];
      CompensatedSum sum = new CompensatedSum();
      for (int row = 0; row < slopes.length; row++) {
        double error = predictor[row] - response[row];
        slopes[row] = weights[row] * error;
        sum.add(slopes[row] * error / 2);
      }
      return new Tangent(sum.value(), slopes, weights);
    }

    @Override
    public double dual(double response, double slope) {
      return -slope * (response + slope / 2);
    }

    @Override
    public double bestOffset(double[] response, double[] weights, double[] predictor) {
      CompensatedSum sum = new CompensatedSum();
      for (int row = 0; row < response.length; row++) {
        sum.add(weights[row] * (response[row] - predictor[row]));
      }
      return sum.value() / Arrays.stream(weights).sum();
    }
  },

  /** log(1 + exp(−yη)), for y = ±1. The product yη is the row's margin. */
  LOGISTIC {
    @Override
    public Tangent at(double[] response, double[] weights, double[] predictor) {
      double[] slopes = new double[response.length];
      double[] curvatures = new double[response.length];
      CompensatedSum sum = new CompensatedSum();
      for (int row = 0; row < slopes.length; row++) {
        double margin = response[row] * predictor[row];
        double odds = Math.exp(-Math.abs(margin));
        double wrong = (margin > 0 ? odds : 1) / (1 + odds);
        slopes[row] = -response[row] * weights[row] * wrong;
        curvatures[row] = weights[row] * wrong * Math.max(1 - wrong, LEAST_CURVATURE);
        sum.add(weights[row] * (Math.max(-margin, 0) + logOnePlus(odds)));
      }
      return new Tangent(sum.value(), slopes, curvatures);
    }

    @Override
    public double dual(double response, double slope) {
      double wrong = -response * slope;
      if (wrong > 0 && wrong < 1) {
        return -wrong * Math.log(wrong) - (1 - wrong) * logOnePlus(-wrong);
      }
      return wrong == 0 || wrong == 1 ? 0 : Double.NEGATIVE_INFINITY;
    }

    /**
     * Makes the two classes pull equally. The logarithm of the ratio of their pulls is nearly
     * linear in the offset, even where the classes are far apart, so Newton's method is applied to
     * that.
     */
    @Override
    public double bestOffset(double[] response, double[] weights, double[] predictor) {
      double above = UNDERFLOW + Arrays.stream(predictor).map(Math::abs).max().orElse(0);
      double below = -above;
      double offset = 0;
      for (int steps = 0; steps < 200; steps++) {
        double[] pull = new double[2];
        double[] change = new double[2];
        for (int row = 0; row < response.length; row++) {
          double wrong = 1 / (1 + Math.exp(response[row] * (predictor[row] + offset)));
          int side = response[row] > 0 ? 1 : 0;
          pull[side] += weights[row] * wrong;
          change[side] += weights[row] * wrong * (1 - wrong);
        }
        double step = Math.log(pull[1] / pull[0]) / (change[0] / pull[0] + change[1] / pull[1]);
        if (pull[0] == pull[1] || Math.abs(step) < 1e-9) {
          return pull[0] == pull[1] ? offset : offset + step;
        } else if (pull[1] > pull[0]) {
          below = offset;
        } else {
          above = offset;
        }
        offset =
            offset + step > below && offset + step < above ? offset + step : (below + above) / 2;
      }
      return offset;
    }
  };

  /** A row that is surely misclassified has a slope and no curvature; it is given this share. */
  private static final double LEAST_CURVATURE = 1e-6;

  /** Beyond this margin, a row's loss is 0 in floating point. */
  private static final double UNDERFLOW = 750;

  /** The weighted loss of all rows, with its derivatives. */
  public abstract Tangent at(double[] response, double[] weights, double[] predictor);

  /** The least of loss − slope · η over all η: the negative of the convex conjugate. */
  public abstract double dual(double response, double slope);

  /** The number to add to every row's predictor so that the loss is least. */
  public abstract double bestOffset(double[] response, double[] weights, double[] predictor);

  /** The weighted mean that users know: the mean squared error, or the mean logistic loss. */
  public double meanError(double[] response, double[] weights, double[] predictor) {
    double sum = at(response, weights, predictor).value();
    return (this == SQUARED ? 2 : 1) * sum / Arrays.stream(weights).sum();
  }

  /** As accurate as {@link Math#log1p}, which is a native call and several times slower. */
  private static double logOnePlus(double x) {
    double sum = 1 + x;
    return sum == 1 ? x : Math.log(sum) * x / (sum - 1);
  }
}
