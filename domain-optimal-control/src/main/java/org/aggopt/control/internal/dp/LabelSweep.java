package org.aggopt.control.internal.dp;

import java.util.Arrays;
import java.util.Optional;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * The forward search for a schedule of a device with a continuous state. A <em>label</em> is a
 * partial schedule, and ranks by its cost so far plus an estimate of the cost to go. One survives
 * in each cell and mode; where the estimate is good, only the best few of those. Labels carry their
 * states unrounded, so every schedule found holds for the transition, and only optimality depends
 * on the cells and the estimate.
 */
final class LabelSweep {
  private static final double PULL_TO_END = 1e-6;
  private static final double PULL_TO_IDLE = 1e-12;

  private final Space space;
  private final StateBounds bounds;
  private final int width;
  private final double doubt;
  private final Moves moves;
  private final double[] state;

  /** By slot, the label of {@link #next} that holds it, plus 1. */
  private final int[] holder;

  /** By step and label: the label that it came from, times the controls, plus the control. */
  private final int[][] origins;

  private Labels now;
  private Labels next;

  /** What the steps from a layer on are thought to cost, but for a constant. */
  @FunctionalInterface
  interface Estimate {
    /** It is +∞ only if no schedule goes on from there. */
    double from(int layer, int mode, double[] state);
  }

  /** What a step costs that leads to a state. */
  @FunctionalInterface
  private interface Pricing {
    double of(int step, double power, double privateCost, double[] reached);
  }

  private static final class Labels {
    final double[][] states;
    final double[] cost;
    final double[] rank;
    final int[] slot;
    final int[] origin;
    int size;

    Labels(int variables, int capacity) {
      states = new double[variables][capacity];
      cost = new double[capacity];
      rank = new double[capacity];
      slot = new int[capacity];
      origin = new int[capacity];
    }

    void copy(int from, int to) {
      for (double[] ofVariable : states) {
        ofVariable[to] = ofVariable[from];
      }
      cost[to] = cost[from];
      rank[to] = rank[from];
      slot[to] = slot[from];
      origin[to] = origin[from];
    }
  }

  /** A search that keeps a label in every cell and mode. */
  LabelSweep(Space space) {
    this(space, space.slots(), Double.POSITIVE_INFINITY);
  }

  /**
   * A search that keeps so many labels, and none that ranks behind the best by more than a doubt.
   */
  LabelSweep(Space space, int width, double doubt) {
    this.space = space;
    this.width = width;
    this.doubt = doubt;
    bounds = space.stateBounds();
    int capacity = (int) Math.min(space.slots(), (long) width * space.modes().controls());
    moves = new Moves(bounds.variables(), capacity);
    state = new double[bounds.variables()];
    holder = new int[space.slots()];
    origins = new int[bounds.steps()][];
    now = new Labels(bounds.variables(), capacity);
    next = new Labels(bounds.variables(), capacity);
  }

  /** The memory that a sweep of so many labels needs. */
  static double bytes(int variables, int steps, double labels) {
    return labels * (Integer.BYTES * steps + 24 * variables + 72);
  }

  /**
   * The controls of the cheapest schedule found within the state bounds, unless no label survives.
   *
   * @param margin by this share of their widths the bounds are narrowed
   */
  Optional<int[]> cheapest(StepCosts costs, Estimate estimate, double margin) {
    Pricing pricing = (step, power, privateCost, reached) -> costs.extra(step, power) + privateCost;
    return sweep(pricing, estimate, margin - StateBounds.SLACK / 2, 0);
  }

  /**
   * The controls of the schedule found that leaves the state bounds least, summed over the steps.
   *
   * @param reach how far beyond the state bounds, in widths, the cells still tell states apart
   */
  Optional<int[]> leastExcess(double reach) {
    Pricing pricing =
        (step, power, privateCost, reached) -> {
          double paid = PULL_TO_IDLE * Math.abs(power);
          for (int variable = 0; variable < reached.length; variable++) {
            double toEnd = bounds.distance(variable, bounds.steps(), reached[variable]);
            double outside = bounds.distance(variable, step + 1, reached[variable]);
            paid += (outside + PULL_TO_END * toEnd) / bounds.width(variable);
          }
          return paid;
        };
    return sweep(pricing, (layer, mode, reached) -> 0, Double.NEGATIVE_INFINITY, reach);
  }

