package org.aggopt.solvers.internal.moves;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Steers a search along the edge of the limits. A row that stays broken gains weight until some
 * move mends it, and all rows lose weight while none is broken: the strategic oscillation of
 * Glover, as Yagiura, Ibaraki and Glover (2004) use it for generalised assignment.
 */
final class Oscillation {
  /** The range of the weights, in units of the moves' scale. */
  private static final double LIGHTEST = 1e-3;

  private static final double HEAVIEST = 1e9;

  /** How much a broken row's weight grows in a period, and how much when the time is up. */
  private static final double GROWTH = 0.03;

  private static final double LAST_GROWTH = 0.3;

  /**
   * What suits a kind of move. The weight and the temperatures are in units of its scale.
   *
   * @param toll see {@link RowCosts#toll}
   * @param decay the share of its weight that a row loses in a period that met the limits
   */
  record Pace(double toll, double firstWeight, double decay, double hot, double cold) {}

  /** Moves over an {@link Assignment}. */
  interface Neighbourhood {
    /**
     * Tries one move.
     *
     * @param row a broken row to mend, or −1 for any move
     * @param temperature about how much worse a move may be
     */
    void step(int row, double temperature);

    Pace pace();

    /** The size of the differences in cost that matter. */
    double scale();

    /** The operations so far. */
    double work();
  }

  private final Assignment<?> assignment;
  private final RowCosts costs;
  private final Neighbourhood moves;
  private final SplittableRandom random;
  private final Runnable poll;

  Oscillation(
      Assignment<?> assignment, Neighbourhood moves, SplittableRandom random, Runnable poll) {
    this.assignment = assignment;
    this.costs = assignment.costs;
    this.moves = moves;
    this.random = random;
    this.poll = poll;
  }

  /** Searches until the work is done or a value is reached, and then mends what is broken. */
  void run(double mostWork, double goodEnough, boolean mendsFirst) {
    double scale = moves.scale();
    Pace pace = moves.pace();
    costs.toll = pace.toll();
    Arrays.fill(costs.weights, pace.firstWeight() * scale);
    int period = 20 + costs.weights.length / 2;
    // Where the limits are easily met, that may be all that is wanted.
    if (mendsFirst) {
      mend(0.3 * mostWork, goodEnough);
      Arrays.fill(costs.weights, pace.firstWeight() * scale);
    }
    double start = moves.work();
    double done = 0;
    while (done < 1 && assignment.bestValue() > goodEnough) {
      boolean met =
          steps(period, 0.5, scale * pace.hot() * Math.pow(pace.cold() / pace.hot(), done));
      double share = (moves.work() - start) / mostWork - done;
      done += share;
      if (met) {
        Arrays.setAll(
            costs.weights,
            row -> Math.max(LIGHTEST * scale, costs.weights[row] * (1 - pace.decay())));
      }
      // Where there is time for few periods, the weights must move further in each.
      stress(Math.max(GROWTH, Math.min(1, 30 * share)));
    }
    mend(mostWork * (assignment.isFound() ? 0.1 : 0.5), goodEnough);
  }

  private void mend(double mostWork, double goodEnough) {
    double end = moves.work() + mostWork;
    while (costs.brokenCount() > 0 && moves.work() < end && assignment.bestValue() > goodEnough) {
      steps(2 * costs.brokenCount(), 1, moves.scale() * moves.pace().cold());
      stress(LAST_GROWTH);
    }
  }

  /**
   * Takes steps, of which a share mend a broken row, and tells whether the limits were ever met.
   */
  private boolean steps(int count, double mending, double temperature) {
    boolean met = false;
    for (int step = 0; step < count; step++) {
      if (step % 16 == 0) {
        poll.run();
      }
      boolean mends = costs.brokenCount() > 0 && random.nextDouble() < mending;
      moves.step(mends ? costs.broken(random.nextInt(costs.brokenCount())) : -1, temperature);
      assignment.keepIfBest();
      met |= costs.brokenCount() == 0;
    }
    return met;
  }

  private void stress(double rate) {
    for (int index = 0; index < costs.brokenCount(); index++) {
      int row = costs.broken(index);
      costs.weights[row] = Math.min(HEAVIEST * moves.scale(), costs.weights[row] * (1 + rate));
    }
  }
}
