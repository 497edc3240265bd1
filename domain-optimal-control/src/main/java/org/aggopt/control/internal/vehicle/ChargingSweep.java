package org.aggopt.control.internal.vehicle;

import java.util.Arrays;
import org.aggopt.control.internal.fleet.Memory;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * The dynamic programme of a {@link SwitchedVehicle}, whose states lie on a lattice and need no
 * labels.
 *
 * <p>A node counts the units drawn in the whole steps so far. The partly covered first step stays
 * out of the count, so one lattice serves every way to start: a schedule is a start, a path, and a
 * last step that draws the remainder. Only nodes that can still finish in time are visited.
 *
 * <p>A vehicle that may go short is credited its unmet cost for each unit, and may end at any node.
 */
final class ChargingSweep {
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);
  private static final int MOST_CONTROLS = 9;
  private static final double DUST = SwitchedVehicle.DUST;

  private final SwitchedVehicle vehicle;
  private final StepCosts costs;
  private final Scratch held;
  private final double need;
  private final double credit;
  private final int first;
  private final int lowest;
  private final int top;
  private final int width;
  private final double[] cost;
  private int starts;

  /** The last step in which the window forbids being off, or −1. */
  private int lastForced = -1;

  private double bestCost = Double.POSITIVE_INFINITY;
  private int bestStart;
  private int bestStep = -1;
  private int bestNode;
  private double bestUnits;

  /** A thread's arrays. */
  private static final class Scratch {
    final double[] levelCost = new double[MOST_CONTROLS];
    final double[] startCost = new double[MOST_CONTROLS];
    final double[] leftAfterStart = new double[MOST_CONTROLS];
    final int[] lastNode = new int[MOST_CONTROLS];
    final int[] startLevel = new int[MOST_CONTROLS];
    double[] cost = {};
    int[] cheapestUpTo = {};
    byte[] arrivedBy = {};
    int[] levels = {};

    Scratch reserve(int steps, int width) {
      if (cost.length < width) {
        cost = new double[width];
        cheapestUpTo = new int[width];
      }
      if (arrivedBy.length < steps * width) {
        arrivedBy = new byte[steps * width];
      }
      if (levels.length < steps) {
        levels = new int[steps];
      }
      return this;
    }
  }

  private ChargingSweep(SwitchedVehicle vehicle, StepCosts costs) {
    this.vehicle = vehicle;
    this.costs = costs;
    need = vehicle.need();
    credit = vehicle.mayGoShort() ? vehicle.worth() * vehicle.unitKw() : 0;
    first = vehicle.firstStep();
    lowest = vehicle.lowestLevel();
    top = vehicle.topLevel();
    width = (int) Math.ceil(need - DUST);
    held = SCRATCH.get().reserve(vehicle.steps(), width);
    cost = held.cost;
    for (int index = 0; costs.hasWindow() && index < vehicle.steps(); index++) {
      lastForced = costs.allows(first + index, 0) ? lastForced : index;
    }
  }

  /** The vehicle needs some energy. If no schedule fits the window, it is left uncontrolled. */
  static Schedule cheapest(SwitchedVehicle vehicle, StepCosts costs) {
    ChargingSweep sweep = new ChargingSweep(vehicle, costs);
    sweep.begin();
    sweep.sweep();
    return sweep.trace();
  }

  /** Refuses a vehicle whose lattice does not fit in memory. */
  static void requireMemory(SwitchedVehicle vehicle) {
    double nodes = vehicle.steps() * (vehicle.need() + 1);
    Memory.require(
        nodes * Memory.THREADS,
        nodes,
        "the grid of the longest session",
        "give a longer --time-step");
  }

  /** What so many units cost in a step, more than none. */
  private double pay(int index, double units) {
    double kw = vehicle.unitKw() * units;
    return costs.allows(first + index, kw)
        ? costs.cost(first + index, kw) - credit * units
        : Double.POSITIVE_INFINITY;
  }

  private void begin() {
    Arrays.fill(cost, 0, width, Double.POSITIVE_INFINITY);
    cost[0] = 0;
    for (int level = 0; level <= top; level = Math.max(level + 1, lowest)) {
      double units = Math.min(need, level * vehicle.cover(0));
      if (need - units > DUST) {
        held.startLevel[starts] = level;
        held.startCost[starts] = pay(0, units);
        held.leftAfterStart[starts] = need - units;
        held.lastNode[starts++] = SwitchedVehicle.wholeSteps(need - units);
      } else if (level == top) {
        offer(pay(0, units), 0, 0, 0, units);
      }
    }
    if (vehicle.mayGoShort()) {
      stop(0, 1);
    }
  }

  /** Costs are taken relative to being off, so the steps after the last one cost nothing. */
  private void sweep() {
    int last = vehicle.steps() - 1;
    double lastUnits = top * vehicle.cover(last);
    int leastAtLast =
        vehicle.mayGoShort()
            ? 0
            : (int) Math.floor(need - top * vehicle.cover(0) - lastUnits - DUST);
    for (int index = 1; index <= last; index++) {
      finish(index, index < last ? top : lastUnits);
      if (vehicle.mayGoShort()) {
        stop(index, starts);
      }
      if (index < last) {
        climb(
            index,
            Math.max(0, leastAtLast - top * (last - 1 - index)),
            Math.min(width - 1, top * index));
      }
    }
  }

  /** Tries each way to complete the need in this step, which can deliver so many units. */
  private void finish(int index, double units) {
    for (int start = 0; start < starts; start++) {
      int lastNode = held.lastNode[start];
      for (int node = lastNode; node >= 0 && node > lastNode - top; node--) {
        double left = held.leftAfterStart[start] - node;
        if (left <= units + DUST) {
          offer(held.startCost[start] + cost[node] + pay(index, left), start, index, node, left);
        }
      }
    }
  }

  /** Tries each way to stop for good at the end of this step, after the first few starts. */
  private void stop(int index, int tried) {
    for (int node = 0, cheapest = 0; node < width; node++) {
      cheapest = cost[node] <= cost[cheapest] ? node : cheapest;
      held.cheapestUpTo[node] = cheapest;
    }
    for (int start = 0; start < tried; start++) {
      for (int level = top; level >= lowest; level--) {
        stopAfter(start, index, level * vehicle.cover(index));
      }
    }
  }

  private void stopAfter(int start, int index, double units) {
    int most = Math.min(width - 1, (int) Math.floor(held.leftAfterStart[start] - units + DUST));
    if (most >= 0) {
      int node = held.cheapestUpTo[most];
      double before = index == 0 ? 0 : held.startCost[start] + cost[node];
      offer(before + pay(index, units), start, index, node, units);
    }
  }

  private void offer(double total, int start, int index, int node, double units) {
    if (total < bestCost && index >= lastForced) {
      bestCost = total;
      bestStart = start;
      bestStep = index;
      bestNode = node;
      bestUnits = units;
    }
  }

  /** Advances the nodes by a step, in place from the top down. */
  private void climb(int index, int from, int to) {
    double[] levelCost = held.levelCost;
    for (int level = lowest; level <= top; level++) {
      levelCost[level] = pay(index, level);
    }
    double offCost = pay(index, 0);
    for (int node = to; node >= from; node--) {
      int choice = 0;
      double least = cost[node] + offCost;
      for (int level = lowest; level <= Math.min(top, node); level++) {
        double reached = cost[node - level] + levelCost[level];
        if (reached < least) {
          least = reached;
          choice = level;
        }
      }
      cost[node] = least;
      held.arrivedBy[index * width + node] = (byte) choice;
    }
  }

  private Schedule trace() {
    int[] levels = held.levels;
    if (vehicle.mayGoShort() && lastForced < 0 && bestCost > 0) {
      return vehicle.pack(levels, -1, 0);
    } else if (bestStep < 0) {
      return vehicle.uncontrolled();
    }
    int node = bestNode;
    for (int index = bestStep - 1; index > 0; index--) {
      levels[index] = node == 0 ? 0 : held.arrivedBy[index * width + node];
      node -= levels[index];
    }
    levels[0] = held.startLevel[bestStart];
    return vehicle.pack(levels, bestStep, bestUnits);
  }
}
