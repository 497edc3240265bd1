package org.aggopt.api.problem;

import java.util.Objects;

/**
 * A named hard limit on one coordinate y of the aggregate: lower ≤ offset + scale · y ≤ upper. The
 * bounds are in the user's units, and so is all that a result says of the limit. Equal bounds make
 * an equality. Immutable.
 *
 * <pre>{@code
 * // The aggregate is a mean, so a limit on a total is scaled by the number of agents.
 * Limit.of("budget", 0, Double.NEGATIVE_INFINITY, 5000).inUnits(agents, 0)
 * }</pre>
 */
public final class Limit {
  private final String name;
  private final int coordinate;
  private final double lower;
  private final double upper;
  private final double scale;
  private final double offset;
  private final boolean isInternal;

  private Limit(
      String name,
      int coordinate,
      double lower,
      double upper,
      double scale,
      double offset,
      boolean isInternal) {
    this.isInternal = isInternal;
    this.name = Objects.requireNonNull(name);
    this.coordinate = coordinate;
    this.lower = lower;
    this.upper = upper;
    this.scale = scale;
    this.offset = offset;
  }

  /**
   * Makes a limit in the units of the aggregate.
   *
   * @param name what messages and tables call it
   * @param coordinate from 0 to q − 1
   * @param lower the least value allowed, or −∞
   * @param upper the greatest value allowed, or +∞
   * @return the limit
   */
  public static Limit of(String name, int coordinate, double lower, double upper) {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException(
          "the limit " + name + " is empty: no value lies in [" + lower + ", " + upper + "]");
    }
    return new Limit(name, coordinate, lower, upper, 1, 0, false);
  }

  /**
   * Says that the bounds hold for offset + scale · y.
   *
   * @param scale positive, such as N for a total over the agents
   * @param offset what counts towards the limit apart from the agents, such as a base load
   * @return a limit with the same name and bounds
   */
  public Limit inUnits(double scale, double offset) {
    if (!(scale > 0 && Double.isFinite(scale) && Double.isFinite(offset))) {
      throw new IllegalArgumentException(
          "the limit %s has the scale %s and the offset %s; give finite numbers, the first positive"
              .formatted(name, scale, offset));
    }
    return new Limit(name, coordinate, lower, upper, scale, offset, isInternal);
  }

  /**
   * Marks it as a means of stating the problem, such as a row that defines a peak. The outputs then
   * neither count nor list it.
   *
   * @return the marked limit
   */
  public Limit internal() {
    return new Limit(name, coordinate, lower, upper, scale, offset, true);
  }

  /** {@return whether it is a means of stating the problem, and no limit of the user's} */
  public boolean isInternal() {
    return isInternal;
  }

  /** {@return what messages and tables call it} */
  public String name() {
    return name;
  }

  /** {@return the coordinate of the aggregate that it bounds} */
  public int coordinate() {
    return coordinate;
  }

  /** {@return the least value allowed, in the user's units, or −∞} */
  public double lower() {
    return lower;
  }

  /** {@return the greatest value allowed, in the user's units, or +∞} */
  public double upper() {
    return upper;
  }

  /** {@return the user's units in one unit of the aggregate} */
  public double scale() {
    return scale;
  }

  /** {@return the value, in the user's units, when the coordinate is 0} */
  public double offset() {
    return offset;
  }

  /** {@return the values that it allows the coordinate itself} */
  public Interval interval() {
    return new Interval((lower - offset) / scale, (upper - offset) / scale);
  }

  @Override
  public String toString() {
    return name + " in [" + lower + ", " + upper + "]";
  }
}
