package org.aggopt.api.device;

import org.aggopt.api.problem.Interval;

/**
 * One coordinate of a device's state. A device that cannot keep its bounds, or reach its end, comes
 * as near as the search can bring it, and is listed.
 *
 * @param name names it in the outputs, with its unit, such as {@code temperature_c}
 * @param start its value when the horizon starts, which may be out of bounds
 * @param bounds where it must be at the end of every step; the grid spans them, so keep them tight
 * @param end where it must be at the end of the horizon, within the bounds
 */
public record StateVariable(String name, double start, Interval bounds, Interval end) {
  /**
   * Checks that the values are finite and fit together.
   *
   * @param name its name
   * @param start its first value
   * @param bounds finite, and more than a point
   * @param end within the bounds
   */
  public StateVariable {
    double width = bounds.upper() - bounds.lower();
    if (!(Double.isFinite(start) && Double.isFinite(width) && width > 0)) {
      throw new IllegalArgumentException(
          name + " needs a finite start, and finite bounds with room between them");
    } else if (end.lower() < bounds.lower() || end.upper() > bounds.upper()) {
      throw new IllegalArgumentException(name + " must end within its bounds");
    }
  }

  /**
   * Makes a variable that may end anywhere within its bounds.
   *
   * @param name its name, with its unit
   * @param start its first value
   * @param lower its least value
   * @param upper its greatest value
   * @return the variable
   */
  public static StateVariable of(String name, double start, double lower, double upper) {
    Interval bounds = new Interval(lower, upper);
    return new StateVariable(name, start, bounds, bounds);
  }

  /**
   * Sets the terminal condition.
   *
   * @param lower the least final value, within the bounds
   * @param upper the greatest final value, within the bounds
   * @return a variable with that condition
   */
  public StateVariable endingIn(double lower, double upper) {
    return new StateVariable(name, start, bounds, new Interval(lower, upper));
  }
}
