package org.aggopt.control.internal.dp;

import org.aggopt.api.problem.Interval;

/**
 * What one control does in one step to an affine device with one state variable, as lines in that
 * variable. States are measured from the middle of the device's bounds.
 *
 * @param next the state that it leads to
 */
record AffineStep(Line next, Line power, Line cost) {
  private static final Line STAY = new Line(1, 0, 0);

  /** By step, then by control. The range holds all states. */
  static AffineStep[][] of(Space space, Interval range) {
    double middle = space.stateBounds().middle(0);
    double from = range.lower() - middle;
    double to = range.upper() - middle;
    double[][] states = {{range.lower(), (range.lower() + range.upper()) / 2, range.upper()}};
    double rounding = 16 * Math.ulp(Math.abs(range.lower()) + Math.abs(range.upper()));
    Moves moves = new Moves(1, 3);
    AffineStep[][] all = new AffineStep[space.stateBounds().steps()][space.modes().controls()];
    for (int step = 0; step < all.length; step++) {
      for (int control = 0; control < all[step].length; control++) {
        space.transition().move(step, control, states, 3, moves);
        Line change = Line.through(from, to, moves.change[0]);
        // CostToGo allows for an error as small as rounding in every step.
        Line sure =
            change.error() <= rounding ? new Line(change.slope(), change.offset(), 0) : change;
        all[step][control] =
            new AffineStep(
                STAY.plus(1, sure),
                Line.through(from, to, moves.power),
                Line.through(from, to, moves.cost));
      }
    }
    return all;
  }
}
