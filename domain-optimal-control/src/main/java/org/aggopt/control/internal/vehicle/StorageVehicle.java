package org.aggopt.control.internal.vehicle;

import java.util.Arrays;
import java.util.Objects;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;
import org.aggopt.control.internal.storage.Storage;
import org.aggopt.control.internal.storage.StorageAgent;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle that feeds back, or whose power tapers. Its battery gains exactly the energy asked for,
 * or if it may go short, anything from none up to that. One that arrives below its floor is taken
 * no lower.
 */
final class StorageVehicle extends StorageAgent implements Vehicle {
  private static final double EASING = 0.8;

  private final double askedKwh;
  private final double unmetCost;

  private StorageVehicle(Demand demand, Storage storage, Storage.Task task) {
    super(demand.arrival(), demand.departure(), demand.stepHours(), storage, task);
    askedKwh = demand.kwh();
    unmetCost = demand.unmetCost();
  }

  /** A minimum power for which no schedule is found is lowered until one is. */
  static StorageVehicle of(Demand demand, Demand.Pack pack) {
    return of(demand, pack, Double.isNaN(demand.minKw()) ? 0 : demand.minKw(), true);
  }

  /** The minimum is lowered until the whole need can be met, or else until any schedule is left. */
  static StorageVehicle of(Demand demand, Demand.Pack pack, double minKw, boolean mustFinish) {
    Storage given = pack.storage();
    double start = Math.max(0, Math.min(given.capacityKwh(), pack.startKwh()));
    Storage storage =
        given
            .withFloor(Math.min(given.floorKwh(), Math.min(start, pack.arrivedKwh())))
            .withPowers(demand.maxKw(), given.dischargeKw(), minKw);
    Reach reach = new StorageVehicle(demand, storage, new Storage.Task(start, 0, 0, 0)).reach();
    double end = reach.nearest(start + demand.kwh());
    if (storage.booksMinimum() && storage.dischargeKw() == 0) {
      end = roundedUp(demand, storage, start, end);
    }
    storage =
        storage.bookingMinimum(
            storage.booksMinimum() && storage.dischargeKw() == 0 && storage.tricklesAt(end));
    Storage.Task hard = new Storage.Task(start, end, end, 0);
    double lowest = Math.max(reach.leastKwh(), Math.min(pack.arrivedKwh(), end));
    Storage.Task soft = new Storage.Task(start, lowest, end, demand.unmetCost());
    while (storage.minKw() > 0
        && !new StorageVehicle(demand, storage, mustFinish ? hard : soft).canPlan()) {
      double lower = storage.minKw() > minKw / 100 ? EASING * storage.minKw() : 0;
      storage = storage.withPowers(storage.chargeKw(), storage.dischargeKw(), lower);
    }
    return new StorageVehicle(demand, storage, demand.unmetCost() < HARD ? soft : hard);
  }

  /**
   * The target, or if whole steps at the minimum cannot meet it, a charge just above that they can.
   */
  private static double roundedUp(Demand demand, Storage storage, double start, double end) {
    double most = end + demand.stepHours() * storage.gain(storage.chargeKw());
    for (double allowed : new double[] {end, most}) {
      StorageVehicle trial =
          new StorageVehicle(demand, storage, new Storage.Task(start, end, allowed, 0));
      Schedule found = trial.earliest();
      if (found != null) {
        return allowed == end ? end : trial.charges(trial.powers(found))[trial.steps()];
      }
    }
    return end;
  }

  /** Charges at once and discharges only if it must; null if no schedule keeps the minimum. */
  private @Nullable Schedule earliest() {
    double worth = task().shortfallCost() * stepHours() * efficiency();
    StepCosts costs = StepCosts.rising(firstStep(), steps(), worth > 0 ? worth / 4 : 1);
    double[] full = new double[steps()];
    Arrays.fill(full, maxKw());
    Schedule charging =
        cheapest(costs.within(new PowerWindow(firstStep(), new double[steps()], full)));
    return charging != null ? charging : cheapest(costs);
  }

  @Override
  public Schedule uncontrolled() {
    return Objects.requireNonNull(earliest(), "a vehicle was asked for what it cannot reach");
  }

  /** One that only tapers was a plain vehicle then, whose schedule says nothing of today's. */
  @Override
  public Schedule carryOver(Schedule earlier, boolean isContinuous) {
    return dischargeKw() > 0 ? follow(powers(earlier)) : uncontrolled();
  }

  @Override
  public String model() {
    return dischargeKw() > 0
        ? "vehicles that feed back take any power, one way in a step"
        : "vehicles that taper take any power that they can hold to the end of a step";
  }

  @Override
  public double askedKwh() {
    return askedKwh;
  }

  @Override
  public double neededKwh() {
    return Math.min(storage().capacityKwh(), task().mostKwh()) - task().startKwh();
  }

  @Override
  public double gainedKwh(Schedule schedule) {
    return Math.min(storage().capacityKwh(), charges(powers(schedule))[steps()])
        - task().startKwh();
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
