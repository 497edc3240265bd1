package org.aggopt.control.internal.site;

import java.util.Arrays;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Resumed;

/** What is already settled of the step in which a replan begins, if it begins within one. */
final class UnderWay {
  private final int step;

  /** The share of the step that is still to come. */
  private final double left;

  /** By node: the mean power that is fixed, at or below it. */
  private final double[] settled;

  UnderWay(Site site, Fleet fleet) {
    step = (int) site.now();
    left = site.pastSteps() - site.now();
    double[][] atNode = new double[site.network().size()][1];
    for (int index = 0; left > 0 && index < fleet.size(); index++) {
      atNode[fleet.node(index)][0] += settled(fleet.agent(index));
    }
    settled =
        Arrays.stream(site.network().totals(node -> atNode[node]))
            .mapToDouble(kw -> kw[0])
            .toArray();
  }

  /** A device that is not resumed in mid-step keeps its control to the end of the step. */
  private double settled(Agent agent) {
    if (agent instanceof Resumed resumed) {
      return resumed.past().in(step);
    }
    int index = step - agent.firstStep();
    return index >= 0 && index < agent.steps() ? agent.powers(agent.uncontrolled())[index] : 0;
  }

  /**
   * A limit on the mean load of a step. If the past has already used it up, it holds for the rest
   * of the step alone.
   *
   * @param base the load that nobody controls
   * @param sign 1 for an upper limit, and −1 for a lower one
   */
  double eased(int node, int ofStep, double limit, double base, int sign) {
    double reached = base + settled[node];
    return ofStep == step && left > 0 && sign * (reached - limit) > 1e-9
        ? reached + sign * left * Math.max(0, sign * (limit - base))
        : limit;
  }
}
