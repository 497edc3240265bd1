package org.aggopt.commitment.internal.model;

import java.util.List;
import org.aggopt.api.problem.Interval;

/**
 * What is to be scheduled.
 *
 * @param hours the length of a period
 * @param demand the MW that all generators must give together, by period
 * @param reserve the least MW of spinning reserve that the thermal units must hold, by period
 * @param units the thermal units, at least one
 * @param renewables the renewable plants
 */
public record Case(
    double hours,
    Profile demand,
    Profile reserve,
    List<ThermalUnit> units,
    List<Renewable> renewables) {

  /** {@return T, the number of periods} */
  public int periods() {
    return demand.periods();
  }

  /** {@return the MW that the renewable plants can give together in a period} */
  public Interval renewableRange(int period) {
    double least = 0;
    double most = 0;
    for (Renewable plant : renewables) {
      least += plant.least().at(period);
      most += plant.most().at(period);
    }
    return new Interval(least, most);
  }
}
