package org.aggopt.solvers.internal.moves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Option;

/** The options that a search's agents hold, and the best that they have held within the limits. */
final class Assignment<D> {
  final RowCosts costs;
  private final int[] agents;
  private final List<Option<D>> current;
  private final List<Option<D>> best;
  private final int[] changed;
  private final boolean[] isChanged;
  private int changeCount;
  private double value;
  private double bestValue = Double.POSITIVE_INFINITY;

  /**
   * Starts from options whose loads the costs already hold.
   *
   * @param value N times their objective, with the social cost linearised
   */
  Assignment(int[] agents, List<Option<D>> options, RowCosts costs, double value) {
    this.agents = agents;
    this.costs = costs;
    current = new ArrayList<>(options);
    best = new ArrayList<>(options);
    changed = new int[agents.length];
    isChanged = new boolean[agents.length];
    this.value =
        value
            + IntStream.range(0, costs.loads.length)
                .mapToDouble(row -> costs.beyondLinear(row, costs.loads[row]))
                .sum();
    keepIfBest();
  }

  int size() {
    return agents.length;
  }

  /** The problem's number for one of these agents. */
  int agent(int index) {
    return agents[index];
  }

  Option<D> get(int index) {
    return current.get(index);
  }

  /** Takes an option, given how it differs from the present one. */
  void set(int index, Option<D> option, Column change) {
    current.set(index, option);
    value += change.cost;
    for (int k = 0; k < change.rows.length; k++) {
      int row = change.rows[k];
      value -= costs.beyondLinear(row, costs.loads[row]);
      costs.loads[row] += change.values[k];
      value += costs.beyondLinear(row, costs.loads[row]);
      costs.classify(row);
    }
    if (!isChanged[index]) {
      isChanged[index] = true;
      changed[changeCount++] = index;
    }
  }

  /** How the reduced and the rows' costs would change. */
  double effect(Column change) {
    double effect = change.valueAt(costs.price);
    for (int k = 0; k < change.rows.length; k++) {
      effect += costs.change(change.rows[k], change.values[k]);
    }
    return effect;
  }

  void keepIfBest() {
    if (costs.brokenCount() == 0 && value + 1e-13 * Math.abs(value) < bestValue) {
      bestValue = value;
      while (changeCount > 0) {
        int index = changed[--changeCount];
        best.set(index, current.get(index));
        isChanged[index] = false;
      }
    }
  }

  /** Goes through every combination of one option from each agent's list. */
  void tryAll(List<List<Option<D>>> lists) {
    tryAll(lists, 0);
  }

  private void tryAll(List<List<Option<D>>> lists, int index) {
    if (index == lists.size()) {
      keepIfBest();
      return;
    }
    Option<D> held = get(index);
    for (Option<D> option : lists.get(index)) {
      take(index, option);
      tryAll(lists, index + 1);
    }
    take(index, held);
  }

  void take(int index, Option<D> option) {
    set(index, option, option.column().minus(get(index).column()));
  }

  /** Goes back to the best, if there is one. */
  void revert() {
    for (int k = 0; isFound() && k < changeCount; k++) {
      take(changed[k], best.get(changed[k]));
    }
  }

  boolean isFound() {
    return bestValue < Double.POSITIVE_INFINITY;
  }

  /** N times the best objective within the limits; +∞ until there is one. */
  double bestValue() {
    return bestValue;
  }
}
