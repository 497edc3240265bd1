package org.aggopt.control.internal.dp;

import java.util.Optional;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * The forward search for a schedule of a device with one state variable. After each step it keeps
 * the few partial schedules whose cost so far, plus an estimate of the cost to go, is least. They
 * carry their states unrounded, so only optimality depends on the estimate.
 */
final class BeamSearch {
  /** Of two labels in a mode within this share of the bounds, over the width, one is kept. */
  private static final double ALIKE = 1.2e-2;

  private final Transition transition;
  private final MinimumDurations modes;
  private final StateBounds bounds;
  private final StepCosts costs;
  private final Estimate estimate;
  private final int width;
  private final Moves moves;

  /** By step and label: the label that it came from, times the controls, plus the control. */
  private final int[] origins;

  /** Of the labels in {@link #next}, in rising order. */
  private final double[] ranks;

  /** A label must rank below this to be kept. */
  private double cutoff;

  private final double doubt;
  private Labels now;
  private Labels next;

  /** What the steps from a layer on are thought to cost. */
  interface Estimate {
    /** It is +∞ only if no schedule goes on from there. */
    double from(int layer, int mode, double state);

    /** The size of what a step costs at most, on average over the steps. */
    double stepCost();
  }

  /**
   * Prepares a search.
   *
   * @param costs they have no window
   * @param width the most labels to keep
   * @param doubt a label is dropped if it ranks behind the best by this share of a step's cost
   */
  BeamSearch(LabelSweep.Space space, StepCosts costs, Estimate estimate, int width, double doubt) {
    transition = space.transition();
    modes = space.modes();
    bounds = space.stateBounds();
    this.costs = costs;
    this.estimate = estimate;
    this.width = width;
    this.doubt = doubt * estimate.stepCost();
    moves = new Moves(1, width);
    origins = new int[bounds.steps() * width];
    ranks = new double[width];
    now = new Labels(1, width);
    next = new Labels(1, width);
  }

  /** The controls of the best schedule found, unless all that were kept led out of bounds. */
  Optional<int[]> run() {
    now.size = 1;
    now.states[0][0] = bounds.lower(0, 0);
    for (int step = 0; step < bounds.steps(); step++) {
      next.size = 0;
      cutoff = Double.POSITIVE_INFINITY;
      advance(step);
      if (next.size == 0) {
        return Optional.empty();
      }
      System.arraycopy(next.parent, 0, origins, step * width, next.size);
      Labels spent = now;
      now = next;
      next = spent;
    }
    int[] controls = new int[bounds.steps()];
    for (int step = controls.length - 1, label = 0; step >= 0; step--) {
      controls[step] = origins[step * width + label] % modes.controls();
      label = origins[step * width + label] / modes.controls();
    }
    return Optional.of(controls);
  }

  /** Tries every control on every label. */
  private void advance(int step) {
    double slack = StateBounds.SLACK / 2 * bounds.width(0);
    double lowest = bounds.lower(0, step + 1) - slack;
    double highest = bounds.upper(0, step + 1) + slack;
    double linear = costs.slope(step);
    double square = costs.curvature(step);
    double[] states = now.states[0];
    double[] change = moves.change[0];
    for (int control = 0; control < modes.controls(); control++) {
      transition.move(step, control, now.states, now.size, moves);
      int[] nextMode = modes.after(step, control);
      for (int label = 0; label < now.size; label++) {
        int mode = nextMode[now.mode[label]];
        double state = states[label] + change[label];
        if (mode != MinimumDurations.FORBIDDEN && state >= lowest && state <= highest) {
          double power = moves.power[label];
          double cost = now.cost[label] + (linear + square * power) * power + moves.cost[label];
          double rank = cost + estimate.from(step + 1, mode, state);
          if (rank < cutoff) {
            admit(rank, cost, state, mode, label * modes.controls() + control);
            dropDoubtful();
          }
        }
      }
    }
  }

  private void dropDoubtful() {
    cutoff = ranks[0] + doubt;
    while (ranks[next.size - 1] > cutoff) {
      next.size--;
    }
    cutoff = next.size < width ? cutoff : ranks[width - 1];
  }

  /** Puts a label in its place by rank, in exchange for its like or else for the last. */
  private void admit(double rank, double cost, double state, int mode, int origin) {
    double near = ALIKE * bounds.width(0) / width;
    double[] states = next.states[0];
    int place = 0;
    while (place < next.size
        && !(Math.abs(states[place] - state) < near && next.mode[place] == mode)) {
      place++;
    }
    if (place == next.size) {
      next.size = Math.min(width, next.size + 1);
      place = next.size - 1;
    } else if (ranks[place] <= rank) {
      return;
    }
    for (; place > 0 && ranks[place - 1] > rank; place--) {
      put(place, ranks[place - 1], next.cost[place - 1], states[place - 1]);
      next.mode[place] = next.mode[place - 1];
      next.parent[place] = next.parent[place - 1];
    }
    put(place, rank, cost, state);
    next.mode[place] = mode;
    next.parent[place] = origin;
  }

  private void put(int place, double rank, double cost, double state) {
    ranks[place] = rank;
    next.cost[place] = cost;
    next.states[0][place] = state;
  }
}
