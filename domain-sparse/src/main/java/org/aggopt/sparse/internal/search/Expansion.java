package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;

/**
 * The objective as a quadratic about an anchor, so that a subset is valued without the data.
 * Rounding is relative to the residual at the anchor. The anchor starts at 0; moving it to a few
 * dominant features lets the search see others that are a billion times smaller. Only subsets that
 * hold the anchor's features can be valued.
 */
final class Expansion {
  private final GramColumns gram;
  private final Goal goal;
  private final double[] anchor;
  private final double[] pull;
  private final double constant;

  Expansion(Sample sample, Goal goal, GramColumns gram, Subset at, Workers workers) {
    this.gram = gram;
    this.goal = goal;
    anchor = at.dense(sample.features());
    pull =
        at.size() == 0
            ? sample.correlations()
            : sample.products(new double[][] {sample.residual(at)}, workers)[0];
    for (int j : at.features()) {
      pull[j] -= 2 * goal.ridge(sample, j) * anchor[j];
    }
    constant = sample.residualSquares(at) / 2 + goal.shrinkage(sample, at);
  }

  boolean isAnchored(int feature) {
    return anchor[feature] != 0;
  }

  /** The objective at the anchor, less the penalty. */
  double constant() {
    return constant;
  }

  /** The objective, given G on the subset. */
  double value(Subset fit, double[][] hessian) {
    double[] offsets = offsets(fit);
    double value = constant;

    for (int a = 0; a < offsets.length; a++) {
      value += offsets[a] * (Kernels.dot(hessian[a], offsets) / 2 - pull[fit.feature(a)]);
    }
    return value + goal.penalty() * goal.groups().size(fit.withoutZeros());
  }

  /** The least change of value that is more than rounding and jitter. */
  double resolution(Subset fit) {
    double[] offsets = offsets(fit);
    double scale = constant + goal.penalty() * fit.size();
    for (int a = 0; a < offsets.length; a++) {
      scale += offsets[a] * offsets[a] * gram.diagonal(fit.feature(a));
    }
    return GramColumns.JITTER * scale;
  }

  /** The negative gradient by place, given G on the subset. */
  double[] pull(Subset fit, double[][] hessian) {
    double[] offsets = offsets(fit);
    double[] result = new double[offsets.length];
    Arrays.setAll(result, a -> pull[fit.feature(a)] - Kernels.dot(hessian[a], offsets));
    return result;
  }

  /** Writes the negative gradient of every feature, given a tableau swept on the subset. */
  void pullAll(Subset fit, Tableau tableau, double[] out) {
    double[] offsets = offsets(fit);
    System.arraycopy(pull, 0, out, 0, pull.length);
    for (int a = 0; a < offsets.length; a++) {
      Kernels.addScaled(-offsets[a], tableau.gramRow(a), out);
    }
    gram.spend((offsets.length + 1.0) * pull.length);
  }

  private double[] offsets(Subset fit) {
    double[] offsets = new double[fit.size()];
    Arrays.setAll(offsets, a -> fit.coefficient(a) - anchor[fit.feature(a)]);
    return offsets;
  }
}
