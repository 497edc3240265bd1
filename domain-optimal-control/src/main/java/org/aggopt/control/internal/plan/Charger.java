package org.aggopt.control.internal.plan;

import org.aggopt.control.internal.fleet.Phases;

/**
 * Where a vehicle is plugged in.
 *
 * @param station the name of the charging station; empty if it is not known
 * @param connector the connector of OCPP 1.6, or the EVSE of 2.0.1
 * @param transaction the id of the stay's transaction; empty if it is not known
 */
public record Charger(
    Current current, Phases phases, String station, int connector, String transaction) {
  public static final Charger USUAL = new Charger(Current.UNSTATED, Phases.THREE, "", 1, "");

  /** No AC charger can offer a vehicle less on a phase, other than nothing. */
  public static final double LEAST_AMPERES = 6;

  /** What a charger gives the vehicle. One that nobody described is planned for as AC. */
  public enum Current {
    AC,
    DC,
    UNSTATED
  }

  /** The power of a current on each of its phases. */
  public double kw(double amperes, double voltage) {
    return amperes * voltage * phases.count() / 1000;
  }
}
