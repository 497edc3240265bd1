package org.aggopt.control.internal.vehicle;

import java.util.Optional;
import org.aggopt.control.internal.storage.Storage;

/**
 * What a session asks for, on the time steps.
 *
 * @param arrival in steps from the start of the horizon, and within it; so is the departure
 * @param minKw the least power of its charger, or NaN if none is given
 * @param unmetCost see {@link Vehicle#unmetCost}
 * @param battery its battery, if it feeds back
 */
public record Demand(
    double arrival,
    double departure,
    double stepHours,
    double kwh,
    double maxKw,
    double minKw,
    double unmetCost,
    Optional<Pack> battery) {
  /**
   * The battery of a vehicle that feeds back.
   *
   * @param startKwh what it holds when the demand begins
   * @param arrivedKwh what it held when it was plugged in, which a replan does not change
   */
  public record Pack(Storage storage, double startKwh, double arrivedKwh) {
    public Pack(Storage storage, double startKwh) {
      this(storage, startKwh, startKwh);
    }
  }

  /** How chargers can be controlled. */
  public enum Charging {
    ON_OFF,
    CONTINUOUS
  }

  /** A charger that cannot deliver the exact energy at its minimum or above is switched instead. */
  public Vehicle vehicle(Charging charging) {
    if (battery.isPresent()) {
      return BidirectionalVehicle.of(this, battery.get());
    } else if (charging == Charging.CONTINUOUS) {
      ModulatedVehicle modulated = new ModulatedVehicle(this);
      if (modulated.canFinish()) {
        return modulated;
      }
    }
    return new SwitchedVehicle(this);
  }

  /** What is left to ask for, from a time on, once the battery has gained so much. */
  public Demand rest(double from, double gainedKwh) {
    return new Demand(
        Math.min(departure, Math.max(arrival, from)),
        departure,
        stepHours,
        battery.isPresent() ? kwh - gainedKwh : Math.max(0, kwh - gainedKwh),
        maxKw,
        minKw,
        unmetCost,
        battery.map(pack -> new Pack(pack.storage, pack.startKwh + gainedKwh, pack.arrivedKwh)));
  }

  /** What a mean power adds to the battery in a step. */
  public double gainKwh(double kw) {
    return stepHours * (battery.isPresent() ? battery.get().storage.gain(kw) : kw);
  }

  /** Refuses a vehicle whose dynamic programme would not fit in memory. */
  public static void requireMemory(Vehicle vehicle) {
    if (vehicle instanceof SwitchedVehicle switched) {
      ChargingSweep.requireMemory(switched);
    }
  }
}
