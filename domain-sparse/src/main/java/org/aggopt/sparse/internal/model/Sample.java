package org.aggopt.sparse.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Workers;

/**
 * The regression on weighted rows, with the means taken out: all rows, or those that a fold trains
 * on. Rows are left out by a weight of 0, so samples can share one matrix. Immutable.
 *
 * <p>Errors and residuals are those of least squares. Predictors and losses serve either loss.
 */
public final class Sample {
  /** A sum of squares that centring shrinks to this share has lost its digits. */
  private static final double CANCELLED = 1e-11;

  private final Design design;
  private final Loss loss;
  private final double[] target;
  private final double[] weights;
  private final int rows;
  private final double totalWeight;
  private final double targetMean;
  private final double[] response;
  private final double[] means;
  private final double[] norms;
  private final double[] correlations;
  private final double nullLoss;

  /** Keeps the arrays. For the logistic loss, the target is ±1. */
  public Sample(Design design, Loss loss, double[] target, double[] weights, Workers workers) {
    this.design = design;
    this.loss = loss;
    this.target = target;
    this.weights = weights;
    rows = (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    totalWeight = Arrays.stream(weights).sum();
    double roughMean = mean(target);
    targetMean =
        loss == Loss.SQUARED
            ? roughMean + mean(Arrays.stream(target).map(y -> y - roughMean).toArray())
            : 0;
    response = Arrays.stream(target).map(y -> y - targetMean).toArray();
    means = new double[design.features()];
    norms = new double[design.features()];
    correlations = new double[design.features()];
    double[] centredTarget = residual(Subset.EMPTY);
    design.forEachFeature(workers, j -> measure(j, centredTarget));
    nullLoss = loss(Subset.EMPTY);
  }

  public Design design() {
    return design;
  }

  /** The number of rows whose weight is not 0. */
  public int rows() {
    return rows;
  }

  public int features() {
    return design.features();
  }

  /** The target in every row, also those left out; not to be changed. */
  public double[] target() {
    return target;
  }

  /** The target as the loss compares it with a predictor; not to be changed. */
  public double[] response() {
    return response;
  }

  /** Not to be changed. */
  public double[] weights() {
    return weights;
  }

  /** The weighted length of a centred column; 0 if it can explain nothing. */
  public double norm(int feature) {
    return norms[feature];
  }

  /** A column's mean square, about its mean if there is an intercept. */
  public double variance(int feature) {
    return norms[feature] * norms[feature] / totalWeight;
  }

  /** The features that can explain something. */
  public int[] usable() {
    return IntStream.range(0, features()).filter(j -> norms[j] > 0).toArray();
  }

  /** Each centred column times the target. */
  public double[] correlations() {
    return correlations.clone();
  }

  /** The best intercept, in the data's own units. */
  public double intercept(Subset fit) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(loss == Loss.SQUARED ? targetMean : bestOffset(predictor(fit, 0)));
    for (int a = 0; a < fit.size(); a++) {
      int j = fit.feature(a);
      sum.add(-fit.coefficient(a) * (design.shift(j) + means[j]));
    }
    return sum.value();
  }

  public Loss loss() {
    return loss;
  }

  /** The weighted loss at the best intercept. */
  public double loss(Subset fit) {
    return loss == Loss.SQUARED ? residualSquares(fit) / 2 : tangent(predictor(fit)).value();
  }

  /** The loss with no feature. */
  public double nullLoss() {
    return nullLoss;
  }

  public Tangent tangent(double[] predictor) {
    return loss.at(response, weights, predictor);
  }

  /** The linear predictor in every row, also those left out, at the best intercept. */
  public double[] predictor(Subset fit) {
    return withBestOffset(predictor(fit, 0));
  }

  /** The linear predictor, given the intercept of the centred columns. */
  public double[] predictor(Subset fit, double offset) {
    double[] predictor = new double[target.length];
    Arrays.fill(predictor, offset - meanOfTerms(fit));
    addTerms(fit, Contribution.into(predictor, 1));
    return predictor;
  }

  /** Adds the best intercept to a linear predictor, in place. */
  public double[] withBestOffset(double[] predictor) {
    double offset = bestOffset(predictor);
    Arrays.setAll(predictor, row -> predictor[row] + offset);
    return predictor;
  }

  /** Actual minus predicted in every row, also those left out. */
  public double[] errors(Subset fit) {
    double offset = meanOfTerms(fit);
    double[] errors = new double[target.length];
    Arrays.setAll(errors, row -> response[row] + offset);
    addTerms(fit, Contribution.into(errors, -1));
    return errors;
  }

  /** The errors, less what rounding leaves of their mean. */
  public double[] centredErrors(Subset fit) {
    return centred(errors(fit));
  }

  /** The centred errors, times the weights. */
  public double[] residual(Subset fit) {
    return weighted(centredErrors(fit));
  }

  public double residualSquares(Subset fit) {
    double[] errors = centredErrors(fit);
    return Kernels.dot(weighted(errors), errors);
  }

  /** A centred column. */
  public double[] column(int feature) {
    double[] column = new double[target.length];
    design.contribute(feature, 1, Contribution.into(column, 1));
    return centred(column);
  }

  /** A centred column, times the weights. */
  public double[] weightedColumn(int feature) {
    return weighted(column(feature));
  }

  /** Multiplies each of some residuals or columns by every column, in one pass over the matrix. */
  public double[][] products(double[][] vectors, Workers workers) {
    double[][] products = new double[vectors.length][features()];
    design.forEachFeature(workers, j -> design.dots(j, vectors, products));
    return products;
  }

  private double bestOffset(double[] predictor) {
    return design.hasIntercept() ? loss.bestOffset(response, weights, predictor) : 0;
  }

  private double meanOfTerms(Subset fit) {
    double mean = 0;
    for (int a = 0; a < fit.size(); a++) {
      mean += fit.coefficient(a) * means[fit.feature(a)];
    }
    return mean;
  }

  private void addTerms(Subset fit, Contribution out) {
    for (int a = 0; a < fit.size(); a++) {
      design.contribute(fit.feature(a), fit.coefficient(a), out);
    }
  }

  private void measure(int feature, double[] centredTarget) {
    double squares = design.weightedSquares(feature, weights);
    means[feature] = design.hasIntercept() ? design.dot(feature, weights) / totalWeight : 0;
    double centred = squares - totalWeight * means[feature] * means[feature];
    if (!Double.isFinite(squares)) {
      norms[feature] = Double.POSITIVE_INFINITY;
    } else if (centred > CANCELLED * squares
        && design.exceedsNoise(feature, centred / totalWeight)) {
      norms[feature] = Math.sqrt(centred);
      correlations[feature] = design.dot(feature, centredTarget);
    }
  }

  private double mean(double[] values) {
    return design.hasIntercept() ? Kernels.dot(weights, values) / totalWeight : 0;
  }

  private double[] centred(double[] values) {
    double mean = mean(values);
    for (int row = 0; row < values.length; row++) {
      values[row] -= mean;
    }
    return values;
  }

  private double[] weighted(double[] values) {
    return Vectors.times(weights, values);
  }
}
