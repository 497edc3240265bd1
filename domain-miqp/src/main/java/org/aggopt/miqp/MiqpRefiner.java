package org.aggopt.miqp;

import java.util.List;
import java.util.SplittableRandom;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;

/**
 * Improves a solution in rounds, each of which draws cores of variables and searches them. The
 * wider the duality gap, the longer it goes on without a gain.
 */
final class MiqpRefiner implements Refiner<Double> {
  /** The work of searching one round's cores; a round of many cores may need more. */
  private static final double ROUND = 4e6;

  private static final double LEAST_PATIENCE = 1e7;
  private static final double MOST_PATIENCE = 4e8;

  /** The relative gap above which the patience grows in proportion. */
  private static final double SMALL_GAP = 2e-6;

  /** The rounds allowed, while they gain, however large the problem. */
  private static final int LEAST_ROUNDS = 8;

  private final Model model;

  MiqpRefiner(Model model) {
    this.model = model;
  }

  @Override
  public List<Double> refine(List<Double> decisions, double[] price, Search search) {
    Point point = new Point(model, decisions);
    Budget budget = new Budget(search);
    SplittableRandom random = new SplittableRandom(search.seed());
    CoreChooser chooser = new CoreChooser(model, random, budget);
    double value = point.value();
    double bound = value - point.dualityGap(price, search.workers());
    double lastGain = 0;
    for (int round = 0; chooser.movable() > 0 && !search.shouldStop(); round++) {
      double patience = patience((value - bound) / Math.abs(value), chooser.movable());
      double tolerance = tolerance(value);
      if (value - bound <= tolerance
          || budget.spent() - lastGain > patience
          || (budget.spent() > 3 * patience && round >= LEAST_ROUNDS)) {
        break;
      }
      List<int[]> cores = chooser.next(point, search.workers());
      for (int k = 0; k < cores.size() && !search.shouldStop(); k++) {
        Core core = new Core(model, point, cores.get(k), search.workers(), budget);
        double least = 20.0 * Budget.SCALAR * core.size() * core.size();
        budget.allow(Math.max(least, Math.min(ROUND, patience) / cores.size()));
        new CoreSearch(core, tolerance, random, budget).run();
        core.writeTo(point);
      }
      double before = value;
      value = point.value();
      lastGain = value < before - tolerance ? budget.spent() : lastGain;
    }
    return point.decisions();
  }

  /** {@return the work to spend without a gain before giving up} */
  private static double patience(double relativeGap, int variables) {
    double wanted = LEAST_PATIENCE * (relativeGap > SMALL_GAP ? relativeGap / SMALL_GAP : 1);
    return Math.min(Math.min(wanted, MOST_PATIENCE), 2e4 * variables * variables);
  }

  /** {@return the least fall in F that is not taken for rounding} */
  private double tolerance(double value) {
    return 1e-13 * Math.abs(value) + 1e-16 * Kernels.dot(model.target(), model.target());
  }
}
