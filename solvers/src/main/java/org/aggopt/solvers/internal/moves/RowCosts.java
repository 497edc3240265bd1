package org.aggopt.solvers.internal.moves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.rows.Allowance;
import org.aggopt.solvers.internal.rows.Rows;

/**
 * The loads on the rows, and what they cost at the bound's prices. Room that a priced limit leaves
 * unused costs its price, and a load beyond a limit costs the row's weight. With the agents'
 * reduced costs, that adds up to the gap of a solution that meets the limits.
 */
final class RowCosts {
  final double[] loads;
  final double[] price;
  final double[] weights;
  private final Rows rows;
  private final double[] lower;
  private final double[] upper;
  private final double[] tolerance;
  private final boolean plain;

  /** Any excess counts as this much more, or the smallest would need the greatest weights. */
  double toll;

  /** How far an {@link Absorber} can move each row's load, and its cost per unit. */
  private final double[] reach;

  private final double[] unitCost;
  private final int[] broken;
  private final int[] placeOfBroken;
  private int brokenCount;

  RowCosts(Rows rows, double[] price, double[] loads, List<? extends Absorber<?>> absorbers) {
    this.rows = rows;
    this.price = price;
    this.loads = loads;
    lower = rows.lower;
    upper = rows.upper;
    weights = new double[rows.size];
    tolerance =
        IntStream.range(0, rows.size)
            .mapToDouble(
                row -> Allowance.IN_MOVES * Math.max(rows.magnitude[row], Math.abs(loads[row])))
            .toArray();
    reach = new double[rows.size];
    unitCost = new double[rows.size];
    for (Absorber<?> absorber : absorbers) {
      reach[absorber.row()] = absorber.reach();
      unitCost[absorber.row()] = absorber.unitCost();
    }
    plain = absorbers.isEmpty() && Arrays.stream(rows.curvature).allMatch(value -> value == 0);
    broken = new int[rows.size];
    placeOfBroken = new int[rows.size];
    Arrays.fill(placeOfBroken, -1);
    IntStream.range(0, rows.size).forEach(this::classify);
  }

  /** The cost of a load, up to a constant. */
  double cost(int row, double load) {
    double moved = plain ? load : load + absorbed(row, load);
    double within = moved > upper[row] ? upper[row] : moved < lower[row] ? lower[row] : moved;
    double excess = Math.abs(moved - within);
    double cost =
        price[row] * (moved - load - within)
            + (excess > tolerance[row] ? weights[row] * (toll + excess) : 0);
    return plain ? cost : cost + beyondLinear(row, load);
  }

  /** How the cost changes with the load. */
  double change(int row, double step) {
    return cost(row, loads[row] + step) - cost(row, loads[row]);
  }

  /** What the objective holds beyond the columns' costs: curvature, and the absorber's part. */
  double beyondLinear(int row, double load) {
    double offset = load - rows.centre[row];
    return plain
        ? 0
        : rows.curvature[row] * offset * offset / 2 + unitCost[row] * Math.abs(absorbed(row, load));
  }

  /** How far the row's absorber moves a load. */
  double absorbed(int row, double load) {
    double needed = -rows.excess(row, load);
    return needed * reach[row] <= 0
        ? 0
        : Math.abs(needed) < Math.abs(reach[row]) ? needed : reach[row];
  }

  /** The loads at which the cost has a kink; some may be infinite. */
  double[] kinks(int row) {
    return reach[row] == 0
        ? new double[] {lower[row], upper[row]}
        : new double[] {
          lower[row], upper[row], (reach[row] < 0 ? upper[row] : lower[row]) - reach[row]
        };
  }

  double excess(int row) {
    return rows.excess(row, plain ? loads[row] : loads[row] + absorbed(row, loads[row]));
  }

  /** Notes whether a row is broken, after its load has changed. */
  void classify(int row) {
    boolean isBroken = Math.abs(excess(row)) > tolerance[row];
    int place = placeOfBroken[row];
    if (isBroken && place < 0) {
      placeOfBroken[row] = brokenCount;
      broken[brokenCount++] = row;
    } else if (!isBroken && place >= 0) {
      broken[place] = broken[--brokenCount];
      placeOfBroken[broken[place]] = place;
      placeOfBroken[row] = -1;
    }
  }

  int brokenCount() {
    return brokenCount;
  }

  int broken(int index) {
    return broken[index];
  }
}
