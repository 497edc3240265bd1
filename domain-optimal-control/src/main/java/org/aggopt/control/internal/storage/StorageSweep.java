package org.aggopt.control.internal.storage;

import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.control.internal.fleet.StepCosts;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest powers of a store, by an exact dynamic programme that needs no grid. It carries the
 * least cost of holding each charge forward as {@link Pieces}. Following a convex arc of those with
 * a convex way of {@link StepChoices} is a {@link Merge}, and the next function is the lower
 * envelope over all such pairs. At prices of 0 or more, and without a minimum power, there is only
 * one pair.
 */
final class StorageSweep {
  /** As shares of the store's size, and of the mean price of a kWh. */
  private static final double TINY = 1e-13;

  private static final double TOLERANCE = 1e-12;

  /** So much on each kWh moved breaks ties, so that no schedule cycles for nothing. */
  private static final double FRICTION = 1e-9;

  private static final int MOST_PIECES = 600;

  private final StorageAgent agent;
  private final StepChoices choices;
  private final Merge merge;
  private final @Nullable Policy policy;
  private final double tiny;
  private final double tolerance;

  private Pieces before;
  private Pieces after;
  private Pieces candidate;
  private final Pieces spare;

  /** The costs of {@link #before} are measured from this. */
  private final CompensatedSum paid = new CompensatedSum();

  private double least = Double.POSITIVE_INFINITY;
  private int finalArc;
  private double finalKwh;

  private StorageSweep(StorageAgent agent, StepCosts costs, boolean isTraced) {
    this.agent = agent;
    double size =
        agent.storage().capacityKwh() + agent.stepHours() * (agent.maxKw() + agent.dischargeKw());
    double price = meanPrice(agent, costs);
    tiny = TINY * size;
    tolerance = TOLERANCE * price * size;
    choices = new StepChoices(agent, costs, isTraced ? FRICTION * price : 0, TOLERANCE * price);
    merge = new Merge(agent, choices);
    policy = isTraced ? new Policy(agent.steps()) : null;
    before = new Pieces(tiny, tolerance, TOLERANCE * price);
    after = new Pieces(tiny, tolerance, TOLERANCE * price);
    candidate = new Pieces(tiny, tolerance, TOLERANCE * price);
    spare = new Pieces(tiny, tolerance, TOLERANCE * price);
  }

  /** The cheapest powers, up to rounding; null if none fit the window. */
  static double @Nullable [] cheapest(StorageAgent agent, StepCosts costs) {
    StorageSweep sweep = new StorageSweep(agent, costs, true);
    if (!sweep.run(Integer.MAX_VALUE) || sweep.policy == null) {
      return null;
    }
    return sweep.policy.powers(agent, sweep.finalArc, sweep.finalKwh, sweep.tiny);
  }

  /** What no schedule costs less than. It allows for all that the tolerance can have lost. */
  static double bound(StorageAgent agent, double[] price) {
    StorageSweep sweep = new StorageSweep(agent, StepCosts.linear(price), false);
    if (!sweep.run(Integer.MAX_VALUE)) {
      return Double.NEGATIVE_INFINITY;
    }
    return sweep.least - 4 * sweep.tolerance * agent.steps();
  }

  /**
   * Whether a store has a schedule, and the charges that it can hold fall into few enough ranges. A
   * minimum power near the maximum, both ways, can scatter them into ever more points.
   */
  static boolean canPlan(StorageAgent agent) {
    return new StorageSweep(agent, StepCosts.rising(agent.firstStep(), agent.steps(), 0), false)
        .run(MOST_PIECES);
  }

  /** The size of what a kWh costs, or a trifle if all are free. */
  private static double meanPrice(StorageAgent agent, StepCosts costs) {
    double kw = Math.max(agent.maxKw(), agent.dischargeKw());
    double sum = 0;
    for (int step = agent.firstStep(), end = step + agent.steps(); step < end; step++) {
      sum += Math.abs(costs.slope(step)) + costs.curvature(step) * kw;
    }
    double mean =
        sum / Math.max(1, agent.steps()) / agent.stepHours() + agent.storage().wearPerKwh();
    return Math.max(mean, 1e-100);
  }

  /**
   * Tells whether some schedule is feasible; false too once a step has more than so many pieces.
   */
  private boolean run(int mostPieces) {
    double start = agent.task().startKwh();
    before.add(start, start, 0, 0, 0, 0, 0);
    for (int index = 0; index < agent.steps() && before.size > 0; index++) {
      choices.turnTo(index);
      merge.turnTo(agent.law(index), before);
      after.size = 0;
      for (int arc = 0, end; arc < before.size; arc = end) {
        end = endOfArc(index - 1, arc);
        for (int way = 0; way < choices.ways; way++) {
          merge.run(arc, end, way, candidate);
          keepCandidate();
        }
      }
      if (after.size > mostPieces) {
        return false;
      }
      paid.add(before.cost[0]);
      Pieces spent = before;
      before = after;
      after = spent;
    }
    for (int arc = 0, end; arc < before.size; arc = end) {
      end = endOfArc(agent.steps() - 1, arc);
      finish(arc, end);
    }
    least += paid.value();
    return least < Double.POSITIVE_INFINITY;
  }

  private int endOfArc(int index, int arc) {
    int end = before.endOfArc(arc);
    if (policy != null && index >= 0) {
      policy.note(index, before, arc, end);
    }
    return end;
  }

  private void keepCandidate() {
    if (after.size == 0) {
      Pieces empty = after;
      after = candidate;
      candidate = empty;
    } else if (candidate.size > 0) {
      after.lowerTo(candidate, spare);
    }
  }

  /** Tries the charges of an arc as the final one. Only its ends may miss the task by rounding. */
  private void finish(int arc, int end) {
    Storage.Task task = agent.task();
    for (int piece = arc; piece < end; piece++) {
      double from = Math.max(before.from[piece], task.leastKwh());
      double to = Math.min(before.to[piece], task.mostKwh());
      boolean isAtEdge = from > before.to[piece] ? piece == end - 1 : piece == arc;
      if (from <= to + (isAtEdge ? agent.dustKwh() : 0)) {
        double wanted = before.slope[piece] < task.shortfallCost() ? to : from;
        double kwh = Math.max(before.from[piece], Math.min(before.to[piece], wanted));
        double missing = task.mostKwh() - kwh;
        double cost =
            before.costAt(piece, kwh)
                + (missing > agent.dustKwh() ? task.shortfallCost() * missing : 0);
        if (cost < least) {
          least = cost;
          finalArc = arc;
          finalKwh = kwh;
        }
      }
    }
  }
}
