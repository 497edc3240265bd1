package org.aggopt.solvers.check;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.aggopt.api.linalg.Kernels;

/** Draws points of the aggregate space in and a little around the hull of some aggregates. */
final class Region {
  private final List<double[]> corners;
  private final SplittableRandom random;
  private final double[] widths;

  Region(List<double[]> corners, SplittableRandom random) {
    this.corners = corners;
    this.random = random;
    widths = new double[corners.get(0).length];
    Arrays.setAll(widths, this::width);
  }

  static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, j -> from[j] + share * (to[j] - from[j]));
    return point;
  }

  static double[] along(double[] from, double length, double[] direction) {
    double[] point = from.clone();
    Kernels.addScaled(length, direction, point);
    return point;
  }

  double[] point() {
    return along(between(corner(), corner(), random.nextDouble()), 0.05, direction());
  }

  /** {@return a step about as long as the region is wide} */
  double[] direction() {
    return direction(j -> true);
  }

  /** {@return such a step in some coordinates only} */
  double[] direction(IntPredicate moves) {
    double[] direction = new double[widths.length];
    Arrays.setAll(direction, j -> moves.test(j) ? widths[j] * random.nextDouble(-1, 1) : 0);
    return direction;
  }

  private double[] corner() {
    return corners.get(random.nextInt(corners.size()));
  }

  private double width(int coordinate) {
    var seen = corners.stream().mapToDouble(corner -> corner[coordinate]).summaryStatistics();
    double width = Math.max(seen.getMax() - seen.getMin(), 1e-3 * Math.abs(seen.getMax()));
    return width > 0 ? width : 1;
  }
}
