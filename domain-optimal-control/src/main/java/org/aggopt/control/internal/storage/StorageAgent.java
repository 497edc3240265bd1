package org.aggopt.control.internal.storage;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.Modulation;
import org.aggopt.control.internal.fleet.Plugged;
import org.aggopt.control.internal.fleet.PointMap;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;
import org.jspecify.annotations.Nullable;

/**
 * A store that takes any power either way while it is plugged in, and never both in one step. Its
 * losses keep a schedule that charges in a step from mixing with one that discharges in it. It runs
 * below its minimum power only where the taper holds it there.
 */
public abstract class StorageAgent extends Plugged {
  /** The name of its state. */
  public static final String CHARGE = "charge_kwh";

  private static final double DUST = 1e-11;
  private static final double OPERATIONS_PER_STEP = 400;

  private final Storage storage;
  private final Storage.Task task;
  private final StepLaw head;
  private final StepLaw body;
  private final StepLaw tail;

  /** What a store can do at best: stay above a floor, and end within a range. */
  public record Reach(double floorKwh, double leastKwh, double mostKwh) {
    public double nearest(double kwh) {
      return Math.max(leastKwh, Math.min(mostKwh, kwh));
    }
  }

  protected StorageAgent(
      double arrival, double departure, double stepHours, Storage storage, Storage.Task task) {
    super(arrival, departure, stepHours);
    this.storage = storage;
    this.task = task;
    head = new StepLaw(storage, stepHours, Math.min(departure, Math.floor(arrival) + 1) - arrival);
    body = new StepLaw(storage, stepHours, 1);
    tail = new StepLaw(storage, stepHours, departure - (Math.ceil(departure) - 1));
  }

  @Override
  public final double maxKw() {
    return storage.chargeKw();
  }

  @Override
  public final double dischargeKw() {
    return storage.dischargeKw();
  }

  public final Storage storage() {
    return storage;
  }

  public final Storage.Task task() {
    return task;
  }

  /** Whether it feeds out, and cycling costs it nothing. */
  public final boolean isLossless() {
    return dischargeKw() > 0
        && storage.efficiency() == 1
        && storage.leakPerHour() == 0
        && storage.wearPerKwh() == 0;
  }

  final StepLaw law(int index) {
    return index == 0 ? head : index == steps() - 1 ? tail : body;
  }

  /** So little energy is rounding. */
  final double dustKwh() {
    return DUST * storage.capacityKwh();
  }

  /** The most that it holds after any step. One whose charge never falls stops at its target. */
  final double ceilingKwh() {
    return dischargeKw() == 0 && storage.leakPerHour() == 0
        ? task.mostKwh()
        : storage.capacityKwh();
  }

  /** What it can do from its start, whatever its minimum power and the rest of its task. */
  public final Reach reach() {
    double highest = task.startKwh();
    double lowest = highest;
    double floor = Math.min(storage.floorKwh(), highest);
    for (int index = 0; index < steps(); index++) {
      StepLaw law = law(index);
      highest = Math.min(storage.capacityKwh(), law.after(highest, law.mostKwFrom(highest)));
      floor = Math.min(floor, highest);
      lowest = Math.max(floor, law.after(lowest, -law.dischargeKw));
    }
    return new Reach(floor, lowest, highest);
  }

  /** What it holds at the start, and after each step. */
  public final double[] charges(double[] powers) {
    double[] kwh = new double[powers.length + 1];
    kwh[0] = task.startKwh();
    for (int index = 0; index < powers.length; index++) {
      kwh[index + 1] = law(index).after(kwh[index], powers[index]);
    }
    return kwh;
  }

  @Override
  public final void states(Schedule schedule, States out) {
    double[] kwh = charges(powers(schedule));
    for (int index = 0; index < kwh.length; index++) {
      out.accept(
          firstStep() + index, CHARGE, Math.max(0, Math.min(storage.capacityKwh(), kwh[index])));
    }
  }

