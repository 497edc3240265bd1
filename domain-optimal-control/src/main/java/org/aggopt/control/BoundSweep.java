package org.aggopt.control;

import java.util.Arrays;

/**
 * The optimistic dynamic programme, which bounds the cost of every schedule of the continuous model
 * from below. A node is a whole cell. It leads to every cell that any of its states can reach, at
 * the least cost that any of them pays; for monotone dynamics the corners tell both.
 *
 * <p>That alone would let a device drift a cell per step for free. So the sweep bounds cost − μ·x
 * in place of cost, which charges the drift at the price μ. The bound holds for any μ, and is tight
 * when μ is the costate of the best schedule.
 */
final class BoundSweep {
  /**
   * Covers rounding, the integrator's tolerance and the corridor's slack, as a share of the terms
   * that are summed.
   */
  private static final double MARGIN = 2 * Corridor.SLACK;

  private final Motion motion;
  private final Modes modes;
  private final Corridor corridor;
  private final Grid grid;
  private final int[] corners;
  private final double[][] nodes;
  private final int[][] indices;
  private final Moves moves;

  private final int[] firstAllowed;
  private final int[] lastAllowed;
  private final int[] firstReached;
  private final int[] lastReached;
  private double[][] value;
  private double[][] nextValue;

  BoundSweep(LabelSweep.Space space, Grid grid) {
    motion = space.motion();
    modes = space.modes();
    corridor = space.corridor();
    this.grid = grid;
    corners = grid.corners();
    nodes = grid.states();
    indices = grid.indices();
    moves = new Moves(grid.variables(), grid.nodes());
    firstAllowed = new int[grid.variables()];
    lastAllowed = new int[grid.variables()];
    firstReached = new int[grid.variables()];
    lastReached = new int[grid.variables()];
    value = new double[modes.count()][grid.nodes()];
    nextValue = new double[modes.count()][grid.nodes()];
  }

  /** The costate μ is given by layer, then by variable; that of the last layer is taken as 0. */
  double bound(double[] price, double[][] costate) {
    clear(value);
    int start = 0;
    double startWorth = 0;
    for (int variable = 0; variable < grid.variables(); variable++) {
      double state = corridor.lower(variable, 0);
      start += grid.cellOf(variable, state) * grid.stride(variable);
      startWorth += costate[0][variable] * (state - nodes[variable][0]);
    }
    value[0][start] = -startWorth;
    double magnitude = 0;
    for (int step = 0; step < corridor.steps(); step++) {
      double[] after =
          step + 1 < corridor.steps() ? costate[step + 1] : new double[grid.variables()];
      magnitude += advance(step, price[step], costate[step], after);
    }
    double least = Arrays.stream(value).flatMapToDouble(Arrays::stream).min().orElseThrow();
    return least - MARGIN * magnitude;
  }

  /** Moves on by one layer, and returns the size of the largest term added. */
  private double advance(int step, double price, double[] before, double[] after) {
    for (int variable = 0; variable < grid.variables(); variable++) {
      double slack = 2 * Corridor.SLACK * corridor.width(variable);
      firstAllowed[variable] = grid.cellOf(variable, corridor.lower(variable, step + 1) - slack);
      lastAllowed[variable] = grid.cellOf(variable, corridor.upper(variable, step + 1) + slack);
    }
    clear(nextValue);
    double largest = 0;
    for (int control = 0; control < modes.controls(); control++) {
      motion.move(step, control, nodes, grid.nodes(), moves);
      largest = Math.max(largest, relax(control, price, before, after));
    }
    double[][] spent = value;
    value = nextValue;
    nextValue = spent;
    for (int variable = 0; variable < grid.variables(); variable++) {
      largest += Math.abs(before[variable]) * corridor.width(variable);
    }
    return largest;
  }

  private double relax(int control, double price, double[] before, double[] after) {
    double coupling = motion.powerPerChange(control);
    int[] nextMode = modes.after(control);
    double largest = 0;
    for (int cell = 0; cell < grid.nodes(); cell++) {
      if (!isReached(cell, nextMode)) {
        continue;
      }
      double cost = leastPayment(cell, price, coupling);
      largest = Math.abs(cost) > largest ? Math.abs(cost) : largest;
      for (int variable = 0; variable < before.length; variable++) {
        double changePrice = (variable == 0 ? price * coupling : 0) - after[variable];
        cost += shift(cell, variable, changePrice, before[variable] - after[variable]);
      }
      for (int mode = 0; mode < nextMode.length; mode++) {
        if (nextMode[mode] != Modes.FORBIDDEN) {
          offer(nextValue[nextMode[mode]], before.length - 1, 0, value[mode][cell] + cost);
        }
      }
    }
    return largest;
  }

  private boolean isReached(int cell, int[] nextMode) {
    for (int mode = 0; mode < nextMode.length; mode++) {
      if (value[mode][cell] < Double.POSITIVE_INFINITY && nextMode[mode] != Modes.FORBIDDEN) {
        return true;
      }
    }
    return false;
  }

  /** The least that a cell pays in private cost, and for the power that is not coupled. */
  private double leastPayment(int cell, double price, double coupling) {
    double forPower = Double.POSITIVE_INFINITY;
    double privately = Double.POSITIVE_INFINITY;
    for (int corner : corners) {
      int node = cell + corner;
      double paid = price * (moves.power[node] - coupling * moves.change[0][node]);
      forPower = paid < forPower ? paid : forPower;
      privately = moves.cost[node] < privately ? moves.cost[node] : privately;
    }
    return forPower + privately;
  }

  /** Finds the cells reached along a variable, and the least cost of its change and its value. */
  private double shift(int cell, int variable, double changePrice, double statePrice) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int corner : corners) {
      double change = moves.change[variable][cell + corner];
      least = change < least ? change : least;
      most = change > most ? change : most;
    }
    int index = indices[variable][cell];
    double spacing = grid.spacing(variable);
    double lowest = index + least / spacing;
    double highest = index + most / spacing;
    // A cell leaves out its upper side, but for the top one; a state on the box's edge stays in.
    double edge = 2 * Corridor.SLACK * grid.cells();
    int top = grid.cells() - 1;
    int first = lowest <= top + 1 + edge ? Math.min(top, (int) Math.floor(lowest)) : top + 1;
    int last = highest >= -1 - edge ? Math.max(0, (int) Math.ceil(highest)) : -1;
    if (index == top) {
      last = Math.max(last, (int) Math.floor(highest + 1));
    }
    firstReached[variable] = Math.max(firstAllowed[variable], first);
    lastReached[variable] = Math.min(lastAllowed[variable], last);
    return changePrice * (changePrice > 0 ? least : most)
        + statePrice * spacing * (statePrice > 0 ? index : index + 1);
  }

  private void offer(double[] values, int variable, int base, double offered) {
    for (int index = firstReached[variable]; index <= lastReached[variable]; index++) {
      if (variable > 0) {
        offer(values, variable - 1, base + index * grid.stride(variable), offered);
      } else if (offered < values[base + index]) {
        values[base + index] = offered;
      }
    }
  }

  private static void clear(double[][] values) {
    for (double[] ofMode : values) {
      Arrays.fill(ofMode, Double.POSITIVE_INFINITY);
    }
  }
}
