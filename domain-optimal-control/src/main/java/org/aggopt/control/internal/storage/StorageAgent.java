package org.aggopt.control.internal.storage;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.fleet.Modulation;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Stay;
import org.aggopt.control.internal.fleet.StepCosts;
import org.jspecify.annotations.Nullable;

/**
 * A store that takes any power either way while it is plugged in, and never both in one step. Its
 * losses keep a schedule that charges in a step from mixing with one that discharges in it.
 */
public abstract class StorageAgent implements Stay {
  private static final double DUST = 1e-11;
  private static final double OPERATIONS_PER_STEP = 80;

  private final double arrival;
  private final double departure;
  private final double stepHours;
  private final Storage storage;
  private final Storage.Task task;

  /** Times are in steps from the start of the horizon, and lie within it. */
  protected StorageAgent(
      double arrival, double departure, double stepHours, Storage storage, Storage.Task task) {
    this.arrival = arrival;
    this.departure = departure;
    this.stepHours = stepHours;
    this.storage = storage;
    this.task = task;
  }

  @Override
  public final double arrival() {
    return arrival;
  }

  @Override
  public final double departure() {
    return departure;
  }

  @Override
  public final double maxKw() {
    return storage.chargeKw();
  }

  @Override
  public final double dischargeKw() {
    return storage.dischargeKw();
  }

  public final double stepHours() {
    return stepHours;
  }

  public final Storage storage() {
    return storage;
  }

  public final Storage.Task task() {
    return task;
  }

  /** So little energy is rounding. */
  final double dustKwh() {
    return DUST * storage.capacityKwh();
  }

  /** The greatest power up to this one that the minimum allows in a step. */
  final double powerAtMost(int index, double power) {
    return power > 0
        ? (power < lowestCharge(index) - PowerWindow.ROUNDING ? 0 : power)
        : power < 0 && -power < lowestDischarge(index) - PowerWindow.ROUNDING
            ? -lowestDischarge(index)
            : power;
  }

  /** The least power from this one up that the minimum allows in a step. */
  final double powerAtLeast(int index, double power) {
    return powerAtMost(index, power) == power ? power : power > 0 ? lowestCharge(index) : 0;
  }

  private double lowestCharge(int index) {
    return Math.min(storage.minKw(), maxKw()) * cover(index);
  }

  private double lowestDischarge(int index) {
    return Math.min(storage.minKw(), dischargeKw()) * cover(index);
  }

  /** What it holds after some powers. */
  public final double finalKwh(double[] powers) {
    double kwh = task.startKwh();
    for (double power : powers) {
      kwh += storage.gain(power) * stepHours;
    }
    return kwh;
  }

  /** What ending below the task's most costs. */
  public final double shortfallCost(double[] powers) {
    double missing = task.mostKwh() - finalKwh(powers);
    return missing > dustKwh() ? task.shortfallCost() * missing : 0;
  }

  @Override
  public Exactness exactness() {
    return isConvex() ? Exactness.EXACT : Exactness.BOUNDED;
  }

  @Override
  public boolean mayHavePrivateCost() {
    return storage.wearPerKwh() > 0 || task.shortfallCost() > 0;
  }

  /** Charges at once and discharges only if it must; null if no schedule keeps the minimum. */
  protected final @Nullable Schedule earliest() {
    double[] price = new double[firstStep() + steps()];
    double scale =
        task.shortfallCost() > 0 ? task.shortfallCost() * stepHours * storage.efficiency() / 4 : 1;
    Arrays.setAll(price, step -> scale * (1 + (double) step / price.length));
    double[] idle = new double[steps()];
    double[] full = new double[steps()];
    Arrays.fill(full, maxKw());
    StepCosts costs = StepCosts.linear(price);
    double[] powers =
        new StorageSearch(this, costs.within(new PowerWindow(firstStep(), idle, full))).best();
    powers = powers != null ? powers : new StorageSearch(this, costs).best();
    return powers == null ? null : Modulation.pack(this, powers);
  }

  @Override
  public Schedule uncontrolled() {
    return Objects.requireNonNull(earliest(), "a store was asked for what it cannot reach");
  }

