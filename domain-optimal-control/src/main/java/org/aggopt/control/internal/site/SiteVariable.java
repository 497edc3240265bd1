package org.aggopt.control.internal.site;

import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.PointMap;
import org.aggopt.control.internal.fleet.Schedule;

/**
 * An agent of the site's own, which decides one power x in a range: an import, the peak, or the
 * solar power used in a step. It takes a multiple of x off each of some coordinates. Its cost is
 * linear on either side of 0, and if the slope falls there, the two sides do not mix.
 *
 * @param step the step that it belongs to; 0 for the peak
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record SiteVariable(
    Kind kind,
    int step,
    int[] coordinates,
    double[] multiples,
    double least,
    double most,
    double slopeBelow,
    double slopeAbove) {
  /** What x is. */
  public enum Kind {
    IMPORT,
    PEAK,
    SOLAR
  }

  double cost(double x) {
    return x * (x < 0 ? slopeBelow : slopeAbove);
  }

  void contribute(double x, double scale, Contribution out) {
    for (int k = 0; k < coordinates.length && x != 0; k++) {
      out.add(coordinates[k], -scale * multiples[k] * x);
    }
  }

  boolean isConvex() {
    return least >= 0 || most <= 0;
  }

  double clamp(double x) {
    return Math.max(least, Math.min(most, x));
  }

  /** The same, for x on one side of 0. */
  SiteVariable side(boolean isBelow) {
    return isConvex()
        ? this
        : new SiteVariable(
            kind,
            step,
            coordinates,
            multiples,
            isBelow ? least : 0,
            isBelow ? 0 : most,
            slopeBelow,
            slopeAbove);
  }

  /** The cheapest x at a price. Of equal ones it is all the solar power, or else the least. */
  double respond(double[] price) {
    double earned = dot(price);
    double fromLeast = cost(most) - cost(least) - earned * (most - least);
    return fromLeast < 0 || (fromLeast == 0 && kind == Kind.SOLAR) ? most : least;
  }

  /** What x costs at a price. */
  double value(double x, double[] price) {
    return cost(x) - dot(price) * x;
  }

  /** The cheapest x, when the squared change of each coordinate costs scale · its stiffness. */
  double move(double current, double[] price, double[] stiffness, double scale) {
    double curvature = 0;
    for (int k = 0; k < coordinates.length; k++) {
      curvature += scale * stiffness[coordinates[k]] * multiples[k] * multiples[k];
    }
    if (curvature == 0) {
      return respond(price);
    }
    double below = side(true).clamp(current + (dot(price) - slopeBelow) / (2 * curvature));
    double above = side(false).clamp(current + (dot(price) - slopeAbove) / (2 * curvature));
    double gain =
        value(above, price)
            - value(below, price)
            + curvature * (above - below) * (above + below - 2 * current);
    return gain > 0 ? below : above;
  }

  /** States x as one variable, or if its two sides do not mix, as an exclusive pair. */
  LinearSets.Points<Schedule> state(LinearSet set) {
    if (isConvex()) {
      contribute(
          1, 1, set.perUnit(set.continuous(least, most, least < 0 ? slopeBelow : slopeAbove)));
      return new PointMap(
          point -> Schedule.of(clamp(point[0])), decision -> new double[] {decision.amount(0)});
    }
    int above = set.continuous(0, most, slopeAbove);
    int below = set.continuous(0, -least, -slopeBelow);
    contribute(1, 1, set.perUnit(above));
    contribute(-1, 1, set.perUnit(below));
    set.row(0, 1, new int[] {above, below}, new double[] {1 / most, -1 / least});
    set.exclusive(above, below);
    return new PointMap(
        point -> Schedule.of(clamp(point[above] - point[below])),
        decision ->
            new double[] {Math.max(0, decision.amount(0)), Math.max(0, -decision.amount(0))});
  }

  private double dot(double[] price) {
    double sum = 0;
    for (int k = 0; k < coordinates.length; k++) {
      sum += multiples[k] * price[coordinates[k]];
    }
    return sum;
  }
}
