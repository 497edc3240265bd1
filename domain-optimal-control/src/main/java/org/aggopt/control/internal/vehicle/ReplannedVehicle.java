package org.aggopt.control.internal.vehicle;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * A vehicle whose first steps are past and fixed. Its schedules are those of the rest of its stay.
 */
public final class ReplannedVehicle implements Agent {
  private final Vehicle whole;
  private final Vehicle rest;
  private final double[] past;
  private final double gainedKwh;
  private final double forgoneCost;
  private final double wearCost;

  /**
   * Keeps what an earlier plan gave it, as far as it was plugged in and could take it.
   *
   * @param plannedKw the earlier plan's power in each of the horizon's past steps
   */
  public ReplannedVehicle(Demand demand, Demand.Charging charging, double[] plannedKw) {
    whole = demand.vehicle(charging);
    past = new double[Math.max(0, Math.min(whole.steps(), plannedKw.length - whole.firstStep()))];
    double gained = 0;
    double fedKw = 0;
    for (int index = 0; index < past.length; index++) {
      double planned = plannedKw[whole.firstStep() + index];
      double most = (planned < 0 ? whole.dischargeKw() : whole.maxKw()) * whole.cover(index);
      past[index] =
          Math.abs(planned) <= most + PowerWindow.ROUNDING ? planned : Math.copySign(most, planned);
      gained += demand.gainKwh(past[index]);
      fedKw += Math.max(0, -past[index]);
    }
    gainedKwh = gained;
    rest = demand.rest(plannedKw.length, gained).vehicle(charging);
    double forgone = Math.max(0, whole.neededKwh() - gained - rest.neededKwh());
    forgoneCost = whole.mayGoShort() ? whole.unmetCost() * forgone : 0;
    wearCost =
        fedKw
            * demand.stepHours()
            * demand.battery().map(pack -> pack.storage().wearPerKwh()).orElse(0.0);
  }

  /** The rest of its stay, whose schedules are its own. */
  public Vehicle rest() {
    return rest;
  }

  /** What it needs over its whole stay. */
  public double neededKwh() {
    return whole.neededKwh();
  }

  /** What it has gained in the past. */
  public double gainedKwh() {
    return gainedKwh;
  }

  /** Whether the earlier plan gave it a power in the past that it cannot have taken. */
  public boolean departsFrom(double[] plannedKw) {
    double kept = Arrays.stream(past).map(Math::abs).sum();
    return Arrays.stream(plannedKw).map(Math::abs).sum() > kept * (1 + 1e-9);
  }

  @Override
  public String kind() {
    return whole.kind();
  }

  @Override
  public String count(long devices) {
    return whole.count(devices);
  }

  @Override
  public String model() {
    return rest.model();
  }

  @Override
  public Exactness exactness() {
    return rest.exactness();
  }

  @Override
  public boolean mayHavePrivateCost() {
    return whole.mayHavePrivateCost();
  }

  @Override
  public boolean hasHardEnergyNeed() {
    return whole.hasHardEnergyNeed();
  }

  @Override
  public int firstStep() {
    return whole.firstStep();
  }

  @Override
  public int steps() {
    return whole.steps();
  }

  @Override
  public Schedule uncontrolled() {
    return rest.uncontrolled();
  }

  @Override
  public Schedule respond(StepCosts costs) {
    return rest.respond(costs);
  }

  @Override
  public double bound(double[] price) {
    double sunk = forgoneCost + wearCost;
    for (int index = 0; index < past.length; index++) {
      sunk += price[firstStep() + index] * past[index];
    }
    return sunk + rest.bound(price);
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    for (int index = 0; index < past.length; index++) {
      if (past[index] != 0) {
        out.add(firstStep() + index, scale * past[index]);
      }
    }
    rest.draw(schedule, scale, out);
  }

  @Override
  public double privateCost(Schedule schedule) {
    return forgoneCost + wearCost + rest.privateCost(schedule);
  }

  @Override
  public double shortfallCost(Schedule schedule) {
    return forgoneCost + rest.shortfallCost(schedule);
  }

  @Override
  public Interval enclose(PowerRange out) {
    for (int index = 0; index < past.length; index++) {
      out.accept(firstStep() + index, past[index], past[index]);
    }
    Interval cost = rest.enclose(out);
    double sunk = forgoneCost + wearCost;
    return new Interval(sunk + cost.lower(), sunk + cost.upper());
  }

  @Override
  public double effort() {
    return rest.effort();
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    return List.of(Outcome.energy(whole.askedKwh(), gainedKwh + rest.gainedKwh(schedule)));
  }

  @Override
  public Replay replay(Schedule schedule) {
    return rest.replay(schedule);
  }

  /** New set points replace the old at once, so they repeat the step that is under way. */
  @Override
  public void setPoints(Schedule schedule, SetPoints out) {
    if (past.length > 0 && rest.steps() > 0) {
      whole.setPoints(past.length - 1, past[past.length - 1], out);
    }
    rest.setPoints(schedule, out);
  }

  @Override
  public boolean isDivisible() {
    return rest.isDivisible();
  }

  @Override
  public boolean isConvex() {
    return rest.isConvex();
  }

  @Override
  public double cut(int index, double low, double high) {
    return index < past.length ? Double.NaN : rest.cut(index - past.length, low, high);
  }

  @Override
  public Schedule mix(List<Schedule> schedules, double[] weights) {
    return rest.mix(schedules, weights);
  }

  @Override
  public PowerWindow classOf(Schedule schedule) {
    return rest.classOf(schedule);
  }
}
