package org.aggopt.sparse.internal.proof;

import java.util.Arrays;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Tangent;

/**
 * The dual of the perspective relaxation, at the slopes λ of any fit.
 *
 * <p>The loss is at least Σ dual(λ_i) + Σ ⟨λ, column j⟩ α_j. Against that, a ridge term or a finite
 * interval limits what each coefficient can gain. The bound allows the gains of the chosen groups,
 * and those of the best free ones that there is room for, each less its penalty.
 */
final class PriceBound {
  /** The gain of each free group, less the penalty. */
  private final double[] profits;

  /** The least profit that is counted, if there is no room for more; else 0. */
  private final double threshold;

  private final double value;

  PriceBound(Subsets subsets, Region region, int room, Tangent tangent) {
    Sample sample = subsets.sample;
    double[] prices = balanced(sample, tangent.slopes());
    CompensatedSum sum = new CompensatedSum();
    double squares = 0;
    for (int row = 0; row < prices.length; row++) {
      double weight = sample.weights()[row];
      double slope = weight == 0 ? 0 : prices[row] / weight;
      sum.add(weight * sample.loss().dual(sample.response()[row], slope));
      squares += slope * prices[row];
    }
    double rounding = 2 * DualBound.rounding(sample, 0);
    double doubt = rounding * Math.sqrt(squares);
    double penalty = subsets.goal.penalty();
    profits =
        Arrays.stream(region.free())
            .mapToDouble(g -> gain(subsets, g, prices, doubt) - penalty)
            .toArray();
    double[] best = Arrays.stream(profits).filter(profit -> profit > 0).sorted().toArray();
    threshold = best.length >= room ? best[best.length - room] : 0;
    double gains =
        Arrays.stream(region.chosen()).mapToDouble(g -> gain(subsets, g, prices, doubt)).sum()
            + Arrays.stream(best, Math.max(0, best.length - room), best.length).sum();
    double charges = penalty * region.chosen().length;
    double margin =
        doubt * Math.sqrt(2 * sample.nullLoss()) + rounding * (tangent.value() + gains + charges);
    double bound = sum.value() + charges - gains - margin;
    value = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }

  double value() {
    return value;
  }

  double profit(int place) {
    return profits[place];
  }

  double threshold() {
    return threshold;
  }

  /** Bounds the models that have the free group in a place. */
  double valueWith(int place) {
    return profits[place] < threshold && Double.isFinite(value)
        ? value + threshold - profits[place]
        : value;
  }

  private static double gain(Subsets subsets, int group, double[] prices, double doubt) {
    Sample sample = subsets.sample;
    Goal goal = subsets.goal;
    double sum = 0;
    for (int j : subsets.active[group]) {
      double slope = sample.design().dot(j, prices);
      sum += goal.box().gain(j, slope, doubt * sample.norm(j), goal.ridge(sample, j));
    }
    return sum;
  }

  /** An intercept needs slopes that add up to 0. Those of the heavier sign are scaled down. */
  private static double[] balanced(Sample sample, double[] slopes) {
    double up = Arrays.stream(slopes).filter(slope -> slope > 0).sum();
    double down = -Arrays.stream(slopes).filter(slope -> slope < 0).sum();
    double common = Math.min(up, down);
    return sample.design().hasIntercept()
        ? Arrays.stream(slopes).map(s -> s == 0 ? 0 : s * (common / (s > 0 ? up : down))).toArray()
        : slopes;
  }
}
