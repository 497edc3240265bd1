package org.aggopt.commitment.internal.model;

import org.aggopt.api.problem.Interval;

/**
 * A generator that is switched on and off. As in the model, a <em>level</em> is the output above
 * the minimum, and is 0 while the unit is off. Ramps limit the change of the level.
 *
 * @param name its name
 * @param minimum its least output when on, in MW
 * @param maximum its greatest output
 * @param ramps how fast its output may change
 * @param minimumUp the least periods that it stays on, at least 1
 * @param minimumDown the least periods that it stays off, at least 1
 * @param mustRun whether it must be on throughout
 * @param initial its state before the first period
 * @param curve the cost of a period, by level
 * @param startups the cost of a start
 */
public record ThermalUnit(
    String name,
    double minimum,
    double maximum,
    Ramps ramps,
    int minimumUp,
    int minimumDown,
    boolean mustRun,
    InitialState initial,
    ProductionCurve curve,
    StartupCosts startups) {

  /**
   * Limits on the change of output, in MW.
   *
   * @param up the most by which the level plus the reserve exceeds the level before
   * @param down the most by which the level falls
   * @param startup the most output plus reserve in the period of a start
   * @param shutdown the most output plus reserve in the period before a stop
   */
  public record Ramps(double up, double down, double startup, double shutdown) {}

  /**
   * The state before the first period.
   *
   * @param on whether the unit is on
   * @param output its MW, which count only if it is on
   * @param periodsUp for how long it has been on
   * @param periodsDown for how long it has been off
   */
  public record InitialState(boolean on, double output, int periodsUp, int periodsDown) {}

  /** {@return the highest level} */
  public double span() {
    return maximum - minimum;
  }

  /** {@return the level before the first period} */
  public double initialLevel() {
    return initial.on() ? initial.output() - minimum : 0;
  }

  /** {@return the number of first periods in which the unit must keep its initial state} */
  public int periodsHeld() {
    return Math.max(
        0, initial.on() ? minimumUp - initial.periodsUp() : minimumDown - initial.periodsDown());
  }

  /** {@return an interval that holds the output in a period, and the output plus the reserve} */
  public Interval outputRange(int period) {
    int held = periodsHeld();
    if (!initial.on() && (period < held || ramps.startup() < minimum)) {
      return new Interval(0, 0);
    }
    double rising = minimum + Math.max(0, initialLevel()) + (period + 1) * ramps.up();
    double highest =
        initial.on()
            ? rising
            : Math.min(ramps.startup(), minimum + ramps.up()) + (period - held) * ramps.up();
    double falling = initialLevel() - (period + 1) * ramps.down();
    boolean on = mustRun || (initial.on() && period < held) || falling > 1e-9 * maximum;
    double lowest = on ? minimum + Math.max(0, falling) : 0;
    return new Interval(lowest, Math.max(lowest, Math.min(maximum, highest)));
  }

  /** {@return the cost of a period at the greatest output, per MW} */
  public double fullLoadCost() {
    return maximum > 0 ? curve.cost(span()) / maximum : 0;
  }

  /** {@return the cost of running a schedule, without its starts} */
  public double productionCost(Schedule schedule) {
    double cost = 0;
    for (int t = 0; t < schedule.periods(); t++) {
      cost += schedule.isOn(t) ? curve.cost(schedule.power(t) - minimum) : 0;
    }
    return cost;
  }

  /** {@return the cost of a schedule's starts} */
  public double startupCost(Schedule schedule) {
    double cost = 0;
    int stop = -1;
    boolean wasOn = initial.on();
    for (int t = 0; t < schedule.periods(); t++) {
      if (schedule.isOn(t) && !wasOn) {
        cost += stop < 0 ? startups.ofFirstStart(t) : startups.ofRestart(stop, t);
      } else if (wasOn && !schedule.isOn(t)) {
        stop = t;
      }
      wasOn = schedule.isOn(t);
    }
    return cost;
  }

  /** {@return the whole cost of a schedule} */
  public double cost(Schedule schedule) {
    return productionCost(schedule) + startupCost(schedule);
  }

  /** {@return whether a schedule starts the unit in a period} */
  public boolean starts(Schedule schedule, int period) {
    return schedule.isOn(period) && !(period == 0 ? initial.on() : schedule.isOn(period - 1));
  }
}
