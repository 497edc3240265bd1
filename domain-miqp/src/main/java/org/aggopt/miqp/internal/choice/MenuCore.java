package org.aggopt.miqp.internal.choice;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.search.IteratedSearch;
import org.aggopt.miqp.internal.search.Budget;
import org.aggopt.miqp.internal.search.Gram;

/**
 * A few lines of a few menus, with all else held still, and the iterated local search on them. As
 * in a {@link Core}, the Gram matrix and the slopes give the worth of a switch at once. Its lines
 * and its agents are numbered from 0.
 */
final class MenuCore extends IteratedSearch<MenuCore.State> {
  private static final int LARGEST_KICK = 5;

  private final Budget budget;
  private final SplittableRandom random;
  private final int[] lines;
  private final int[] agents;
  private final int[] owners;
  private final double[][] gram;
  private final boolean[] held;
  private State state;
  private double tolerance;

  /**
   * Gathers a core.
   *
   * @param lines rising, and including the line that each of their agents has picked
   * @param gradient the price at the picked lines
   */
  MenuCore(
      Menus menus,
      int[] lines,
      int[] picked,
      double[] gradient,
      Workers workers,
      Budget budget,
      SplittableRandom random) {
    this.random = random;
    this.budget = budget;
    this.lines = lines;
    agents = Arrays.stream(lines).map(menus.lines()::agentOf).distinct().toArray();
    owners =
        Arrays.stream(lines)
            .map(l -> Arrays.binarySearch(agents, menus.lines().agentOf(l)))
            .toArray();
    gram = Gram.of(menus.contributions(), lines, workers);
    held = new boolean[agents.length];
    state =
        new State(
            Arrays.stream(agents).map(i -> Arrays.binarySearch(lines, picked[i])).toArray(),
            Arrays.stream(lines)
                .mapToDouble(l -> picked.length * menus.valueAt(l, gradient))
                .toArray(),
            0);
  }

  /** Spends the budget, and leaves the core at the best point found. */
  void search(double leastGain) {
    tolerance = leastGain;
    descend();
    iterate(lines.length);
  }

  @Override
  protected double value() {
    return state.change;
  }

  @Override
  protected double tolerance() {
    return tolerance;
  }

  @Override
  protected State save() {
    return state.copy();
  }

  @Override
  protected void restore(State saved) {
    state = saved.copy();
  }

  @Override
  protected boolean goesOn(int failures) {
    return budget.isLeft();
  }

  void writeTo(int[] picked) {
    for (int agent = 0; agent < agents.length; agent++) {
      picked[agents[agent]] = lines[state.picks[agent]];
    }
  }

  /** The others answer first, or the descent would only undo the kick. */
  @Override
  protected void kick() {
    for (int count = 1 + random.nextInt(LARGEST_KICK); count > 0; count--) {
      int line = random.nextInt(lines.length);
      pick(line);
      held[owners[line]] = true;
    }
    descend();
    Arrays.fill(held, false);
    descend();
  }

  private void descend() {
    while (budget.isLeft()) {
      int best = -1;
      double lowest = -tolerance;
      for (int line = 0; line < lines.length; line++) {
        double rise = rise(line);
        if (rise < lowest && !held[owners[line]]) {
          lowest = rise;
          best = line;
        }
      }
      budget.spend(Budget.SCALAR * (2.0 * lines.length + 20));
      if (best < 0) {
        return;
      }
      pick(best);
    }
  }

  private double rise(int line) {
    int from = state.picks[owners[line]];
    double curvature = gram[line][line] + gram[from][from] - 2 * gram[line][from];
    return state.slopes[line] - state.slopes[from] + curvature;
  }

  private void pick(int line) {
    state.change += rise(line);
    Kernels.addScaled(2, gram[line], state.slopes);
    Kernels.addScaled(-2, gram[state.picks[owners[line]]], state.slopes);
    state.picks[owners[line]] = line;
    budget.spend(2.0 * lines.length + 10 * Budget.SCALAR);
  }

  /** Each agent's line, each line's slope, and the rise in F since the core was made. */
  static final class State {
    private final int[] picks;
    private final double[] slopes;
    private double change;

    State(int[] picks, double[] slopes, double change) {
      this.picks = picks;
      this.slopes = slopes;
      this.change = change;
    }

    State copy() {
      return new State(picks.clone(), slopes.clone(), change);
    }
  }
}
