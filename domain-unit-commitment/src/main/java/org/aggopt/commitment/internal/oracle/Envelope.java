package org.aggopt.commitment.internal.oracle;

import org.aggopt.commitment.internal.model.ThermalUnit;

/**
 * The limits at the two ends of a spell. A spell that begins in period 0 continues the initial
 * state if that is on; any other begins with a start. One that lasts to the horizon has no stop.
 */
final class Envelope {
  /** Levels that differ by this share of the unit's size differ by rounding alone. */
  private static final double ROUNDING = 1e-12;

  final ThermalUnit unit;
  final double rampUp;
  final double rampDown;
  final double tolerance;
  private final double span;
  private final double startCeiling;
  private final double stopCeiling;

  Envelope(ThermalUnit unit) {
    this.unit = unit;
    span = unit.span();
    // No ramp needs to be wider than this, and a far wider one would cost the levels their digits.
    double widest = span + Math.abs(unit.initialLevel());
    rampUp = Math.min(unit.ramps().up(), widest);
    rampDown = Math.min(unit.ramps().down(), widest);
    tolerance = ROUNDING * unit.maximum();
    startCeiling = Math.min(span, unit.ramps().startup() - unit.minimum());
    stopCeiling = Math.min(span, unit.ramps().shutdown() - unit.minimum());
  }

  /** Whether any level may follow any other. */
  boolean hasSlackRamps() {
    return rampUp >= span && rampDown >= span;
  }

  boolean continuesInitialState(int start) {
    return start == 0 && unit.initial().on();
  }

  /** Whether a unit that is on at first may be off in period 0, as far as its output goes. */
  boolean mayStopAtOnce() {
    double level = unit.initialLevel();
    return level <= Math.min(stopCeiling, rampDown) + tolerance && -level <= rampUp + tolerance;
  }

  /** Whether the unit may be on in a period after being off, as far as its output goes. */
  boolean mayStart(int period) {
    return !continuesInitialState(period) && startCeiling >= -tolerance;
  }

  /** Whether the unit may be off in a period after being on, as far as its output goes. */
  boolean mayStop(int period) {
    double lowest = Math.max(0, unit.initialLevel() - period * rampDown);
    return period == 0
        ? unit.initial().on() && mayStopAtOnce()
        : lowest <= highestLevel(stopCeiling, true) + tolerance;
  }

  /** The most level plus reserve in the period of a start. */
  double startReach() {
    return Math.min(startCeiling, rampUp);
  }

  /** The earliest last period of a spell. The fixings hold the one that continues. */
  int earliestEnd(int start, int periods) {
    return continuesInitialState(start)
        ? 0
        : start + Math.min(unit.minimumUp(), periods - start) - 1;
  }

  double levelBefore(int start) {
    return start == 0 ? unit.initialLevel() : 0;
  }

  /** The most level plus reserve in a period, ramps aside. */
  double ceiling(int period, boolean first, boolean stops) {
    double ceiling = stops ? stopCeiling : span;
    return first && !continuesInitialState(period) ? Math.min(ceiling, startCeiling) : ceiling;
  }

  /** The highest level under a ceiling: before a stop, one from which the unit can ramp to 0. */
  double highestLevel(double ceiling, boolean stops) {
    return stops ? Math.min(ceiling, rampDown) : ceiling;
  }
}
