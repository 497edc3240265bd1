package org.aggopt.control.internal.bill;

import java.time.YearMonth;
import java.util.List;

/**
 * The steps of a calendar month that lie in the horizon.
 *
 * @param to the step after its last
 * @param fixed what it costs whatever the load
 * @param surcharges if energy has tiers: for each period of use, what a kWh costs above its step's
 *     price, by the kWh drawn in the month; else empty
 * @param periods for each of its steps, which of the surcharges holds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Month(
    YearMonth name, int from, int to, double fixed, List<Tiers> surcharges, int[] periods) {
  /** A month that costs only what its steps and peaks do. */
  public static Month plain(YearMonth name, int from, int to) {
    return new Month(name, from, to, 0, List.of(), new int[0]);
  }

  public boolean hasTiers() {
    return !surcharges.isEmpty();
  }

  public Tiers surchargeAt(int step) {
    return surcharges.get(periods[step - from]);
  }

  /** The kWh drawn in its steps before one. */
  public double drawnKwh(double[] load, double stepHours, int before) {
    double sum = 0;
    for (int step = from; step < Math.min(to, before); step++) {
      sum += Math.max(0, load[step]);
    }
    return stepHours * sum;
  }

  /** The month's energy fills the tiers, and each period has its share of each. */
  double surcharge(double[] load, double stepHours) {
    double kwh = hasTiers() ? drawnKwh(load, stepHours, to) : 0;
    double cost = 0;
    for (int step = from; step < to && kwh > 0; step++) {
      cost += stepHours * Math.max(0, load[step]) / kwh * surchargeAt(step).cost(kwh);
    }
    return cost;
  }
}
