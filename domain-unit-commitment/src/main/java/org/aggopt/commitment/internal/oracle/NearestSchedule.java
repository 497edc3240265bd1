package org.aggopt.commitment.internal.oracle;

import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;

/** Follows a wished schedule, from the first period onwards, as far as a unit's rules allow. */
public final class NearestSchedule {
  private NearestSchedule() {}

  /** {@return a feasible schedule, which is the wish itself if that is feasible} */
  public static Schedule to(Schedule wish, ThermalUnit unit) {
    Envelope envelope = new Envelope(unit);
    boolean[] on = commitment(wish, envelope);
    int periods = on.length;
    double[] ceiling = new double[periods];
    double[] highest = new double[periods + 1];
    highest[periods] = unit.span();
    for (int t = periods - 1; t >= 0; t--) {
      if (on[t]) {
        ceiling[t] = envelope.ceiling(t, t == 0 || !on[t - 1], t + 1 < periods && !on[t + 1]);
        highest[t] = Math.min(ceiling[t], highest[t + 1] + envelope.rampDown);
      }
    }
    double[] power = new double[periods];
    double[] reserve = new double[periods];
    double level = unit.initialLevel();
    for (int t = 0; t < periods; t++) {
      if (on[t]) {
        double reach = Math.min(ceiling[t], level + envelope.rampUp);
        double least = unit.minimum() + Math.max(0, level - envelope.rampDown);
        double most = Math.min(unit.maximum(), unit.minimum() + Math.min(highest[t], reach));
        power[t] = within(wish.power(t), least, most, envelope.tolerance);
        reserve[t] =
            within(wish.reserve(t), 0, unit.minimum() + reach - power[t], envelope.tolerance);
      }
      level = on[t] ? power[t] - unit.minimum() : 0;
    }
    return new Schedule(on, power, reserve);
  }

  /** A switch that the rules forbid is put off. No later period can make an earlier one fail. */
  private static boolean[] commitment(Schedule wish, Envelope envelope) {
    ThermalUnit unit = envelope.unit;
    boolean[] on = new boolean[wish.periods()];
    boolean state = unit.initial().on();
    long heldUntil = unit.periodsHeld();
    for (int t = 0; t < on.length; t++) {
      if (state != (wish.isOn(t) || unit.mustRun())
          && t >= heldUntil
          && (state ? envelope.mayStop(t) : envelope.mayStart(t))) {
        state = !state;
        heldUntil = (long) t + (state ? unit.minimumUp() : unit.minimumDown());
      }
      on[t] = state;
    }
    return on;
  }

  /** Leaves a value as it is if only rounding puts it above the range. */
  private static double within(double value, double least, double most, double tolerance) {
    return Math.max(least, value <= most + tolerance ? value : most);
  }
}
