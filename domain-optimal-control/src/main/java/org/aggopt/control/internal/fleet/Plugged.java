package org.aggopt.control.internal.fleet;

/** Holds the times of a {@link Stay}. */
public abstract class Plugged implements Stay {
  private final double arrival;
  private final double departure;
  private final double stepHours;

  /** Times are in steps from the start of the horizon, and lie within it. */
  protected Plugged(double arrival, double departure, double stepHours) {
    this.arrival = arrival;
    this.departure = departure;
    this.stepHours = stepHours;
  }

  @Override
  public final double arrival() {
    return arrival;
  }

  @Override
  public final double departure() {
    return departure;
  }

  @Override
  public final double stepHours() {
    return stepHours;
  }
}
