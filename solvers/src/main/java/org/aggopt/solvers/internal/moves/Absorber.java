package org.aggopt.solvers.internal.moves;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Option;
import org.aggopt.solvers.internal.rows.Options;
import org.aggopt.solvers.internal.rows.Rows;

/**
 * A convex agent that slides one row's load at a constant cost per unit, as an import does. A
 * search leaves it at its cheap end and charges the row instead, so it need not move in step with
 * the others.
 *
 * @param reach how the load changes from the cheap decision to the dear one
 */
record Absorber<D>(int agent, int row, D cheap, D dear, double reach, double unitCost) {
  /** Outweighs any cost, in typical prices. */
  private static final double EXTREME = 1e6;

  /** Finds at most one for each row. The price is put back as it was. */
  static <D> List<Absorber<D>> find(
      Agents<D> agents, Rows rows, Options<D> options, double[] price, double typicalPrice) {
    Map<Integer, Absorber<D>> found = new TreeMap<>();
    for (int agent = 0; agent < agents.problem().agents(); agent++) {
      List<Column> range = agents.isConvex(agent) ? options.range(agent) : List.of();
      if (range.isEmpty() || range.get(1).rows.length != 1) {
        continue;
      }
      int row = range.get(1).rows[0];
      int j = rows.coordinate(row);
      double usual = price[j];
      int asked = agent;
      Function<Double, Option<D>> response =
          rowPrice -> {
            price[j] = rows.gradient[j] + rowPrice * rows.scale(row);
            return options.of(asked, agents.bestResponse(asked, price));
          };
      Option<D> low = response.apply(EXTREME * typicalPrice);
      Option<D> high = response.apply(-EXTREME * typicalPrice);
      double reach = high.column().get(row) - low.column().get(row);
      double slope = (high.column().cost - low.column().cost) / reach;
      if (reach > 0 && rows.curvature[row] == 0 && slope != 0) {
        Column between = response.apply(-slope).column().minus(low.column());
        if (between.cost - slope * between.get(row) >= -1e-9 * Math.abs(slope * reach)) {
          found.putIfAbsent(
              row,
              slope > 0
                  ? new Absorber<>(agent, row, low.decision(), high.decision(), reach, slope)
                  : new Absorber<>(agent, row, high.decision(), low.decision(), -reach, -slope));
        }
      }
      price[j] = usual;
    }
    return List.copyOf(found.values());
  }

  /** The decision that moves the load by so much. */
  D moving(Agents<D> agents, double amount) {
    return agents.between(agent, cheap, dear, amount / reach);
  }
}
