package org.aggopt.control.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Limit;

/**
 * An amount that is billed, such as a step's import or a month's peak. Its own rows keep it from
 * being less than the load makes it, and it may count in the rows of later charges. If its price
 * rises with the amount, each piece is an agent of its own; if it falls anywhere, the whole is one
 * agent that is not convex.
 */
final class Charge {
  private final double[] knots;
  private final double[] costs;
  private final List<Limit> own = new ArrayList<>();
  private final Map<Integer, Double> multiples = new LinkedHashMap<>();
  private final List<SiteVariable.Bend> bends = new ArrayList<>();
  private final List<SiteVariable> variables = new ArrayList<>();

  /** The cost, and what it adds to any row, must be linear between the knots. */
  Charge(double[] knots, DoubleUnaryOperator cost) {
    this.knots = knots;
    costs = Arrays.stream(knots).map(cost).toArray();
  }

  /** Takes the amount off a row's value, in the row's units. */
  void cover(Limit row) {
    own.add(row);
    multiples.put(row.coordinate(), 1 / row.scale());
  }

  /** Adds a multiple of the amount to a coordinate. */
  void countIn(int coordinate, double multiple) {
    multiples.put(coordinate, -multiple);
  }

  /** Adds the amount to a coordinate, where it is above 0. */
  void countDrawnIn(int coordinate) {
    bends.add(
        new SiteVariable.Bend(coordinate, Arrays.stream(knots).map(x -> Math.max(0, x)).toArray()));
  }

  /** Takes the cost off a coordinate. */
  void payInto(int coordinate) {
    bends.add(new SiteVariable.Bend(coordinate, Arrays.stream(costs).map(cost -> -cost).toArray()));
  }

  double leastCost() {
    return Arrays.stream(costs).min().orElseThrow();
  }

  /** Makes its agents, once all its rows are known. */
  List<SiteVariable> close() {
    SiteVariable whole =
        new SiteVariable(
            SiteVariable.Kind.BILLED,
            0,
            knots,
            costs,
            multiples.keySet().stream().mapToInt(Integer::intValue).toArray(),
            multiples.values().stream().mapToDouble(Double::doubleValue).toArray(),
            bends);
    if (IntStream.range(1, whole.pieces()).anyMatch(this::fallsAt)) {
      variables.add(whole);
    } else {
      variables.add(whole.between(0, 1));
      IntStream.range(1, whole.pieces())
          .forEach(piece -> variables.add(fromZero(whole.between(piece, piece + 1))));
    }
    return variables;
  }

  /**
   * Gives its agents the least amount that its rows allow.
   *
   * @param aggregate with the load and the earlier charges; this one is added
   * @param amounts receives each agent's
   * @return their cost
   */
  double settle(double[] aggregate, List<Double> amounts) {
    double left = knots[0];
    for (Limit row : own) {
      left = Math.max(left, row.scale() * aggregate[row.coordinate()] + row.offset());
    }
    double cost = 0;
    for (SiteVariable variable : variables) {
      double amount = variable.clamp(left);
      left -= amount;
      variable.contribute(amount, 1, Contribution.into(aggregate, 1));
      cost += variable.cost(amount);
      amounts.add(amount);
    }
    return cost;
  }

  private boolean fallsAt(int knot) {
    double before = (costs[knot] - costs[knot - 1]) / (knots[knot] - knots[knot - 1]);
    double after = (costs[knot + 1] - costs[knot]) / (knots[knot + 1] - knots[knot]);
    return after < before - 1e-12 * Math.abs(before);
  }

  /** A later piece counts only what it adds to the earlier ones. */
  private static SiteVariable fromZero(SiteVariable piece) {
    return new SiteVariable(
        piece.kind(),
        0,
        rise(piece.knots()),
        rise(piece.costs()),
        piece.coordinates(),
        piece.multiples(),
        piece.bends().stream()
            .map(bend -> new SiteVariable.Bend(bend.coordinate(), rise(bend.values())))
            .toList());
  }

  private static double[] rise(double[] ends) {
    return new double[] {0, ends[1] - ends[0]};
  }
}
