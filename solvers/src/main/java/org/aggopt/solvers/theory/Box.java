package org.aggopt.solvers.theory;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Ranges;

/** The smallest box around some of one agent's points. */
final class Box {
  private final int[] coordinates;
  private final double[] centre;
  private final double[] radius;

  Box(Points<?> points) {
    coordinates = new int[points.columns()];
    centre = new double[coordinates.length];
    radius = new double[coordinates.length];
    for (int column = 0; column < coordinates.length; column++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int point = 0; point < points.count(); point++) {
        low = Math.min(low, points.row(point)[column]);
        high = Math.max(high, points.row(point)[column]);
      }
      coordinates[column] = points.coordinate(column);
      centre[column] = (low + high) / 2;
      radius[column] = (high - low) / 2;
    }
  }

  /** Its middle, by the points' columns. */
  double[] centre() {
    return centre;
  }

  /** Answers {@link Ranges#range}. */
  void describe(Contribution centreOut, Contribution radiusOut) {
    for (int column = 0; column < coordinates.length; column++) {
      centreOut.add(coordinates[column], centre[column]);
      radiusOut.add(coordinates[column], radius[column]);
    }
  }

  /** Answers {@link Ranges#privateCostRange} for some decisions. */
  static <D> Optional<Interval> privateCosts(Oracle<D> oracle, int agent, List<D> decisions) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (D decision : decisions) {
      double cost = oracle.privateCost(agent, decision);
      low = Math.min(low, cost);
      high = Math.max(high, cost);
    }
    return low <= high ? Optional.of(new Interval(low, high)) : Optional.empty();
  }
}
