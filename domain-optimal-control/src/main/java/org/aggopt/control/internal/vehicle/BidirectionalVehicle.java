package org.aggopt.control.internal.vehicle;

import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.storage.Storage;
import org.aggopt.control.internal.storage.StorageAgent;

/**
 * A vehicle that also feeds back. Its battery gains exactly the energy asked for, or if it may go
 * short, anything from none up to that. One that arrives below its floor is taken no lower.
 */
final class BidirectionalVehicle extends StorageAgent implements Vehicle {
  private final double askedKwh;
  private final double unmetCost;

  private BidirectionalVehicle(Demand demand, Storage storage, Storage.Task task) {
    super(demand.arrival(), demand.departure(), demand.stepHours(), storage, task);
    askedKwh = demand.kwh();
    unmetCost = demand.unmetCost();
  }

  /** The minimum power gives way if no schedule is found that keeps it. */
  static BidirectionalVehicle of(Demand demand, Demand.Pack pack) {
    Storage given = pack.storage();
    double start = Math.max(0, Math.min(given.capacityKwh(), pack.startKwh()));
    Storage storage =
        new Storage(
            Math.min(given.floorKwh(), Math.min(start, pack.arrivedKwh())),
            given.capacityKwh(),
            given.chargeKw(),
            given.dischargeKw(),
            given.minKw(),
            given.efficiency(),
            given.wearPerKwh());
    double hours = (demand.departure() - demand.arrival()) * demand.stepHours();
    double most = Math.min(storage.capacityKwh(), start + hours * storage.gain(storage.chargeKw()));
    double least =
        Math.max(storage.floorKwh(), start + hours * storage.gain(-storage.dischargeKw()));
    double end = Math.max(least, Math.min(most, start + demand.kwh()));
    Storage.Task hard = new Storage.Task(start, end, end, 0);
    if (storage.minKw() > 0 && new BidirectionalVehicle(demand, storage, hard).earliest() == null) {
      storage = storage.withoutMinimum();
    }
    double lowest = Math.max(least, Math.min(pack.arrivedKwh(), end));
    Storage.Task soft = new Storage.Task(start, lowest, end, demand.unmetCost());
    return new BidirectionalVehicle(demand, storage, demand.unmetCost() < HARD ? soft : hard);
  }

  @Override
  public String model() {
    return "vehicles that feed back take any power, one way in a step";
  }

  @Override
  public double askedKwh() {
    return askedKwh;
  }

  @Override
  public double neededKwh() {
    return task().mostKwh() - task().startKwh();
  }

  @Override
  public double gainedKwh(Schedule schedule) {
    return finalKwh(powers(schedule)) - task().startKwh();
  }

  @Override
  public double unmetCost() {
    return unmetCost;
  }

  @Override
  public double shortfallCost(Schedule schedule) {
    return shortfallCost(powers(schedule));
  }

  @Override
  public double minKw() {
    return storage().minKw();
  }

  @Override
  public double efficiency() {
    return storage().efficiency();
  }
}
