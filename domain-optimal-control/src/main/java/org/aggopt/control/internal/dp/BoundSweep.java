package org.aggopt.control.internal.dp;

import java.util.Arrays;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * The optimistic dynamic programme, which bounds the cost of every schedule of the continuous model
 * from below. A node is a whole cell. It leads to every cell that any of its states can reach, at
 * the least cost that any of them pays; for monotone dynamics the corners tell both.
 *
 * <p>That alone would let a device drift a cell per step for free. So the sweep bounds cost − μ·x
 * in place of cost, which charges the drift at the price μ. The bound holds for any μ. With the
 * {@link LinearModel}'s it starts from that programme's value, and rises as the cells shrink.
 */
final class BoundSweep {
  /**
   * Covers rounding, the integrator's tolerance and the state bounds' slack, as a share of terms.
   */
  private static final double MARGIN = 2 * StateBounds.SLACK;

  private final Transition transition;
  private final MinimumDurations modes;
  private final StateBounds stateBounds;
  private final Grid grid;
  private final boolean isAffine;
  private final double[][] nodes;
  private final int[][] indices;
  private final Moves moves;

  /** By node; and by cell once {@link Grid#leastOfCorners} has been applied. */
  private final double[] term;

  private final double[] cellCost;
  private final int[][] firstReached;
  private final int[][] lastReached;
  private double[][] value;
  private double[][] nextValue;

  BoundSweep(Space space, Grid grid, boolean isAffine) {
    transition = space.transition();
    modes = space.modes();
    stateBounds = space.stateBounds();
    this.grid = grid;
    this.isAffine = isAffine;
    nodes = grid.states();
    indices = grid.indices();
    moves = new Moves(grid.variables(), grid.nodes());
    term = new double[grid.nodes()];
    cellCost = new double[grid.nodes()];
    firstReached = new int[grid.variables()][grid.nodes()];
    lastReached = new int[grid.variables()][grid.nodes()];
    value = new double[modes.count()][grid.nodes()];
    nextValue = new double[modes.count()][grid.nodes()];
  }

  /** States are measured from the grid's lowest corner wherever μ multiplies them. */
  double bound(StepCosts costs, Costate costate) {
    clear(value);
    int start = 0;
    double startWorth = 0;
    for (int variable = 0; variable < grid.variables(); variable++) {
      double state = stateBounds.lower(variable, 0);
      start += grid.cellOf(variable, state) * grid.stride(variable);
      startWorth += costate.arriving(0, variable) * (state - nodes[variable][0]);
    }
    value[modes.start()][start] = -startWorth;
    double magnitude = 0;
    for (int step = 0; step < stateBounds.steps(); step++) {
      magnitude += advance(step, costs.slope(step), costate);
    }
    return leastAtEnd(costate) - MARGIN * magnitude;
  }

  /** Moves on by one layer, and returns the size of the terms added. */
  private double advance(int step, double price, Costate costate) {
    clear(nextValue);
    double size = 0;
    int top = grid.nodes() - 1;
    for (int control = 0; control < modes.controls(); control++) {
      transition.move(step, control, nodes, grid.nodes(), moves);
      priceCells(step, price, costate);
      for (int variable = 0; variable < grid.variables(); variable++) {
        findReach(variable, step + 1);
      }
      spread(modes.after(control));
      double power = Math.abs(moves.power[0]) + Math.abs(moves.power[top]);
      size =
          Math.max(
              size, Math.abs(price) * power + Math.abs(moves.cost[0]) + Math.abs(moves.cost[top]));
    }
    double[][] spent = value;
    value = nextValue;
    nextValue = spent;
    for (int variable = 0; variable < grid.variables(); variable++) {
      size +=
          Math.abs(costate.arriving(step + 1, variable)) * grid.spacing(variable) * grid.cells();
    }
    return size;
  }

  /** The least that each cell pays for the moves, with the worth of its state before and after. */
  private void priceCells(int step, double price, Costate costate) {
    Arrays.fill(cellCost, 0);
    Arrays.fill(term, 0);
    addToTerm(price, moves.power);
    closeTerm(false);
    addToTerm(1, moves.cost);
    closeTerm(false);
    for (int variable = 0; variable < grid.variables(); variable++) {
      double after = costate.arriving(step + 1, variable);
      addToTerm(-after, moves.change[variable]);
      closeTerm(false);
    }
    for (int variable = 0; variable < grid.variables(); variable++) {
      double fall = costate.arriving(step, variable) - costate.arriving(step + 1, variable);
      double perIndex = fall * grid.spacing(variable);
      int[] index = indices[variable];
      for (int node = 0; node < term.length; node++) {
        term[node] += perIndex * index[node];
      }
    }
    closeTerm(true);
  }

