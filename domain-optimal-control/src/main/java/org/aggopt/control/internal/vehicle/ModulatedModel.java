package org.aggopt.control.internal.vehicle;

import java.util.Arrays;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Terms;

/**
 * A {@link ModulatedVehicle} as a linear model. Its variables are the power in each step, then
 * whether it is on in each if it has a minimum, then what it goes short by if it may.
 */
final class ModulatedModel implements LinearSets.Points<Schedule> {
  /** A solver may miss a bound by this share of the full power. */
  private static final double NOISE = 1e-9;

  private final ModulatedVehicle vehicle;
  private final int steps;
  private final boolean hasMinimum;
  private final int missing;

  ModulatedModel(ModulatedVehicle vehicle, LinearSet set) {
    this.vehicle = vehicle;
    steps = vehicle.steps();
    hasMinimum = vehicle.minKw() > 0;
    double need = vehicle.need();
    Terms row = new Terms(set);
    for (int index = 0; index < steps; index++) {
      set.perUnit(set.continuous(0, most(index), 0)).add(vehicle.firstStep() + index, 1);
    }
    for (int index = 0; index < steps && hasMinimum; index++) {
      int on = set.whole(0, 1, 0);
      row.plus(1, index).plus(-least(index), on).atLeast(0);
      row.plus(1, index).plus(-Math.min(need, most(index)), on).atMost(0);
    }
    missing = vehicle.mayGoShort() ? set.continuous(0, need, vehicle.worth()) : Terms.ABSENT;
    for (int index = 0; index < steps; index++) {
      row.plus(1, index);
    }
    row.plus(1, missing).equalTo(need);
    if (hasMinimum && !vehicle.mayGoShort()) {
      for (int index = 0; index < steps; index++) {
        row.plus(1, steps + index);
      }
      row.atLeast(Math.ceil(need / vehicle.maxKw() - NOISE));
    }
  }

  private double least(int index) {
    return vehicle.minKw() * vehicle.cover(index);
  }

  private double most(int index) {
    return vehicle.maxKw() * vehicle.cover(index);
  }

  /** What the energy is off by goes to steps that are on, and first to those not at a bound. */
  @Override
  public Schedule decision(double[] point) {
    double noise = NOISE * vehicle.maxKw();
    double[] powers = new double[steps];
    double error = vehicle.need();
    for (int index = 0; index < steps; index++) {
      if (point[index] > Math.max(noise, least(index) / 2)) {
        powers[index] =
            point[index] > most(index) - noise ? most(index) : Math.max(least(index), point[index]);
      }
      error -= powers[index];
    }
    error = Terms.get(point, missing) > noise ? Math.min(0, error) : error;
    for (int turn = 0; turn < 2 * steps && error != 0; turn++) {
      int index = turn % steps;
      double power = powers[index];
      if (power > 0 && (turn >= steps || (power > least(index) && power < most(index)))) {
        powers[index] = Math.max(least(index), Math.min(most(index), power + error));
        error = powers[index] == power + error ? 0 : error - (powers[index] - power);
      }
    }
    Schedule admitted = vehicle.admit(powers);
    return admitted != null ? admitted : vehicle.nearest(Arrays.copyOf(point, steps));
  }

  @Override
  public double[] point(Schedule decision) {
    double[] powers = vehicle.powers(decision);
    double[] point =
        Arrays.copyOf(powers, (hasMinimum ? 2 * steps : steps) + (vehicle.mayGoShort() ? 1 : 0));
    for (int index = 0; index < steps && hasMinimum; index++) {
      point[steps + index] = powers[index] > 0 ? 1 : 0;
    }
    Terms.put(point, missing, Math.max(0, vehicle.need() - Arrays.stream(powers).sum()));
    return point;
  }
}
