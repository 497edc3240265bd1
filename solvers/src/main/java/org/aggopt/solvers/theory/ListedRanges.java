package org.aggopt.solvers.theory;

import java.util.Optional;
import org.aggopt.api.problem.Choices;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Ranges;

/** The exact ranges of a problem that lists its choices. For one thread. */
record ListedRanges<D>(Oracle<D> oracle, Choices<D> choices, Points<D> points) implements Ranges {
  @Override
  public void range(int agent, Contribution centre, Contribution radius) {
    new Box(points.load(agent, choices.of(agent))).describe(centre, radius);
  }

  @Override
  public Optional<Interval> privateCostRange(int agent) {
    return Box.privateCosts(oracle, agent, choices.of(agent));
  }
}
