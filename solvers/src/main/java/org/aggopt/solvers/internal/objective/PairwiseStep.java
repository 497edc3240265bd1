package org.aggopt.solvers.internal.objective;

import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Valuation;

/**
 * The step of pairwise Frank-Wolfe for one agent: it moves weight from the worst of its decisions
 * to the best, by a line search. For one thread.
 */
public final class PairwiseStep<D> {
  private final Agents<D> agents;
  private final PricedPoint position;
  private final Valuation valuation;
  private final Direction direction;

  /** Its steps move the position too. */
  public PairwiseStep(Agents<D> agents, PricedPoint position) {
    this.agents = agents;
    this.position = position;
    valuation = Valuation.at(position.price());
    direction = new Direction(position.price().length);
  }

  /**
   * Takes the step, unless the agent's gap is negligible.
   *
   * @return that gap: how far the distribution's mean value was above its best decision's
   */
  public double take(int agent, MixtureBuilder<D> mixture, double negligible) {
    int best = 0;
    int worst = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double mean = 0;
    for (int index = 0; index < mixture.size(); index++) {
      double value = agents.value(agent, mixture.decision(index), valuation);
      mean += mixture.weight(index) * value;
      if (value < least) {
        least = value;
        best = index;
      }
      if (value > most && mixture.weight(index) > 0) {
        most = value;
        worst = index;
      }
    }
    if (least < most && mean - least > negligible) {
      direction.between(agents, agent, mixture.decision(worst), mixture.decision(best));
      double step = position.bestStep(direction, least - most, mixture.weight(worst));
      position.advance(direction, step);
      mixture.shift(worst, best, step);
    }
    return mean - least;
  }
}
