package org.aggopt.control.internal.vehicle;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.Modulation;
import org.aggopt.control.internal.fleet.PointMap;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;
import org.jspecify.annotations.Nullable;

/** A session whose charger takes any power up to its maximum: from 0, or off and from a minimum. */
final class ModulatedVehicle extends PlainVehicle {
  private static final double OPERATIONS_PER_STEP = 25;

  private final double maxKw;
  private final double minKw;

  ModulatedVehicle(Demand demand) {
    super(demand);
    maxKw = demand.maxKw();
    minKw = Double.isNaN(demand.minKw()) ? 0 : demand.minKw();
  }

  @Override
  public double maxKw() {
    return maxKw;
  }

  @Override
  public double minKw() {
    return minKw;
  }

  /** The needed energy, in kW times steps. */
  double need() {
    return drawnKw;
  }

  /**
   * Whether some schedule gives exactly the needed energy. A need below one step at the minimum
   * fits only where the vehicle is plugged in for part of a step, which would leave it no choice of
   * time.
   */
  boolean canFinish() {
    if (minKw == 0 || need() == 0) {
      return true;
    }
    boolean hasWholeStep = Math.floor(departure()) > Math.ceil(arrival());
    return !(hasWholeStep && need() < minKw * (1 - WaterFilling.DUST)) && earliest() != null;
  }

  @Override
  public String model() {
    return minKw == 0
        ? "chargers take any power"
        : "chargers with a minimum power are off, or take any power from it up";
  }

  /** One that may go short can always stay idle. */
  boolean hasSchedules() {
    return mayGoShort() || earliest() != null;
  }

  private double @Nullable [] earliest() {
    return WaterFilling.cheapest(this, StepCosts.rising(firstStep(), steps(), 1), HARD);
  }

  @Override
  public Schedule uncontrolled() {
    if (minKw > 0) {
      return Modulation.pack(this, Objects.requireNonNullElse(earliest(), new double[steps()]));
    }
    double[] powers = new double[steps()];
    double left = need();
    for (int index = 0; index < powers.length && left > 0; index++) {
      powers[index] = Math.min(left, maxKw * cover(index));
      left -= powers[index];
    }
    return Modulation.pack(this, powers);
  }

  @Override
  public Schedule respond(StepCosts costs) {
    double[] powers = WaterFilling.cheapest(this, costs, worth());
    return powers == null ? uncontrolled() : Modulation.pack(this, powers);
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    Modulation.draw(this, schedule, scale, out);
  }

  @Override
  public Interval enclose(PowerRange out) {
    double need = need();
    double spare =
        mayGoShort() ? maxKw : maxKw * (departure() - arrival() + WaterFilling.DUST) - need;
    for (int index = 0; index < steps() && need > 0; index++) {
      double most = Math.min(need, maxKw * cover(index));
      out.accept(
          firstStep() + index, Math.max(0, Math.min(most, maxKw * cover(index) - spare)), most);
    }
    return privateCosts();
  }

  @Override
  public double effort() {
    return OPERATIONS_PER_STEP * steps() * (minKw > 0 ? 4 : 1);
  }

  @Override
  public @Nullable Schedule admit(double[] powers) {
    double dust = WaterFilling.DUST * maxKw;
    double surplus = -need();
    for (int index = 0; index < powers.length; index++) {
      double power = powers[index];
      if (power != 0
          && (power < minKw * cover(index) - dust || power > maxKw * cover(index) + dust)) {
        return null;
      }
      surplus += power;
    }
    return surplus <= dust && (mayGoShort() || surplus >= -dust)
        ? Modulation.pack(this, powers)
        : null;
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return Optional.of(need() > 0 ? new ModulatedModel(this, set) : PointMap.fixed(this, set));
  }

  @Override
  public boolean isDivisible() {
    return true;
  }

  @Override
  public boolean isConvex() {
    return minKw == 0;
  }

  @Override
  public double cut(int index, double low, double high) {
    return minKw > 0 && low == 0 && high > 0 ? minKw * cover(index) / 2 : Double.NaN;
  }

  @Override
  public Schedule mix(List<Schedule> schedules, double[] weights) {
    return Modulation.pack(this, Modulation.mean(this, schedules, weights));
  }

  @Override
  public PowerWindow classOf(Schedule schedule) {
    double[] least = powers(schedule);
    double[] most = new double[least.length];
    for (int index = 0; index < least.length; index++) {
      most[index] = least[index] > 0 ? maxKw : 0;
      least[index] = least[index] > 0 ? minKw * cover(index) : 0;
    }
    return new PowerWindow(firstStep(), least, most);
  }
}
