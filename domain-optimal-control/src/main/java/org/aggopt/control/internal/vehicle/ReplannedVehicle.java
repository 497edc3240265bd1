package org.aggopt.control.internal.vehicle;

import java.util.List;
import org.aggopt.control.internal.fleet.Delivered;
import org.aggopt.control.internal.fleet.Resumed;
import org.aggopt.control.internal.fleet.Schedule;

/** A vehicle whose stay is partly over. */
public final class ReplannedVehicle extends Resumed {
  private final Vehicle whole;
  private final Vehicle rest;
  private final double gainedKwh;

  /**
   * Joins a past to the rest of a stay.
   *
   * @param whole the vehicle as if nothing were past
   * @param gainedKwh what the past gave it
   * @param wearCost the private cost of what it fed back in the past
   */
  public ReplannedVehicle(
      Vehicle whole, Vehicle rest, Delivered past, double gainedKwh, double wearCost) {
    super(rest, past, wearCost + forgoneCost(whole, rest, gainedKwh));
    this.whole = whole;
    this.rest = rest;
    this.gainedKwh = gainedKwh;
  }

  /** The cost of the needed energy for which it is now too late. */
  private static double forgoneCost(Vehicle whole, Vehicle rest, double gainedKwh) {
    double forgone = whole.neededKwh() - gainedKwh - rest.neededKwh();
    return whole.mayGoShort() && forgone > 1e-7 ? whole.unmetCost() * forgone : 0;
  }

  @Override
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

  @Override
  public double shortfallCost(Schedule schedule) {
    return forgoneCost(whole, rest, gainedKwh) + rest.shortfallCost(schedule);
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    return List.of(Outcome.energy(whole.askedKwh(), gainedKwh + rest.gainedKwh(schedule)));
  }
}
