package org.aggopt.control.internal.vehicle;

import static org.aggopt.control.internal.fleet.Terms.ABSENT;
import static org.aggopt.control.internal.vehicle.SwitchedVehicle.DUST;
import static org.aggopt.control.internal.vehicle.SwitchedVehicle.wholeSteps;

import java.util.Arrays;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Terms;

/**
 * A {@link SwitchedVehicle} as a linear model, with energies in its units.
 *
 * <p>Each step has a whole <em>level</em>. The step that completes the need draws a <em>rest</em>
 * instead, and must be the last. So each step also says whether the session is still <em>open</em>
 * after it: only then may it have a level, and a rest only where that changes. Branching on such a
 * variable halves the stay. A charger that is on or off and needs whole steps has levels only.
 */
final class SwitchedModel implements LinearSets.Points<Schedule> {
  private final SwitchedVehicle vehicle;
  private final int steps;
  private final int top;
  private final double need;
  private final int[] level;

  /** Whether the level is above 0, where it cannot be 1. */
  private final int[] on;

  /** Absent, and true, before the first step that can complete the need. */
  private final int[] open;

  private final int[] rest;

  /** The units that it goes short by: whole ones, and a part of one if it draws no rest. */
  private int wholeMissing = ABSENT;

  private int partMissing = ABSENT;
  private int variables;

  SwitchedModel(SwitchedVehicle vehicle, LinearSet set) {
    this.vehicle = vehicle;
    steps = vehicle.steps();
    top = vehicle.topLevel();
    need = vehicle.need();
    level = Terms.absent(steps);
    on = Terms.absent(steps);
    open = Terms.absent(steps);
    rest = Terms.absent(steps);
    boolean hasRest = top > 1 || vehicle.cover(0) < 1 || !isWhole(need);
    Terms row = new Terms(set);
    double reach = 0;
    for (int index = 0; index < steps; index++) {
      reach += top * vehicle.cover(index);
      if (hasRest && (vehicle.mayGoShort() || reach >= need - DUST || index == steps - 1)) {
        addRest(index, set, row);
      }
      if (index < steps - 1 || vehicle.mayGoShort() || (!hasRest && vehicle.cover(index) == 1)) {
        addLevel(index, set, row);
      }
    }
    if (vehicle.mayGoShort()) {
      double worth = vehicle.worth() * vehicle.unitKw();
      wholeMissing = counted(set.whole(0, Math.floor(need + DUST), worth));
      partMissing = counted(set.continuous(0, 1, worth));
      if (hasRest) {
        row.plus(1, partMissing).plus(-1, open[steps - 1]).atMost(0);
      }
    } else if (hasRest && top == 1) {
      countWholeSteps(row);
    }
    for (int index = 0; index < steps; index++) {
      row.plus(vehicle.cover(index), level[index]).plus(1, rest[index]);
    }
    row.plus(1, wholeMissing).plus(1, partMissing).equalTo(hasRest ? need : Math.rint(need));
  }

  private static boolean isWhole(double units) {
    return Math.abs(units - Math.rint(units)) <= DUST;
  }

  private int counted(int variable) {
    variables = variable + 1;
    return variable;
  }

  private void addRest(int index, LinearSet set, Terms row) {
    double afterHead = need - vehicle.cover(0);
    double largest =
        top > 1
            ? need
            : Math.max(
                need - wholeSteps(need), afterHead > DUST ? afterHead - wholeSteps(afterHead) : 0);
    double most = Math.min(largest, top * vehicle.cover(index) + DUST);
    rest[index] = counted(set.continuous(0, most, 0));
    set.perUnit(rest[index]).add(vehicle.firstStep() + index, vehicle.unitKw());
    if (index < steps - 1 || vehicle.mayGoShort()) {
      open[index] = counted(set.whole(0, 1, 0));
    }
    int before = index == 0 ? ABSENT : open[index - 1];
    row.plus(1 / most, rest[index]).plus(1, open[index]).plus(-1, before);
    row.atMost(before == ABSENT ? 1 : 0);
  }

  private void addLevel(int index, LinearSet set, Terms row) {
    level[index] = counted(set.whole(0, top, 0));
    set.perUnit(level[index])
        .add(vehicle.firstStep() + index, vehicle.unitKw() * vehicle.cover(index));
    if (vehicle.lowestLevel() > 1) {
      on[index] = counted(set.whole(0, 1, 0));
      row.plus(1, level[index]).plus(-vehicle.lowestLevel(), on[index]).atLeast(0);
      row.plus(1, level[index]).plus(-top, on[index]).atMost(0);
    }
    if (open[index] != ABSENT && on[index] != ABSENT) {
      row.plus(1, on[index]).plus(-1, open[index]).atMost(0);
    } else if (open[index] != ABSENT) {
      row.plus(1, level[index]).plus(-top, open[index]).atMost(0);
    }
  }

  /** How many whole steps follow the first depends only on whether that one is on. */
  private void countWholeSteps(Terms row) {
    double ifOff = wholeSteps(need);
    double ifOn = wholeSteps(need - vehicle.cover(0));
    for (int index = 1; index < steps; index++) {
      row.plus(1, level[index]);
    }
    row.plus(ifOff - ifOn, level[0]).equalTo(ifOff);
  }

  @Override
  public Schedule decision(double[] point) {
    double[] given = new double[steps];
    double[] powers = new double[steps];
    double left = need - Math.rint(Terms.get(point, wholeMissing));
    int last = -1;
    for (int index = 0; index < steps; index++) {
      double part = Terms.get(point, rest[index]);
      double units = Math.rint(Terms.get(point, level[index])) * vehicle.cover(index);
      given[index] =
          vehicle.unitKw() * (Terms.get(point, level[index]) * vehicle.cover(index) + part);
      powers[index] = vehicle.unitKw() * units;
      left -= units;
      boolean closes = rest[index] != ABSENT && Terms.get(point, open[index]) < 0.5;
      last = last < 0 && closes ? index : last;
    }
    if (last >= 0 && left > DUST) {
      powers[last] += vehicle.unitKw() * left;
    }
    Schedule admitted = vehicle.admit(powers);
    return admitted != null ? admitted : vehicle.nearest(given);
  }

  @Override
  public double[] point(Schedule decision) {
    double[] powers = vehicle.powers(decision);
    double[] point = new double[variables];
    double left = Math.max(0, need - Arrays.stream(powers).sum() / vehicle.unitKw());
    int last = steps - 1;
    while (last >= 0 && powers[last] == 0) {
      last--;
    }
    boolean completes = last >= 0 && rest[last] != ABSENT && isWhole(left);
    for (int index = 0; index < steps; index++) {
      double units = powers[index] / vehicle.unitKw();
      if (completes && index == last) {
        point[rest[index]] = units;
      } else if (!completes || index < last) {
        Terms.put(point, level[index], Math.rint(units / vehicle.cover(index)));
        Terms.put(point, on[index], units > 0 ? 1 : 0);
        Terms.put(point, open[index], 1);
      }
    }
    Terms.put(point, wholeMissing, Math.floor(left + DUST));
    Terms.put(point, partMissing, isWhole(left) ? 0 : left - Math.floor(left));
    return point;
  }
}
