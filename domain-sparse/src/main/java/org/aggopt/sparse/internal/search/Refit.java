package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.aggopt.api.search.BoxQuadratic;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;

/** Least squares on a fixed subset, to the accuracy of the data rather than of its Gram matrix. */
public final class Refit {
  private static final int MOST_ROUNDS = 8;

  private Refit() {}

  /**
   * Repeats Newton steps whose gradient comes from the residual itself (iterative refinement), for
   * as long as they pay.
   *
   * @param hessian by the places of the start
   */
  public static Subset polish(Sample sample, Goal goal, double[][] hessian, Subset start) {
    Subset fit = goal.box().clip(start);
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] pull = pull(sample, goal, fit);
      Subset next = minimum(hessian, pull, fit, goal.box(), work -> {});
      double gain = 0;
      for (int a = 0; a < fit.size(); a++) {
        gain += pull[a] * (next.coefficient(a) - fit.coefficient(a));
      }
      if (!(gain > 0 && gain < previous)) {
        break;
      }
      previous = gain;
      fit = next;
    }
    return fit;
  }

  /**
   * Minimises a quadratic within a box; some coefficients may become 0.
   *
   * @param hessian by the places of the start, with the jitter on its diagonal
   * @param pull the negative gradient at the start
   */
  static Subset minimum(
      double[][] hessian, double[] pull, Subset start, Box box, DoubleConsumer meter) {
    double[] point = start.coefficients();
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    double[] slopes = new double[point.length];
    for (int a = 0; a < point.length; a++) {
      lower[a] = box.lower(start.feature(a));
      upper[a] = box.upper(start.feature(a));
      slopes[a] = -2 * pull[a];
    }
    meter.accept(500);
    new BoxQuadratic(hessian, lower, upper, point, slopes, 0).minimise(0, meter, () -> false);
    return box.clip(start.at(point));
  }

  /** The negative gradient, by place. */
  public static double[] pull(Sample sample, Goal goal, Subset fit) {
    double[] residual = sample.residual(fit);
    double[] pull = new double[fit.size()];
    Arrays.setAll(
        pull,
        a ->
            sample.design().dot(fit.feature(a), residual)
                - 2 * goal.ridge(sample, fit.feature(a)) * fit.coefficient(a));
    return pull;
  }
}
