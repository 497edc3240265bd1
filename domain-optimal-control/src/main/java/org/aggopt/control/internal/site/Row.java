package org.aggopt.control.internal.site;

import org.aggopt.api.problem.Limit;

/**
 * A limit of the problem, and what it stands for.
 *
 * @param node the node whose load it bounds
 * @param step the step in which it does, or the first of a demand window
 */
public record Row(Kind kind, int node, int step, Limit limit) {
  /** The share of a base load that may be rounding. */
  private static final double ROUNDING = 1e-13;

  /** The first four are the user's; the others define the site's own variables. */
  public enum Kind {
    SITE_LIMIT,
    EXPORT_LIMIT,
    NODE_LIMIT,
    FUSE,
    IMPORT,
    PEAK,
    BILL
  }

  /**
   * Scaling, averaging and subtracting a base load round. Where it nearly fills a limit, that must
   * not put a total that just reaches the limit beyond it.
   */
  static Limit limit(String name, int coordinate, double lower, double upper, double base) {
    double bound = Math.abs(upper - base) <= Math.abs(base - lower) ? upper : lower;
    double room = Math.abs(bound - base);
    double rounding = ROUNDING * Math.abs(base);
    double eased = bound == upper ? base - rounding : base + rounding;
    double offset = room <= rounding ? bound : 100 * room < Math.abs(base) ? eased : base;
    return Limit.of(name, coordinate, lower, upper).inUnits(1, offset);
  }
}