  private void addToTerm(double scale, double[] values) {
    for (int node = 0; node < term.length; node++) {
      term[node] += scale * values[node];
    }
  }

  /** A sum of affine terms is least at a corner; monotone ones must each take their own corner. */
  private void closeTerm(boolean isLast) {
    if (isLast || !isAffine) {
      grid.leastOfCorners(term);
      for (int cell = 0; cell < term.length; cell++) {
        cellCost[cell] += term[cell];
        term[cell] = 0;
      }
    }
  }

  /** A cell leaves out its upper side, but for the top one; a state on the box's edge stays in. */
  private void findReach(int variable, int layer) {
    double slack = 2 * StateBounds.SLACK * stateBounds.width(variable);
    int firstAllowed = grid.cellOf(variable, stateBounds.lower(variable, layer) - slack);
    int lastAllowed = grid.cellOf(variable, stateBounds.upper(variable, layer) + slack);
    double edge = 2 * StateBounds.SLACK * grid.cells();
    int top = grid.cells() - 1;
    int[] index = indices[variable];
    leastChange(variable, 1);
    for (int cell = 0; cell < term.length; cell++) {
      double lowest = index[cell] + term[cell];
      int first = lowest <= top + 1 + edge ? Math.min(top, (int) lowest) : top + 1;
      firstReached[variable][cell] = Math.max(firstAllowed, first);
    }
    leastChange(variable, -1);
    for (int cell = 0; cell < term.length; cell++) {
      double highest = index[cell] - term[cell];
      int last = (int) (index[cell] == top ? highest + 1 : Math.ceil(highest));
      lastReached[variable][cell] =
          Math.min(lastAllowed, highest >= -1 - edge ? Math.max(0, last) : -1);
    }
  }

  /** Puts in the term the least change of a variable in each cell, times a sign, in cells. */
  private void leastChange(int variable, int sign) {
    double[] change = moves.change[variable];
    double density = sign / grid.spacing(variable);
    for (int node = 0; node < term.length; node++) {
      term[node] = density * change[node];
    }
    grid.leastOfCorners(term);
  }

  private void spread(int[] nextMode) {
    for (int mode = 0; mode < nextMode.length; mode++) {
      if (nextMode[mode] != MinimumDurations.FORBIDDEN) {
        double[] from = value[mode];
        for (int cell = 0; cell < from.length; cell++) {
          if (from[cell] < Double.POSITIVE_INFINITY) {
            offer(
                nextValue[nextMode[mode]],
                cell,
                grid.variables() - 1,
                0,
                from[cell] + cellCost[cell]);
          }
        }
      }
    }
  }

  private void offer(double[] values, int cell, int variable, int base, double offered) {
    int last = lastReached[variable][cell];
    for (int index = firstReached[variable][cell]; index <= last; index++) {
      if (variable > 0) {
        offer(values, cell, variable - 1, base + index * grid.stride(variable), offered);
      } else if (offered < values[base + index]) {
        values[base + index] = offered;
      }
    }
  }

  /** Gives back the worth of the final state, which is in its cell and within the state bounds. */
  private double leastAtEnd(Costate costate) {
    int end = stateBounds.steps();
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < grid.nodes(); cell++) {
      double worth = 0;
      for (int variable = 0; variable < grid.variables(); variable++) {
        double unit = costate.arriving(end, variable);
        double state =
            unit > 0
                ? Math.max(nodes[variable][cell], stateBounds.lower(variable, end))
                : Math.min(
                    nodes[variable][cell] + grid.spacing(variable),
                    stateBounds.upper(variable, end));
        worth += unit * (state - nodes[variable][0]);
      }
      for (double[] ofMode : value) {
        least = Math.min(least, ofMode[cell] + worth);
      }
    }
    return least;
  }

  private static void clear(double[][] values) {
    for (double[] ofMode : values) {
      Arrays.fill(ofMode, Double.POSITIVE_INFINITY);
    }
  }
}
