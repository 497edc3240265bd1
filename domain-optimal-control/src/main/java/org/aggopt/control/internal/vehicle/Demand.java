package org.aggopt.control.internal.vehicle;

import java.util.Optional;
import org.aggopt.api.device.Parameters;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.storage.Storage;

/**
 * What a session asks for, on the time steps.
 *
 * @param arrival in steps from the start of the horizon, and within it; so is the departure
 * @param minKw the least power of its charger, or NaN if none is given
 * @param unmetCost see {@link Vehicle#unmetCost}
 * @param battery its battery, if anything is known of it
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
   * The battery of a vehicle. Its capacity may be infinite, unless it feeds back or tapers.
   *
   * @param storage its charging power and its minimum give way to those of the demand
   * @param startKwh what it holds when the demand begins
   * @param arrivedKwh what it held when it was plugged in, which a replan does not change; NaN if
   *     its row does not say, and it is taken to come empty
   */
  public record Pack(Storage storage, double startKwh, double arrivedKwh) {
    public Pack(Storage storage, double startKwh) {
      this(storage, startKwh, startKwh);
    }

    /** Reads a row's battery, if it says anything of it. */
    public static Optional<Pack> read(Parameters row, double maxKw) {
      double dischargeKw = Require.notNegative(row, "max_discharge_kw", 0);
      double efficiency = row.number("efficiency", 1);
      boolean needsCharge = dischargeKw > 0 || row.number("taper_from", 1) != 1;
      boolean hasCapacity = needsCharge || !Double.isNaN(row.number("capacity_kwh", Double.NaN));
      if (!hasCapacity && efficiency == 1) {
        return Optional.empty();
      }
      double capacity =
          hasCapacity ? Require.positive(row, "capacity_kwh") : Double.POSITIVE_INFINITY;
      double arrived = needsCharge ? row.number("start_kwh") : row.number("start_kwh", Double.NaN);
      Storage storage = Storage.read(row, capacity, maxKw, dischargeKw, efficiency);
      Require.between("start_kwh", arrived, 0, capacity);
      return Optional.of(new Pack(storage, Double.isNaN(arrived) ? 0 : arrived, arrived));
    }

    public boolean isChargeKnown() {
      return !Double.isNaN(arrivedKwh);
    }

    public boolean feedsBack() {
      return storage.dischargeKw() > 0;
    }

    /** The same battery, on a charger that only draws. */
    public Pack withoutDischarge() {
      return new Pack(storage.withPowers(storage.chargeKw(), 0, 0), startKwh, arrivedKwh);
    }
  }

  /** How chargers can be controlled. */
  public enum Charging {
    ON_OFF,
    CONTINUOUS
  }

  /** A charger that cannot deliver the exact energy at its minimum or above is switched instead. */
  public Vehicle vehicle(Charging charging) {
    if (battery
        .filter(pack -> pack.feedsBack() || pack.storage.tapersAt(pack.startKwh + kwh))
        .isPresent()) {
      return StorageVehicle.of(this, battery.get());
    } else if (charging == Charging.CONTINUOUS) {
      ModulatedVehicle modulated = new ModulatedVehicle(this);
      if (modulated.canFinish()) {
        return modulated;
      }
    }
    return new SwitchedVehicle(this);
  }

  /**
   * As {@link #vehicle}, for the rest of a stay, which must still be able to follow an earlier
   * plan. A store keeps the minimum of the whole stay. Neither form of a plain charger with a
   * minimum has all the schedules of the other, so it takes the one that the plan's powers need.
   */
  public Vehicle continuing(Vehicle whole, double[] powers, Charging charging) {
    if (whole instanceof StorageVehicle) {
      return StorageVehicle.of(
          this, battery.orElseThrow(), whole.minKw(), unmetCost == Vehicle.HARD);
    }
    Vehicle usual = vehicle(charging);
    if (charging == Charging.ON_OFF
        || !(minKw > 0)
        || usual.steps() == 0
        || usual instanceof StorageVehicle
        || usual.admit(powers) != null) {
      return usual;
    }
    ModulatedVehicle modulated = new ModulatedVehicle(this);
    Vehicle other =
        usual instanceof SwitchedVehicle && modulated.hasSchedules()
            ? modulated
            : new SwitchedVehicle(this);
    return other.admit(powers) != null ? other : usual;
  }

  /** What is left to ask for, from a time on, once the battery has gained so much. */
  public Demand rest(double from, double gainedKwh) {
    return new Demand(
        Math.min(departure, Math.max(arrival, from)),
        departure,
        stepHours,
        battery.filter(Pack::feedsBack).isPresent()
            ? kwh - gainedKwh
            : Math.max(0, kwh - gainedKwh),
        maxKw,
        minKw,
        unmetCost,
        battery.map(pack -> new Pack(pack.storage, pack.startKwh + gainedKwh, pack.arrivedKwh)));
  }

  /**
   * The same on a charger that is told to offer at least its minimum. Where a taper holds the
   * vehicle below that, the plan counts the offer, so that no limit rests on the taper.
   */
  public Demand holdingMinimum() {
    return new Demand(
        arrival,
        departure,
        stepHours,
        kwh,
        maxKw,
        minKw,
        unmetCost,
        battery.map(
            pack -> new Pack(pack.storage.bookingMinimum(true), pack.startKwh, pack.arrivedKwh)));
  }

  /**
   * What it has gained, when it had gained so much and then has a power on offer for some hours.
   */
  public double gainedAfter(double gainedKwh, double kw, double hours) {
    return battery
        .map(pack -> pack.storage.offered(pack.startKwh + gainedKwh, kw, hours) - pack.startKwh)
        .orElse(gainedKwh + kw * hours);
  }

  /** The share of the energy drawn that it gains. */
  public double efficiency() {
    return battery.isPresent() ? battery.get().storage.efficiency() : 1;
  }

  /** What it asks for, as far as its battery has room. */
  double fittingKwh() {
    return battery.isPresent()
        ? Math.min(kwh, Math.max(0, battery.get().storage.capacityKwh() - battery.get().startKwh))
        : kwh;
  }

  /** Refuses a vehicle whose dynamic programme would not fit in memory. */
  public static void requireMemory(Vehicle vehicle) {
    if (vehicle instanceof SwitchedVehicle switched) {
      ChargingSweep.requireMemory(switched);
    }
  }
}
