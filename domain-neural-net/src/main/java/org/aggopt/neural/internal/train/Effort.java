package org.aggopt.neural.internal.train;

import org.aggopt.neural.internal.model.Samples;

/**
 * The budget of the refiner, counted in work so that a seed gives one answer.
 *
 * @param visits the rows that stochastic descent visits; 0 for none
 * @param passes the passes over all rows that polishing by L-BFGS then makes; 0 for none
 */
public record Effort(long visits, int passes) {
  /** Visits grow with the root of the rows: 158 epochs of 1,000 rows, and 50 of 10,000. */
  private static final double VISITS_PER_ROOT = 5000;

  /** They stop growing at this many, or at so many epochs if that is more. */
  private static final double MOST_VISITS = 1.2e6;

  private static final double FEWEST_EPOCHS = 4;

  private static final int TRIALS_PER_FIT = 8;
  private static final int TRIAL_PASSES = 60;

  /** Polishing is left out if one pass takes more operations than this. */
  private static final double COSTLIEST_PASS = 5e8;

  /** The operations that a path may spend on bounds below the one that it is likely to choose. */
  private static final double PATH_WORK = 1e9;

  private static final int LONGEST_APPROACH = 4;

  Effort times(double factor) {
    return new Effort((long) Math.ceil(factor * visits), (int) Math.ceil(factor * passes));
  }

  /** The budget of a fit at a bound that was given. */
  public static Effort ofFit(Trainer trainer, Samples rows) {
    double pass = trainer.passEffort(rows);
    return trainer.isExact(rows)
        ? new Effort(0, passes(4e9 / pass, 300, 1500))
        : new Effort(visits(rows), pass <= COSTLIEST_PASS ? passes(4e9 / pass, 100, 1000) : 0);
  }

  /** The budget of the fit that follows the best trial. Noise would undo the work of a path. */
  public static Effort afterTrial(Trainer trainer, Samples rows, boolean polished) {
    Effort both = ofFit(trainer, rows);
    if (polished || both.visits == 0) {
      return pathSteps(trainer, rows) > 0 ? new Effort(0, both.passes) : both;
    }
    return new Effort(both.visits, 0);
  }

  /** How many steps below the best bound of stochastic descent a path can afford to start. */
  public static int pathSteps(Trainer trainer, Samples rows) {
    return (int) Math.min(LONGEST_APPROACH, PATH_WORK / (TRIAL_PASSES * trainer.passEffort(rows)));
  }

  /** The budget of a trial of stochastic descent. */
  public static Effort ofRoughTrial(Samples rows) {
    return new Effort(visits(rows) / TRIALS_PER_FIT, 0);
  }

  /** The budget of a trial of polishing; none if that is too costly, and not the only way. */
  public static Effort ofPolishingTrial(Trainer trainer, Samples rows) {
    double pass = trainer.passEffort(rows);
    boolean tried = pass <= COSTLIEST_PASS || trainer.isExact(rows);
    return new Effort(0, tried ? passes(PATH_WORK / pass, 20, TRIAL_PASSES) : 0);
  }

  private static long visits(Samples rows) {
    double most = Math.max(MOST_VISITS, FEWEST_EPOCHS * rows.rows());
    return Math.round(Math.min(most, VISITS_PER_ROOT * Math.sqrt(rows.rows())));
  }

  private static int passes(double affordable, int fewest, int most) {
    return (int) Math.max(fewest, Math.min(most, affordable));
  }
}