  /** What ending below the task's most costs. */
  public final double shortfallCost(double[] powers) {
    double missing = task.shortfallCost() > 0 ? task.mostKwh() - charges(powers)[powers.length] : 0;
    return missing > dustKwh() ? task.shortfallCost() * missing : 0;
  }

  /** The bound comes from a sweep of its own, which neither breaks ties nor traces a schedule. */
  @Override
  public final Exactness exactness() {
    return Exactness.BOUNDED;
  }

  @Override
  public final boolean mayHavePrivateCost() {
    return storage.wearPerKwh() > 0 || task.shortfallCost() > 0;
  }

  /** Whether its schedules can be searched, and one keeps its minimum power. */
  public final boolean canPlan() {
    return StorageSweep.canPlan(this);
  }

  /** Null if no schedule fits. */
  protected final @Nullable Schedule cheapest(StepCosts costs) {
    double[] powers = StorageSweep.cheapest(this, costs);
    return powers == null ? null : Modulation.pack(this, powers);
  }

  @Override
  public final Schedule respond(StepCosts costs) {
    Schedule found = cheapest(costs);
    return found == null ? uncontrolled() : found;
  }

  @Override
  public final double bound(double[] price) {
    return StorageSweep.bound(this, price);
  }

  @Override
  public final Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return Optional.of(steps() > 0 ? new StorageModel(this, set) : PointMap.fixed(this, set));
  }

  /**
   * Takes each power in turn, as far as its bounds and its task let it. That changes no more than
   * it must, and where it must. If it breaks the minimum, the nearest schedule serves.
   */
  public final Schedule follow(double[] wanted) {
    int steps = wanted.length;
    double[] least = new double[steps + 1];
    double[] most = new double[steps + 1];
    least[steps] = Math.max(storage.floorKwh(), task.leastKwh());
    most[steps] = task.mostKwh();
    for (int index = steps - 1; index > 0; index--) {
      StepLaw law = law(index);
      double rise = law.gainKwh(law.mostKwTo(least[index + 1]));
      least[index] = Math.max(storage.floorKwh(), (least[index + 1] - rise) / law.kept);
      double fall = law.gainKwh(-law.dischargeKw);
      most[index] = Math.min(storage.capacityKwh(), (most[index + 1] - fall) / law.kept);
    }
    double[] powers = new double[steps];
    double kwh = task.startKwh();
    for (int index = 0; index < steps; index++) {
      StepLaw law = law(index);
      double reached = law.after(kwh, wanted[index]);
      double allowed = Math.max(least[index + 1], Math.min(most[index + 1], reached));
      double power =
          Math.abs(allowed - reached) <= dustKwh() / 2
              ? wanted[index]
              : law.powerFor(allowed - law.kept * kwh);
      powers[index] = law.booked(Math.max(-law.dischargeKw, Math.min(law.mostKwFrom(kwh), power)));
      kwh = law.after(kwh, powers[index]);
    }
    Schedule admitted = admit(powers);
    return admitted != null ? admitted : nearest(wanted);
  }

  @Override
  public final void draw(Schedule schedule, double scale, Contribution out) {
    Modulation.draw(this, schedule, scale, out);
  }

  @Override
  public final double privateCost(Schedule schedule) {
    if (!mayHavePrivateCost()) {
      return 0;
    }
    double[] powers = powers(schedule);
    double fedKw = 0;
    for (double power : powers) {
      fedKw += Math.max(0, -power);
    }
    return storage.wearPerKwh() * stepHours() * fedKw + shortfallCost(powers);
  }

  @Override
  public final Interval enclose(PowerRange out) {
    for (int index = 0; index < steps(); index++) {
      out.accept(firstStep() + index, -law(index).dischargeKw, law(index).chargeKw);
    }
    double wear = storage.wearPerKwh() * dischargeKw() * (departure() - arrival()) * stepHours();
    return new Interval(0, wear + task.shortfallCost() * (task.mostKwh() - task.leastKwh()));
  }

  @Override
  public final double effort() {
    return OPERATIONS_PER_STEP * steps() * (storage.minKw() == 0 ? 1 : dischargeKw() == 0 ? 8 : 50);
  }

  @Override
  public final Replay replay(Schedule schedule) {
    return replay(powers(schedule));
  }

  /** The power is constant within a step, so the replay has a closed form. */
  private Replay replay(double[] powers) {
    double[] kwh = charges(powers);
    double last = kwh[powers.length];
    double violation = Math.max(0, Math.max(task.leastKwh() - last, last - task.mostKwh()));
    double powerError = 0;
    for (int index = 0; index < powers.length; index++) {
      StepLaw law = law(index);
      double after = kwh[index + 1];
      violation = Math.max(violation, Math.max(storage.floorKwh() - after, after - ceilingKwh()));
      double size = Math.abs(powers[index]);
      double most = powers[index] > 0 ? law.booked(law.mostKwFrom(kwh[index])) : law.dischargeKw;
      double least = Math.min(most, powers[index] > 0 ? law.lowestChargeKw : law.lowestDischargeKw);
      powerError = Math.max(powerError, Math.max(size - most, Math.min(size, least - size)));
    }
    double ofPower = powerError > 0 ? powerError / Math.max(maxKw(), dischargeKw()) : 0;
    return new Replay(violation, powerError, Math.max(violation / storage.capacityKwh(), ofPower));
  }

  @Override
  public final @Nullable Schedule admit(double[] powers) {
    Replay replay = replay(powers);
    boolean holds =
        replay.violation() <= 10 * dustKwh() && replay.powerError() <= PowerWindow.ROUNDING;
    return holds ? Modulation.pack(this, powers) : null;
  }

  @Override
  public final boolean isConvex() {
    return storage.minKw() == 0 && (storage.efficiency() == 1 || dischargeKw() == 0);
  }

  @Override
  public final boolean isDivisible() {
    return true;
  }

  /**
   * Below the minimum, a power is that of the taper, and mixes with no other. If it counts as the
   * minimum, the powers do not tell such steps apart, and none mix.
   */
  @Override
  public final double cut(int index, double low, double high) {
    StepLaw law = law(index);
    if (storage.booksMinimum()) {
      return super.cut(index, low, high);
    } else if (storage.minKw() == 0) {
      return low < 0 && high > 0 && !isConvex() ? 0 : Double.NaN;
    } else if (low < 0) {
      return high >= 0 ? -law.lowestDischargeKw / 2 : Double.NaN;
    }
    boolean differ = high - low > 10 * PowerWindow.ROUNDING;
    return differ && low < law.lowestChargeKw - PowerWindow.ROUNDING
        ? (low + Math.min(high, law.lowestChargeKw)) / 2
        : Double.NaN;
  }

  /** Should the schedules not all mix, the result comes as near to their mean as it can. */
  @Override
  public final Schedule mix(List<Schedule> schedules, double[] weights) {
    return follow(Modulation.mean(this, schedules, weights));
  }

  /** Without a minimum, an idle step may turn to either side; it is given that of charging. */
  @Override
  public final PowerWindow classOf(Schedule schedule) {
    double[] least = powers(schedule);
    double[] most = least.clone();
    for (int index = 0; index < least.length && !storage.booksMinimum(); index++) {
      StepLaw law = law(index);
      if (least[index] < 0) {
        least[index] = -law.dischargeKw;
        most[index] = -law.lowestDischargeKw;
      } else if (least[index] >= law.lowestChargeKw - PowerWindow.ROUNDING) {
        least[index] = law.lowestChargeKw;
        most[index] = law.chargeKw;
      }
    }
    return new PowerWindow(firstStep(), least, most);
  }
}