  @Override
  public Schedule respond(StepCosts costs) {
    double[] powers = new StorageSearch(this, costs).best();
    return powers == null ? uncontrolled() : Modulation.pack(this, powers);
  }

  @Override
  public double bound(double[] price) {
    return new StorageSearch(this, StepCosts.linear(price)).bound();
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    Modulation.draw(this, schedule, scale, out);
  }

  @Override
  public double privateCost(Schedule schedule) {
    if (!mayHavePrivateCost()) {
      return 0;
    }
    double[] powers = powers(schedule);
    double fedKw = 0;
    for (double power : powers) {
      fedKw += Math.max(0, -power);
    }
    return storage.wearPerKwh() * stepHours * fedKw + shortfallCost(powers);
  }

  @Override
  public Interval enclose(PowerRange out) {
    for (int index = 0; index < steps(); index++) {
      out.accept(firstStep() + index, -dischargeKw() * cover(index), maxKw() * cover(index));
    }
    double wear = storage.wearPerKwh() * dischargeKw() * (departure - arrival) * stepHours;
    return new Interval(0, wear + task.shortfallCost() * (task.mostKwh() - task.leastKwh()));
  }

  @Override
  public double effort() {
    return (OPERATIONS_PER_STEP + steps()) * steps();
  }

  @Override
  public Replay replay(Schedule schedule) {
    return replay(powers(schedule));
  }

  /** The power is constant within a step, so the replay is a sum and needs no integrator. */
  private Replay replay(double[] powers) {
    double kwh = task.startKwh();
    double violation = 0;
    double powerError = 0;
    for (int index = 0; index < powers.length; index++) {
      double power = powers[index];
      kwh += storage.gain(power) * stepHours;
      violation =
          Math.max(violation, Math.max(storage.floorKwh() - kwh, kwh - storage.capacityKwh()));
      double beyond = Math.abs(power) - (power > 0 ? maxKw() : dischargeKw()) * cover(index);
      powerError = Math.max(powerError, Math.max(beyond, power - powerAtMost(index, power)));
    }
    violation = Math.max(violation, Math.max(task.leastKwh() - kwh, kwh - task.mostKwh()));
    return new Replay(violation, powerError);
  }

  /** The schedule with these powers, if it can follow them. */
  public final @Nullable Schedule admit(double[] powers) {
    Replay replay = replay(powers);
    boolean holds =
        replay.violation() <= 10 * dustKwh() && replay.powerError() <= PowerWindow.ROUNDING;
    return holds ? Modulation.pack(this, powers) : null;
  }

  @Override
  public boolean isConvex() {
    return storage.minKw() == 0 && (storage.efficiency() == 1 || dischargeKw() == 0);
  }

  @Override
  public boolean isDivisible() {
    return true;
  }

  @Override
  public double cut(int index, double low, double high) {
    if (storage.minKw() > 0) {
      return low <= 0 && high > 0
          ? lowestCharge(index) / 2
          : low < 0 && high >= 0 ? -lowestDischarge(index) / 2 : Double.NaN;
    }
    return low < 0 && high > 0 && !isConvex() ? 0 : Double.NaN;
  }

  /** Should the schedules not all mix, the result comes as near to their mean as it can. */
  @Override
  public Schedule mix(List<Schedule> schedules, double[] weights) {
    double[] mean = Modulation.mean(this, schedules, weights);
    Schedule mixed = admit(mean);
    return mixed != null ? mixed : nearest(mean);
  }

  /** Without a minimum, an idle step may turn to either side; it is given that of charging. */
  @Override
  public PowerWindow classOf(Schedule schedule) {
    double[] least = powers(schedule);
    double[] most = new double[least.length];
    for (int index = 0; index < least.length; index++) {
      double power = least[index];
      boolean mayCharge = power > 0 || (power == 0 && storage.minKw() == 0);
      least[index] = power < 0 ? -dischargeKw() : mayCharge ? lowestCharge(index) : 0;
      most[index] = power < 0 ? -lowestDischarge(index) : mayCharge ? maxKw() : 0;
    }
    return new PowerWindow(firstStep(), least, most);
  }
}
