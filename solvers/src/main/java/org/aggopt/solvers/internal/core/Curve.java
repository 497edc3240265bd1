package org.aggopt.solvers.internal.core;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.aggopt.api.cost.SeparableCost;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.rows.Space;

/**
 * What one row's cost has beyond its linear part, as the greatest of some tangents. Each tangent is
 * a column that carries the stretch of the load on which it is the greatest, so the programme gains
 * no rows, and stays below the true cost. Loads are counted from the row's centre.
 */
final class Curve {
  /** Tangents nearer than this, in typical contributions, tell HiGHS nothing new. */
  private static final double NEAREST = 1e-7;

  private static final class Tangent {
    double slope;
    double intercept;
    int column;
    double from;
    double to;
  }

  private final Programme programme;
  private final int row;
  private final double unit;
  private final SeparableCost cost;
  private final int coordinate;
  private final double origin;
  private final double gradient;
  private final double curvature;
  private final double scale;
  private final int agents;
  private final NavigableMap<Double, Tangent> tangents = new TreeMap<>();

  Curve(Programme programme, Space<?> space, SeparableCost cost, int row, double unit) {
    this.programme = programme;
    this.cost = cost;
    this.row = row;
    this.unit = unit;
    coordinate = space.rows.coordinate(row);
    origin = space.rows.point[coordinate];
    gradient = space.rows.gradient[coordinate];
    curvature = space.rows.curvature[row];
    scale = space.rows.scale(row);
    agents = space.size;
  }

  /** The coordinate of the aggregate at a load. */
  double aggregate(double load) {
    return origin + load / (agents * scale);
  }

  double value(double load) {
    if (cost.isQuadratic()) {
      return curvature * load * load / 2;
    }
    return agents * (cost.term(coordinate, aggregate(load)) - cost.term(coordinate, origin))
        - gradient * load / scale;
  }

  double slope(double load) {
    return cost.isQuadratic()
        ? curvature * load
        : (cost.derivative(coordinate, aggregate(load)) - gradient) / scale;
  }

  /** The load between the outermost tangents whose slope is nearest to a price. */
  double loadAt(double price) {
    double low = tangents.firstKey();
    double high = tangents.lastKey();
    if (cost.isQuadratic()) {
      return Math.max(low, Math.min(high, price / curvature));
    }
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      if (slope(middle) < price) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Adds tangents at a load, and at distances from it that grow by a factor. */
  void surround(double load, double nearest, double farthest, double factor) {
    touch(load);
    for (double distance = nearest; distance <= farthest; distance *= factor) {
      touch(load - distance);
      touch(load + distance);
    }
  }

  /** Adds a tangent, which counts after the next {@link #lay}, and tells whether it is new. */
  boolean touch(double load) {
    boolean isNew = tangents.subMap(load - NEAREST, load + NEAREST).isEmpty();
    if (isNew) {
      Tangent tangent = new Tangent();
      tangent.slope = slope(load);
      tangent.intercept = value(load) - tangent.slope * load;
      tangent.column = programme.addColumn(0, 0, tangent.slope / unit);
      programme.add(row, tangent.column, -1);
      tangents.put(load, tangent);
    }
    return isNew;
  }

  /** Gives each tangent its stretch, within the limits of the load. */
  void lay(double lower, double upper) {
    double from = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, Tangent> entry : tangents.entrySet()) {
      Tangent tangent = entry.getValue();
      Map.Entry<Double, Tangent> next = tangents.higherEntry(entry.getKey());
      tangent.from = from;
      tangent.to = next == null ? Double.POSITIVE_INFINITY : crossing(entry, next);
      programme.setBounds(tangent.column, share(tangent, lower), share(tangent, upper));
      from = tangent.to;
    }
  }

  private double crossing(Map.Entry<Double, Tangent> one, Map.Entry<Double, Tangent> next) {
    double at =
        (one.getValue().intercept - next.getValue().intercept)
            / (next.getValue().slope - one.getValue().slope);
    return !cost.isQuadratic() && at >= one.getKey() && at <= next.getKey()
        ? at
        : (one.getKey() + next.getKey()) / 2;
  }

  /** The part of the way from 0 to a load that lies in a tangent's stretch. */
  private static double share(Tangent tangent, double load) {
    return Math.max(tangent.from, Math.min(tangent.to, load))
        - Math.max(tangent.from, Math.min(tangent.to, 0));
  }

  /** Writes a load into a point. */
  void write(double load, double[] point) {
    tangents.values().forEach(tangent -> point[tangent.column] = share(tangent, load));
  }

  double load(double[] point) {
    double load = 0;
    for (Tangent tangent : tangents.values()) {
      load += tangent.column < point.length ? point[tangent.column] : 0;
    }
    return load;
  }

  /** By how much the tangents fall short of the cost at a load. */
  double shortfall(double load) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (Tangent tangent : tangents.values()) {
      greatest = Math.max(greatest, tangent.intercept + tangent.slope * load);
    }
    return Math.max(0, value(load) - greatest);
  }
}
