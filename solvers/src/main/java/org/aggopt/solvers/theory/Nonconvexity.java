package org.aggopt.solvers.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The square of ρ for one agent: the variance that a mixture of its decisions may need in order to
 * reach a given mean contribution at the least mean cost.
 *
 * <p>That cost is the private cost plus the linear part of f. It has no curvature, so it adds no
 * variance; but it decides which decisions a mixture may use.
 *
 * @param squared ρ², in the metric of the curvatures
 * @param exact false if that is only an upper bound
 */
record Nonconvexity(double squared, boolean exact) {
  /** Relative errors below this are taken for rounding. */
  private static final double ROUNDING = 1e-12;

  /** From the ball around a box of weighted squared diameter D_i. */
  static Nonconvexity ofBox(double squaredDiameter) {
    return new Nonconvexity(squaredDiameter / 4, squaredDiameter == 0);
  }

  /** From points on the diagonal of a box, which leave a share of it empty. */
  static Nonconvexity ofDiagonal(double squaredDiameter, double widestGap) {
    return new Nonconvexity(widestGap * widestGap * squaredDiameter / 4, true);
  }

  /**
   * From a list of points: exact if they lie on a line, else an enclosing ball's.
   *
   * @param slopes the gradient of f in its linear coordinates, and 0 in the others
   */
  static Nonconvexity of(Points<?> points, double[] slopes) {
    double[] end = points.row(farthest(points, points.row(0)));
    double[] otherEnd = points.row(farthest(points, end));
    double squaredLength = points.squaredDistance(end, otherEnd);
    if (squaredLength == 0) {
      return new Nonconvexity(0, true);
    }
    List<Stop> stops = new ArrayList<>();
    double[] foot = new double[points.columns()];
    for (int point = 0; point < points.count(); point++) {
      double[] row = points.row(point);
      double position = Math.sqrt(points.squaredDistance(end, row) / squaredLength);
      Arrays.setAll(foot, column -> end[column] + position * (otherEnd[column] - end[column]));
      if (!(points.squaredDistance(row, foot) <= ROUNDING * ROUNDING * squaredLength)) {
        return ofBall(points);
      }
      stops.add(new Stop(position, points.score(point, slopes)));
    }
    return ofDiagonal(squaredLength, widestEdge(stops));
  }

  /** No distribution in a ball has a variance above its squared radius. */
  private static Nonconvexity ofBall(Points<?> points) {
    double[] centroid = points.mean(Collections.nCopies(points.count(), 1.0 / points.count()));
    return new Nonconvexity(
        Math.min(squaredRadius(points, centroid), squaredRadius(points, new Box(points).centre())),
        false);
  }

  private static double squaredRadius(Points<?> points, double[] centre) {
    return points.squaredDistance(centre, points.row(farthest(points, centre)));
  }

  private static int farthest(Points<?> points, double[] from) {
    int farthest = 0;
    double most = 0;
    for (int point = 0; point < points.count(); point++) {
      double distance = points.squaredDistance(from, points.row(point));
      if (distance > most) {
        most = distance;
        farthest = point;
      }
    }
    return farthest;
  }

  /** The cheapest mixtures use only neighbours on the lower convex hull of the costs. */
  private static double widestEdge(List<Stop> stops) {
    stops.sort(Comparator.comparingDouble(Stop::position).thenComparingDouble(Stop::cost));
    List<Stop> hull = new ArrayList<>();
    double widest = 0;
    for (Stop stop : stops) {
      if (hull.isEmpty() || stop.position > hull.get(hull.size() - 1).position) {
        while (hull.size() >= 2
            && hull.get(hull.size() - 1).isAbove(hull.get(hull.size() - 2), stop)) {
          hull.remove(hull.size() - 1);
        }
        hull.add(stop);
      }
    }
    for (int k = 1; k < hull.size(); k++) {
      widest = Math.max(widest, hull.get(k).position - hull.get(k - 1).position);
    }
    return widest;
  }

  /** A point on a line: how far along it lies, from 0 to 1, and what it costs. */
  private record Stop(double position, double cost) {
    boolean isAbove(Stop left, Stop right) {
      double share = (position - left.position) / (right.position - left.position);
      double chord = left.cost + share * (right.cost - left.cost);
      return cost - chord > ROUNDING * Math.abs(right.cost - left.cost);
    }
  }
}
