package org.aggopt.control.internal.dp;

import java.util.Arrays;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * A device's steps, linearised in the middle of its bounds, with controls that may be mixed. That
 * is a linear programme, whose costate μ says what a unit of each variable is worth after each
 * step. It only steers the sweeps: their schedules and bounds hold whatever it is.
 *
 * <p>States are measured from the middle, in widths of the bounds.
 */
final class LinearModel {
  private static final double PROBE = 0.05;

  private final StateBounds stateBounds;
  private final int variables;
  private final int controls;
  private final double[] carried;
  private final double[] pushed;
  private final double[] controlCost;
  private final double[] stateCost;

  LinearModel(Space space, StepCosts costs) {
    stateBounds = space.stateBounds();
    variables = stateBounds.variables();
    controls = space.modes().controls();
    carried = new double[steps() * variables * variables];
    pushed = new double[steps() * controls * variables];
    controlCost = new double[steps() * controls];
    stateCost = new double[steps() * variables];
    double[][] probes = new double[variables][variables + 1];
    for (int variable = 0; variable < variables; variable++) {
      Arrays.fill(probes[variable], stateBounds.middle(variable));
      probes[variable][variable + 1] += PROBE * stateBounds.width(variable);
    }
    Moves moves = new Moves(variables, variables + 1);
    for (int step = 0; step < steps(); step++) {
      for (int control = controls - 1; control >= 0; control--) {
        space.transition().move(step, control, probes, control == 0 ? variables + 1 : 1, moves);
        controlCost[step * controls + control] = costs.extra(step, moves.power[0]) + moves.cost[0];
        for (int variable = 0; variable < variables; variable++) {
          pushed[(step * controls + control) * variables + variable] =
              moves.change[variable][0] / stateBounds.width(variable);
        }
      }
      differentiate(step, moves, costs);
    }
  }

  /** The effect of the state is taken from the moves under the first control. */
  private void differentiate(int step, Moves moves, StepCosts costs) {
    for (int from = 0; from < variables; from++) {
      double cost = costs.extra(step, moves.power[from + 1]) + moves.cost[from + 1];
      stateCost[step * variables + from] = (cost - controlCost(step, 0)) / PROBE;
      for (int to = 0; to < variables; to++) {
        double slope =
            (moves.change[to][from + 1] - moves.change[to][0]) / (PROBE * stateBounds.width(to));
        carried[(step * variables + from) * variables + to] = (from == to ? 1 : 0) + slope;
      }
    }
  }

  /** Solves the programme. */
  Costate costate() {
    double[] arriving = new InteriorPoint(this).costate();
    double[] leaving = new double[arriving.length];
    for (int place = 0; place < steps() * variables; place++) {
      int step = place / variables;
      leaving[place] = -stateCost[place];
      for (int to = 0; to < variables; to++) {
        leaving[place] += carried[place * variables + to] * arriving[(step + 1) * variables + to];
      }
    }
    for (int place = 0; place < arriving.length; place++) {
      double width = stateBounds.width(place % variables);
      arriving[place] = Double.isFinite(arriving[place]) ? arriving[place] / width : 0;
      leaving[place] = Double.isFinite(leaving[place]) ? leaving[place] / width : 0;
    }
    return new Costate(variables, arriving, leaving);
  }

  int steps() {
    return stateBounds.steps();
  }

  int variables() {
    return variables;
  }

  int controls() {
    return controls;
  }

  /** How much of one variable before a step is in another after it. */
  double carried(int step, int from, int to) {
    return carried[(step * variables + from) * variables + to];
  }

  /** What a control adds to a variable. */
  double pushed(int step, int control, int variable) {
    return pushed[(step * controls + control) * variables + variable];
  }

  double controlCost(int step, int control) {
    return controlCost[step * controls + control];
  }

  /** What a unit of a variable costs in a step. */
  double stateCost(int step, int variable) {
    return step < steps() ? stateCost[step * variables + variable] : 0;
  }

  double lower(int variable, int layer) {
    return (stateBounds.lower(variable, layer) - stateBounds.middle(variable))
        / stateBounds.width(variable);
  }

  double upper(int variable, int layer) {
    return (stateBounds.upper(variable, layer) - stateBounds.middle(variable))
        / stateBounds.width(variable);
  }
}
