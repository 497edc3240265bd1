package org.aggopt.solvers.internal.core;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.api.cost.SeparableCost;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Rows;
import org.aggopt.solvers.internal.rows.Space;

/**
 * The rows that a core's agents share, which are the first of its programme. They hold the load of
 * the fixed agents, the curves, and the slack that keeps their prices within a box.
 */
final class SharedRows {
  /** HiGHS's tolerance on rows, bounds and reduced costs, which are scaled to be about 1. */
  static final double TOLERANCE = 1e-9;

  /** What 1 in the programme's objective stands for. */
  final double unit;

  private final Programme programme;
  private final Rows rows;
  private final double[] lower;
  private final double[] upper;
  private final double[] base;
  private final Map<Integer, Curve> curves = new TreeMap<>();
  private double baseCost;

  /** The first of two columns for each row, which lower and raise its load; −1 before a box. */
  private int slack = -1;

  /** Starts with all agents fixed at a solution. */
  SharedRows(Programme programme, Space<?> space, Sum held) {
    this.programme = programme;
    rows = space.rows;
    unit =
        Math.scalb(
            1.0, Math.getExponent(space.typicalCost * space.size / (space.size + rows.size)) - 3);
    lower = rows.lower.clone();
    upper = rows.upper.clone();
    base = rows.loads(held.aggregate(), space.size);
    baseCost = space.linearCost(held);
    for (int row = 0; row < rows.size; row++) {
      programme.addRow(0, 0);
      if (rows.curvature[row] > 0
          && space.operator.objective().socialCost() instanceof SeparableCost cost) {
        Curve curve = new Curve(programme, space, cost, row, unit);
        curve.surround(0, 1.0 / 16, 64, 4);
        curves.put(row, curve);
      }
    }
  }

  /** Adds a column to the programme, and returns its number. */
  int add(Column column, double least, double most) {
    int number = programme.addColumn(least, most, column.cost / unit);
    for (int k = 0; k < column.rows.length; k++) {
      programme.add(column.rows[k], number, column.values[k]);
    }
    return number;
  }

  /** Adds a multiple of a column to what is fixed. */
  void fix(Column column, double times) {
    column.addTo(base, times);
    baseCost += times * column.cost;
  }

  /** The loads of all that is fixed, in a new array. */
  double[] base() {
    return base.clone();
  }

  /** Widens the bounds to loads that pass them by rounding alone. */
  void admit(double[] loads) {
    Arrays.setAll(lower, row -> Math.min(lower[row], loads[row]));
    Arrays.setAll(upper, row -> Math.max(upper[row], loads[row]));
  }

  /** Aims further inside a bound that a replayed point has passed by a little. */
  void retreat(int row, double excess) {
    double room = upper[row] - lower[row];
    double inset = Math.min(room, 2 * Math.abs(excess) + 2 * TOLERANCE);
    double shift = room < Math.abs(excess) ? excess : 0;
    lower[row] += (excess < 0 ? inset : 0) - shift;
    upper[row] -= (excess > 0 ? inset : 0) + shift;
    upper[row] = Math.max(lower[row], upper[row]);
  }

  /** Keeps each row's price within a radius of a centre: beyond it, the row may be broken. */
  void box(double[] centre, double radius) {
    if (slack < 0) {
      slack = programme.columns();
      for (int column = 0; column < 2 * rows.size; column++) {
        int row = column / 2;
        boolean lowers = column % 2 == 0;
        boolean idle =
            curves.containsKey(row) && Double.isInfinite(lowers ? upper[row] : lower[row]);
        programme.add(
            row, programme.addColumn(0, idle ? 0 : Double.POSITIVE_INFINITY, 0), lowers ? -1 : 1);
      }
    }
    for (int row = 0; row < rows.size; row++) {
      double middle = curves.containsKey(row) ? 0 : centre[row];
      programme.setCost(slack + 2 * row, (radius + middle) / unit);
      programme.setCost(slack + 2 * row + 1, (radius - middle) / unit);
    }
  }

  boolean isBoxed() {
    return slack >= 0;
  }

  boolean isCurved() {
    return !curves.isEmpty();
  }

  /** Whether a point leans on the box. */
  boolean isStretched(double[] point) {
    return IntStream.range(0, rows.size).anyMatch(row -> slack(row, point) > TOLERANCE);
  }

  /** How far a point leans on the box in one row. */
  double slack(int row, double[] point) {
    return slack < 0 || slack >= point.length
        ? 0
        : point[slack + 2 * row] + point[slack + 2 * row + 1];
  }

  /** Tells the programme of all changes to the bounds. */
  void send() {
    for (int row = 0; row < rows.size; row++) {
      Curve curve = curves.get(row);
      if (curve == null) {
        programme.setRowBounds(row, lower[row] - base[row], upper[row] - base[row]);
      } else {
        programme.setRowBounds(row, rows.centre[row] - base[row], rows.centre[row] - base[row]);
        curve.lay(lower[row] - rows.centre[row], upper[row] - rows.centre[row]);
      }
    }
    programme.setOffset(baseCost / unit);
  }

  /** Writes the slack and the curves' parts of some loads into a point. */
  void write(double[] loads, double[] point) {
    for (int row = 0; row < rows.size; row++) {
      double within = Math.max(lower[row], Math.min(upper[row], loads[row]));
      Curve curve = curves.get(row);
      if (curve != null) {
        curve.write(within - rows.centre[row], point);
      }
      if (slack >= 0) {
        point[slack + 2 * row + (loads[row] > within ? 0 : 1)] = Math.abs(loads[row] - within);
      }
    }
  }

  /** Makes the curves exact at some loads, and close to them nearby. */
  void touch(double[] loads) {
    curves.forEach((row, curve) -> curve.surround(loads[row] - rows.centre[row], 1.0 / 1024, 1, 4));
  }

  /** Adds tangents where a point's loads lie, and returns what they add to its cost. */
  double refine(double[] point, double tolerance) {
    double total = 0;
    for (Curve curve : curves.values()) {
      double load = curve.load(point);
      double shortfall = curve.shortfall(load);
      total += shortfall > tolerance / curves.size() && curve.touch(load) ? shortfall : 0;
    }
    return total;
  }

  /**
   * Where a certificate is taken.
   *
   * @param aggregate y
   * @param price λ, which differs from ∇f(y) only as the limits allow
   * @param prices λ, as the rows' prices
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Quote(double[] aggregate, double[] price, double[] prices) {}

  /** Turns the rows' duals into a price. */
  Quote quote(double[] duals, Objective objective) {
    double[] prices = new double[rows.size];
    Arrays.setAll(prices, row -> -unit * duals[row]);
    double[] multipliers = prices.clone();
    double[] aggregate = rows.point.clone();
    curves.forEach(
        (row, curve) -> {
          double centre = rows.centre[row];
          double load =
              Math.max(
                  lower[row] - centre, Math.min(upper[row] - centre, curve.loadAt(prices[row])));
          aggregate[rows.coordinate(row)] = curve.aggregate(load);
          multipliers[row] -= curve.slope(load);
        });
    double[] price = objective.gradient(aggregate);
    for (int row = 0; row < rows.size; row++) {
      double allowed = rows.allowed(row, multipliers[row]);
      price[rows.coordinate(row)] += rows.scale(row) * allowed;
      prices[row] += allowed - multipliers[row];
    }
    return new Quote(aggregate, price, prices);
  }
}
