package org.aggopt.control.internal.vehicle;

import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * {@link ChargingSweep} for a charger that is on or off. The cost of n whole steps is that of the n
 * cheapest so far, so a sorted list stands for the lattice.
 */
final class SwitchingSweep {
  private static final ThreadLocal<SwitchingSweep> SCRATCH =
      ThreadLocal.withInitial(SwitchingSweep::new);

  /** What it costs to be on rather than off, in each step of the stay. */
  private double[] onCost = {};

  private double[] cheapest = {};
  private int[] levels = {};

  private SwitchingSweep() {}

  /** The vehicle needs some energy, and has several steps and time to spare. */
  static Schedule cheapest(SwitchedVehicle vehicle, StepCosts costs) {
    SwitchingSweep sweep = SCRATCH.get();
    if (sweep.levels.length < vehicle.steps()) {
      sweep.onCost = new double[vehicle.steps()];
      sweep.cheapest = new double[vehicle.steps()];
      sweep.levels = new int[vehicle.steps()];
    }
    return sweep.sweep(vehicle, costs);
  }

  /** A schedule is off or on in the first step, then takes whole steps, then the remainder. */
  private Schedule sweep(SwitchedVehicle vehicle, StepCosts costs) {
    int first = vehicle.firstStep();
    int last = vehicle.steps() - 1;
    double kw = vehicle.unitKw();
    double need = vehicle.need();
    double head = Math.min(need, vehicle.cover(0));
    double headCost = costs.cost(first, kw * head);
    int wholeIfOff = SwitchedVehicle.wholeSteps(need);
    int wholeIfOn = SwitchedVehicle.wholeSteps(need - head);
    double restIfOff = need - wholeIfOff;
    double restIfOn = need - head - wholeIfOn;
    double lastRoom = vehicle.cover(last) + SwitchedVehicle.DUST;

    double best = wholeIfOn < 0 ? headCost : Double.POSITIVE_INFINITY;
    int bestStep = 0;
    boolean startsOn = true;
    double threshold = 0;
    double sum = 0;
    for (int index = 1, held = 0; index <= last; index++) {
      int step = first + index;
      double room = index < last ? 1 + SwitchedVehicle.DUST : lastRoom;
      if (held == wholeIfOff && restIfOff <= room) {
        double total = sum + costs.cost(step, kw * restIfOff);
        if (total < best) {
          best = total;
          bestStep = index;
          startsOn = false;
          threshold = held > 0 ? cheapest[held - 1] : 0;
        }
      }
      if (held >= wholeIfOn && wholeIfOn >= 0 && restIfOn <= room) {
        double total =
            headCost
                + (held > wholeIfOn ? sum - cheapest[wholeIfOn] : sum)
                + costs.cost(step, kw * restIfOn);
        if (total < best) {
          best = total;
          bestStep = index;
          startsOn = true;
          threshold = wholeIfOn > 0 ? cheapest[wholeIfOn - 1] : 0;
        }
      }
      double cost = costs.cost(step, kw);
      onCost[index] = cost;
      if (held < wholeIfOff) {
        sum += cost;
        insert(cost, held++);
      } else if (held > 0 && cost < cheapest[held - 1]) {
        sum += cost - cheapest[held - 1];
        insert(cost, held - 1);
      }
    }
    return best < Double.POSITIVE_INFINITY
        ? trace(startsOn, startsOn ? wholeIfOn : wholeIfOff, threshold, bestStep)
        : vehicle.uncontrolled();
  }

  private void insert(double cost, int free) {
    int place = free;
    for (; place > 0 && cheapest[place - 1] > cost; place--) {
      cheapest[place] = cheapest[place - 1];
    }
    cheapest[place] = cost;
  }

  /** As {@link #trace}, where all steps fit in one word. */
  private Schedule traceInWord(boolean startsOn, int whole, double threshold, int lastStep) {
    long on = 0;
    long tied = 0;
    for (int index = 1; index < lastStep; index++) {
      on |= (onCost[index] < threshold ? 1L : 0) << index;
      tied |= (onCost[index] == threshold ? 1L : 0) << index;
    }
    for (int missing = whole - Long.bitCount(on); missing > 0; missing--, tied &= tied - 1) {
      on |= Long.lowestOneBit(tied);
    }
    return Schedule.ofBits(on | (startsOn ? 1 : 0) | 1L << lastStep);
  }

  /** Takes the steps that cost less than the dearest one taken, then the earliest that tie. */
  private Schedule trace(boolean startsOn, int whole, double dearest, int lastStep) {
    double threshold = whole > 0 ? dearest : Double.NEGATIVE_INFINITY;
    if (lastStep < Long.SIZE) {
      return traceInWord(startsOn, whole, threshold, lastStep);
    }
    int missing = whole;
    for (int index = 1; index < lastStep; index++) {
      int level = onCost[index] < threshold ? 1 : 0;
      levels[index] = level;
      missing -= level;
    }
    for (int index = 1; index < lastStep && missing > 0; index++) {
      if (onCost[index] == threshold) {
        levels[index] = 1;
        missing--;
      }
    }
    levels[0] = startsOn ? 1 : 0;
    levels[lastStep] = 1;
    return Schedule.of(levels, lastStep + 1, 1);
  }
}
