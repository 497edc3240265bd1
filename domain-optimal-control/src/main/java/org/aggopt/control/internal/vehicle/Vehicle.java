package org.aggopt.control.internal.vehicle;

import java.util.List;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Stay;

/** A charging session. What it cannot get during its stay, it does not need. */
public interface Vehicle extends Stay {
  String KIND = "ev";

  /** The unmet cost of a vehicle whose energy is a hard need. */
  double HARD = Double.POSITIVE_INFINITY;

  double askedKwh();

  /** What it asks for, or all that it could take if that is less. */
  double neededKwh();

  /** What a schedule adds to its battery. */
  double gainedKwh(Schedule schedule);

  /** The cost of each needed kWh that it does not get, or {@link #HARD}. */
  double unmetCost();

  /** The least power at which it runs for a whole step. */
  double minKw();

  /** The share of the energy drawn that it gains. */
  double efficiency();

  default boolean mayGoShort() {
    return unmetCost() < HARD;
  }

  /** The needed energy that a schedule does not give; rounding counts as none. */
  default double shortfallKwh(Schedule schedule) {
    double missing = neededKwh() - gainedKwh(schedule);
    return missing > 1e-12 * neededKwh() ? missing : 0;
  }

  @Override
  default double shortfallCost(Schedule schedule) {
    return mayGoShort() ? unmetCost() * shortfallKwh(schedule) : 0;
  }

  @Override
  default boolean hasHardEnergyNeed() {
    return !mayGoShort();
  }

  @Override
  default String kind() {
    return KIND;
  }

  @Override
  default String count(long devices) {
    return Prose.count(devices, "EV");
  }

  @Override
  default List<Outcome> outcomes(Schedule schedule) {
    return List.of(Outcome.energy(askedKwh(), gainedKwh(schedule)));
  }
}
