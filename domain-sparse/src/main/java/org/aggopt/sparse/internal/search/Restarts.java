package org.aggopt.sparse.internal.search;

/**
 * How long restarts go on. Work is counted, not timed, so that a seed gives one answer.
 *
 * @param work the rough number of operations after which none starts
 * @param patience how many may fail in a row
 */
public record Restarts(double work, int patience) {
  public static final Restarts NONE = new Restarts(0, 0);

  private static final double WORK = 4e9;

  /** The budget for one size or penalty; an effort of 1 is the default. */
  public static Restarts of(int features, double effort) {
    return new Restarts(effort * WORK, (int) (effort * Math.min(2000, 20.0 * features)));
  }

  Restarts times(double effort) {
    return new Restarts(effort * work, (int) (effort * patience));
  }

  /** The budget for a fold, whose subsets only choose a size. */
  public Restarts forFold() {
    return new Restarts(work / 4, (patience + 3) / 4);
  }

  /** The budget for each of some searches that share this one's work. */
  public Restarts split(double parts) {
    return new Restarts(work / parts, patience);
  }
}