  private Optional<int[]> sweep(Pricing pricing, Estimate estimate, double margin, double reach) {
    now.size = 1;
    now.cost[0] = 0;
    now.slot[0] = space.modes().start();
    for (int variable = 0; variable < state.length; variable++) {
      now.states[variable][0] = bounds.lower(variable, 0);
    }
    for (int step = 0; step < origins.length; step++) {
      next.size = 0;
      Box box = new Box(step + 1, margin, reach);
      for (int control = 0; control < space.modes().controls(); control++) {
        advance(step, control, box, pricing, estimate);
      }
      if (next.size == 0) {
        return Optional.empty();
      }
      prune();
      origins[step] = Arrays.copyOf(next.origin, next.size);
      Labels spent = now;
      now = next;
      next = spent;
    }
    return Optional.of(trace());
  }

  /** Tries a control on every label. */
  private void advance(int step, int control, Box box, Pricing pricing, Estimate estimate) {
    space.transition().move(step, control, now.states, now.size, moves);
    int[] nextMode = space.modes().after(control);
    for (int label = 0; label < now.size; label++) {
      int mode = nextMode[nextMode.length == 1 ? 0 : now.slot[label] % nextMode.length];
      for (int variable = 0; variable < state.length; variable++) {
        state[variable] = now.states[variable][label] + moves.change[variable][label];
      }
      int cell = mode == MinimumDurations.FORBIDDEN ? -1 : box.cellOf(state);
      if (cell >= 0) {
        double cost =
            now.cost[label] + pricing.of(step, moves.power[label], moves.cost[label], state);
        double rank = cost + estimate.from(step + 1, mode, state);
        compete(
            cell * nextMode.length + mode, cost, rank, label * space.modes().controls() + control);
      }
    }
  }

  private void compete(int slot, double cost, double rank, int origin) {
    if (!(rank < (holder[slot] == 0 ? Double.POSITIVE_INFINITY : next.rank[holder[slot] - 1]))) {
      return;
    } else if (holder[slot] == 0) {
      holder[slot] = ++next.size;
    }
    int place = holder[slot] - 1;
    next.cost[place] = cost;
    next.rank[place] = rank;
    next.slot[place] = slot;
    next.origin[place] = origin;
    for (int variable = 0; variable < state.length; variable++) {
      next.states[variable][place] = state[variable];
    }
  }

  /** Frees the slots, and drops the labels that are too far behind or too many. */
  private void prune() {
    double best = Double.POSITIVE_INFINITY;
    for (int label = 0; label < next.size; label++) {
      holder[next.slot[label]] = 0;
      best = Math.min(best, next.rank[label]);
    }
    while (doubt < Double.POSITIVE_INFINITY) {
      int worst = 0;
      for (int label = 1; label < next.size; label++) {
        worst = next.rank[label] > next.rank[worst] ? label : worst;
      }
      if (next.size <= width && next.rank[worst] <= best + doubt) {
        return;
      }
      next.copy(--next.size, worst);
    }
  }

  private int[] trace() {
    int label = 0;
    for (int other = 1; other < now.size; other++) {
      label = now.cost[other] < now.cost[label] ? other : label;
    }
    int[] controls = new int[origins.length];
    for (int step = controls.length - 1; step >= 0; step--) {
      controls[step] = origins[step][label] % space.modes().controls();
      label = origins[step][label] / space.modes().controls();
    }
    return controls;
  }

  /** The states that are allowed at a layer, and the cells over them. */
  private final class Box {
    private final double[] corner = new double[state.length];
    private final double[] density = new double[state.length];
    private final double[] least = new double[state.length];
    private final double[] most = new double[state.length];

    Box(int layer, double margin, double reach) {
      for (int variable = 0; variable < state.length; variable++) {
        double size = bounds.width(variable);
        double lower = bounds.lower(variable, layer) - reach * size;
        double upper = bounds.upper(variable, layer) + reach * size;
        corner[variable] = lower;
        density[variable] = space.cells() / Math.max(upper - lower, StateBounds.SLACK * size);
        least[variable] = lower + margin * size;
        most[variable] = upper - margin * size;
      }
    }

    /** It is −1 for a state that is not allowed. */
    int cellOf(double[] point) {
      int cell = 0;
      for (int variable = 0; variable < point.length; variable++) {
        if (!(point[variable] >= least[variable] && point[variable] <= most[variable])) {
          return -1;
        }
        int index = (int) ((point[variable] - corner[variable]) * density[variable]);
        cell = cell * space.cells() + Math.max(0, Math.min(space.cells() - 1, index));
      }
      return cell;
    }
  }
}
