package org.aggopt.control.internal.dp;

import static org.aggopt.control.internal.fleet.Terms.ABSENT;

import java.util.Arrays;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Terms;

/**
 * A {@link Transition.ClosedForm} device as a linear model. Its variables are whether it is on in
 * each step, then its state after each, measured from the middle of its bounds, then whether it
 * starts in each if it has a minimum duration.
 */
final class OnOffModel implements LinearSets.Points<Schedule> {
  /** A longer horizon is left to the dynamic programme. */
  static final int MOST_STEPS = 400;

  private final StateAgent agent;
  private final MinimumDurations modes;
  private final AffineStep[][] laws;
  private final int steps;
  private final double start;
  private final boolean hasStarts;

  OnOffModel(StateAgent agent, ScalarProgramme programme, LinearSet set) {
    this.agent = agent;
    StateBounds bounds = programme.space().stateBounds();
    modes = programme.space().modes();
    laws = AffineStep.of(programme.space(), programme.range());
    steps = laws.length;
    start = bounds.lower(0, 0) - bounds.middle(0);
    hasStarts = modes.count() > 1;
    for (int step = 0; step < steps; step++) {
      boolean isHeld = step < modes.startHold();
      int on = set.whole(isHeld ? modes.startControl() : 0, isHeld ? modes.startControl() : 1, 0);
      set.perUnit(on).add(agent.firstStep() + step, laws[step][1].power().offset());
    }
    Terms row = new Terms(set);
    double slack = StateBounds.SLACK * bounds.width(0);
    for (int step = 0; step < steps; step++) {
      int state =
          set.continuous(
              bounds.lower(0, step + 1) - bounds.middle(0) - slack,
              bounds.upper(0, step + 1) - bounds.middle(0) + slack,
              0);
      Line off = laws[step][0].next();
      row.plus(1, state).plus(-off.slope(), step == 0 ? ABSENT : state - 1);
      row.plus(off.offset() - laws[step][1].next().offset(), step);
      row.equalTo(step == 0 ? off.at(start) : off.offset());
    }
    for (int step = 0; step < steps && hasStarts; step++) {
      keepDurations(step, set.continuous(0, 1, 0), row);
    }
  }

  /** It is on if it started lately, and has not started lately if it was on a little before. */
  private void keepDurations(int step, int starts, Terms row) {
    row.plus(1, starts).plus(-1, step).plus(1, step == 0 ? ABSENT : step - 1);
    row.atLeast(step == 0 ? -modes.startControl() : 0);
    for (int ago = 0; ago < modes.hold(1) && ago <= step; ago++) {
      row.plus(1, starts - ago);
    }
    row.plus(-1, step).atMost(0);
    for (int ago = 0; ago < modes.hold(0) && ago <= step; ago++) {
      row.plus(1, starts - ago);
    }
    boolean isEarly = step < modes.hold(0);
    row.plus(1, isEarly ? ABSENT : step - modes.hold(0))
        .atMost(isEarly ? 1 - modes.startControl() : 1);
  }

  @Override
  public Schedule decision(double[] point) {
    int[] controls = new int[steps];
    Arrays.setAll(controls, step -> point[step] > 0.5 ? 1 : 0);
    double[] powers = new double[steps];
    Arrays.setAll(powers, step -> point[step] * laws[step][1].power().offset());
    return agent.admit(controls).orElseGet(() -> agent.nearest(powers));
  }

  @Override
  public double[] point(Schedule decision) {
    double[] point = new double[(hasStarts ? 3 : 2) * steps];
    double state = start;
    for (int step = 0, before = modes.startControl(); step < steps; step++) {
      int on = decision.control(step, 1);
      state = laws[step][on].next().at(state);
      point[step] = on;
      point[steps + step] = state;
      Terms.put(point, hasStarts ? 2 * steps + step : ABSENT, Math.max(0, on - before));
      before = on;
    }
    return point;
  }
}
