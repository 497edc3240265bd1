package org.aggopt.api.problem;

/**
 * A closed interval.
 *
 * @param lower its lower end, which may be −∞
 * @param upper its upper end, which may be +∞
 */
public record Interval(double lower, double upper) {
  /**
   * Checks that the interval is not empty.
   *
   * @param lower its lower end
   * @param upper its upper end
   */
  public Interval {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException("the interval [" + lower + ", " + upper + "] is empty");
    }
  }
}
