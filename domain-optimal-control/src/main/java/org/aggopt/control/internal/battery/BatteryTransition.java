package org.aggopt.control.internal.battery;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aggopt.control.internal.dp.Moves;
import org.aggopt.control.internal.dp.Transition;

/**
 * A {@link Battery}'s steps in closed form. Between empty, the knee and full its equation is
 * linear, so a step is at most three pieces of exponential.
 */
final class BatteryTransition implements Transition.Steady {
  private final Battery battery;
  private final double hours;
  private final double plainSpan;
  private final double[] taperedSpan;

  /** By control, the power asked for and the rate at which that changes the charge. */
  private final double[] setPoints;

  private final double[] inflows;

  BatteryTransition(Battery battery, double hours) {
    this.battery = battery;
    this.hours = hours;
    plainSpan = span(battery.leak(), hours);
    taperedSpan = new double[battery.controls()];
    Arrays.setAll(taperedSpan, control -> span(taperedDecay(battery.setPoint(control)), hours));
    setPoints = IntStream.range(0, battery.controls()).mapToDouble(battery::setPoint).toArray();
    inflows =
        Arrays.stream(setPoints)
            .map(kw -> kw > 0 ? kw * battery.efficiency() : kw / battery.efficiency())
            .toArray();
  }

  @Override
  public void move(int step, int control, double[][] states, int count, Moves out) {
    double kw = setPoints[control];
    double inflow = inflows[control];
    double ceiling = kw > 0 ? battery.knee() : battery.capacity();
    double wear = kw < 0 ? -battery.wear() * hours : 0;
    for (int k = 0; k < count; k++) {
      double charge = states[0][k];
      double change = (inflow - battery.leak() * charge) * plainSpan;
      if (kw == 0 || (charge <= ceiling && charge + change <= ceiling && charge + change >= 0)) {
        out.change[0][k] = change;
        out.power[k] = kw;
      } else if (kw < 0) {
        drain(Math.max(0, charge), kw, inflow, out, k);
      } else {
        fill(Math.min(charge, battery.capacity()), control, out, k);
      }
      out.cost[k] = wear * out.power[k];
    }
  }

  @Override
  public double[] kinks(int control) {
    double kw = battery.setPoint(control);
    if (kw == 0) {
      return new double[0];
    } else if (kw < 0) {
      return new double[] {startFor(0, kw / battery.efficiency())};
    }
    double inflow = kw * battery.efficiency();
    double knee = battery.knee();
    double rate = inflow - battery.leak() * knee;
    double decay = taperedDecay(kw);
    double inTaper = timeToMove(battery.capacity() - knee, rate, decay);
    // The charge from which a step just fills it: a flow backwards in time from full.
    double fills =
        inTaper < hours
            ? knee + rate * span(battery.leak(), inTaper - hours)
            : battery.capacity()
                + (rate - decay * (battery.capacity() - knee)) * span(decay, -hours);
    double[] kinks = {startFor(knee, inflow), knee, fills};
    Arrays.sort(kinks);
    return kinks;
  }

  /** The charge from which a step without taper ends at another. */
  private double startFor(double end, double inflow) {
    return (end - inflow * plainSpan) / (1 - battery.leak() * plainSpan);
  }

  private void drain(double charge, double kw, double inflow, Moves out, int k) {
    double rate = inflow - battery.leak() * charge;
    double lasts = Math.min(hours, timeToMove(-charge, rate, battery.leak()));
    out.change[0][k] = lasts < hours ? -charge : rate * plainSpan;
    out.power[k] = kw * lasts / hours;
  }

  private void fill(double start, int control, Moves out, int k) {
    double kw = battery.setPoint(control);
    double charge = start;
    double left = hours;
    double kwh = 0;
    while (left > 0) {
      double share = 1 - battery.taper() * Math.max(0, charge - battery.knee());
      double rate = battery.efficiency() * kw * share - battery.leak() * charge;
      if (charge >= battery.capacity() && rate >= 0) {
        kwh += left * battery.leak() * charge / battery.efficiency();
        break;
      }
      boolean tapers = charge > battery.knee() || (charge == battery.knee() && rate > 0);
      double decay = tapers ? taperedDecay(kw) : battery.leak();
      double edge =
          rate > 0
              ? (tapers ? battery.capacity() : battery.knee())
              : (tapers ? battery.knee() : Double.NEGATIVE_INFINITY);
      double change = rate * (left == hours && tapers ? taperedSpan[control] : span(decay, left));
      double lasts = left;
      boolean reachesEdge = rate != 0 && Math.abs(change) >= Math.abs(edge - charge);
      if (reachesEdge) {
        change = edge - charge;
        lasts = Math.min(left, timeToMove(change, rate, decay));
      }
      double lostToTaper = tapers ? battery.taper() * (rate * lasts - change) / decay : 0;
      kwh += kw * (share * lasts - lostToTaper);
      charge = reachesEdge ? edge : charge + change;
      left -= lasts;
    }
    out.change[0][k] = charge - start;
    out.power[k] = kwh / hours;
  }

  private double taperedDecay(double kw) {
    return battery.leak() + battery.efficiency() * kw * battery.taper();
  }

  /** How far a rate of 1 that decays exponentially carries in some time. */
  private static double span(double decay, double time) {
    return decay == 0 ? time : -StrictMath.expm1(-decay * time) / decay;
  }

  /** The inverse of {@link #span}; infinite if the rate dies out first. */
  private static double timeToMove(double distance, double rate, double decay) {
    double span = distance / rate;
    if (decay * span >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    return decay == 0 ? span : -StrictMath.log1p(-decay * span) / decay;
  }
}
