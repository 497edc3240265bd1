package org.aggopt.sparse.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Partitions;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.search.GramColumns;
import org.aggopt.sparse.internal.search.Refit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What least squares on all the features says of every subset, where it is cheap: a floor under the
 * residual, and how large a coefficient can be.
 */
final class FullModel {
  private static final int MOST_FEATURES = 600;
  private static final double MOST_WORK = 4e9;
  private static final double EPSILON = Math.ulp(1.0);

  /** A residual is orthogonal to a column if their product is this small, relative to y. */
  private static final double ORTHOGONAL = 1e-14;

  /** A floor is kept only if it is too high by at most this share, a tenth of an optimal gap. */
  private static final double DOUBT = 1e-10;

  private final double[] target;

  private final double length;
  private double floor;
  private final double[] leverage;

  /** The box is what is known to hold an optimum, apart from this model. */
  FullModel(Sample sample, Box box, Workers workers) {
    target = sample.centredErrors(Subset.EMPTY);

    length = Math.sqrt(sample.residualSquares(Subset.EMPTY));
    leverage = new double[sample.features()];
    Arrays.fill(leverage, Double.POSITIVE_INFINITY);
    int[] usable = sample.usable();
    if (usable.length > MOST_FEATURES
        || (double) usable.length * sample.design().entries() > MOST_WORK) {
      return;
    }
    List<int[]> partitions = Partitions.among(sample.design(), usable);
    int[] basis =
        Arrays.stream(usable).filter(j -> partitions.stream().noneMatch(p -> p[0] == j)).toArray();
    if (basis.length > 0 && basis.length < sample.rows()) {
      double[][] hessian =
          Arrays.stream(
                  new GramColumns(sample, Goal.plain(sample.features()), workers).columns(basis))
              .map(column -> Arrays.stream(basis).mapToDouble(j -> column[j]).toArray())
              .toArray(double[][]::new);
      invert(sample, basis, hessian);
      project(sample, basis, hessian, box);
      partitions.forEach(this::widen);
    }
  }

  /**
   * ½‖y − z‖² for z in the span of the columns. The part of y outside the span, if known, is split
   * off as a constant, which the engine then has as a lower bound.
   */
  SocialCost cost(Sample sample, int dimension) {
    return sample.design().needsCentring()
        ? new InterceptCost(sample, target, floor, dimension)
        : new ResidualCost(target, sample.weights(), floor, dimension);
  }

  /** A proved L with |α_j| ≤ L‖Dα‖ at some optimum α; +∞ if the columns may be dependent. */
  double leverage(int feature) {
    return leverage[feature];
  }

  private void project(Sample sample, int[] basis, double[][] hessian, Box box) {
    Goal plain = Goal.plain(sample.features());
    Subset fit = Refit.polish(sample, plain, hessian, new Subset(basis, new double[basis.length]));
    double[] pull = Refit.pull(sample, plain, fit);
    double tolerance = ORTHOGONAL * length;
    double[] residual = sample.residual(fit);
    double value = sample.loss(fit);
    if (IntStream.range(0, basis.length)
            .allMatch(a -> Math.abs(pull[a]) <= tolerance * sample.norm(basis[a]))
        && mostGain(sample, fit, residual, box) <= DOUBT * value) {
      Kernels.addScaled(-1, sample.centredErrors(fit), target);
      floor = value;
    }
  }

  /**
   * Bounds how far any coefficients beat a fit whose negative gradient is c. On independent columns
   * that is ½cᵀ(DᵀD)⁻¹c. On others a tiny c may hide a large gain far away, which only the box
   * limits; where it is open, and the bound an estimate, a term is taken to be as long as y.
   */
  private double mostGain(Sample sample, Subset fit, double[] residual, Box box) {
    IntToDoubleFunction pull = j -> Math.abs(sample.design().dot(j, residual));
    if (Double.isFinite(leverage[fit.feature(0)])) {
      double root =
          Arrays.stream(fit.features()).mapToDouble(j -> leverage[j] * pull.applyAsDouble(j)).sum();
      return root * root / 2;
    }

    double[] coefficients = fit.dense(sample.features());
    double gain = 0;
    for (int j : sample.usable()) {
      double reach =
          box.isFinite(j) ? Math.max(-box.lower(j), box.upper(j)) : length / sample.norm(j);
      gain += pull.applyAsDouble(j) * (Math.abs(coefficients[j]) + reach);
    }
    return gain;
  }

  /**
   * By Cauchy-Schwarz, L² is the diagonal of (DᵀD)⁻¹. On unit columns, the inverse computed is that
   * of a matrix within {@code error} of the true one. If that is under half the least eigenvalue,
   * which the trace bounds, the true diagonal is at most twice the one computed.
   */
  private void invert(Sample sample, int[] basis, double[][] hessian) {
    int size = basis.length;
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        matrix.set(a, b, hessian[a][b] / sample.norm(basis[a]) / sample.norm(basis[b]));
      }
    }
    double error = 2 * GramColumns.JITTER + 4 * EPSILON * size * (sample.rows() + size);
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    if (CommonOps_DDRM.invertSPD(matrix, inverse) && error * CommonOps_DDRM.trace(inverse) < 0.5) {
      for (int a = 0; a < size; a++) {
        leverage[basis[a]] = Math.sqrt(2 * inverse.get(a, a)) / sample.norm(basis[a]);
      }
    }
  }

  /**
   * The basis leaves out a partition's first indicator, so what it bounds is each coefficient less
   * the first. Coefficients of one sign can be shifted together, at no cost, until one is 0. So in
   * some optimum they straddle 0, and none is larger than the greatest difference between two.
   */
  private void widen(int[] partition) {
    leverage[partition[0]] = 0;
    double widest = Arrays.stream(partition).mapToDouble(j -> leverage[j]).max().orElseThrow();
    for (int j : partition) {
      leverage[j] += widest;
    }
  }
}
