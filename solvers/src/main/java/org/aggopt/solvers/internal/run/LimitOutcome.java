package org.aggopt.solvers.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.result.LimitResult;
import org.aggopt.solvers.internal.objective.AugmentedLagrangian;
import org.aggopt.solvers.internal.operator.Operator;

/** How a solution stands to one limit. */
record LimitOutcome(
    Limit limit, double value, double price, double excess, boolean isInConflict, double direction)
    implements LimitResult {
  /**
   * Judges every limit of a problem. Where several bound one coordinate, the first of the tightest
   * on each side takes the price and the blame.
   *
   * @param multipliers ν, by coordinate
   */
  static List<LimitResult> of(
      Operator operator, double[] aggregate, double[] multipliers, List<Integer> conflict) {
    List<Limit> limits = operator.problem().namedLimits();
    Map<Integer, Limit> uppers = new HashMap<>();
    Map<Integer, Limit> lowers = new HashMap<>();
    for (Limit limit : limits) {
      uppers.merge(
          limit.coordinate(),
          limit,
          (one, next) -> next.interval().upper() < one.interval().upper() ? next : one);
      lowers.merge(
          limit.coordinate(),
          limit,
          (one, next) -> next.interval().lower() > one.interval().lower() ? next : one);
    }
    Set<Integer> conflicting = Set.copyOf(conflict);
    AugmentedLagrangian judge = operator.objective().limits();
    List<LimitOutcome> results = new ArrayList<>();
    for (Limit limit : limits) {
      int j = limit.coordinate();
      boolean isUpper = limit.equals(uppers.get(j));
      boolean isLower = limit.equals(lowers.get(j));
      double excess = judge.excess(j, aggregate[j], limit.interval());
      double side =
          conflicting.contains(j) && !judge.isContradictory(j)
              ? operator.conflictWeight(j).orElse(judge.excess(j, aggregate[j]))
              : 0;
      boolean isBlamed =
          conflicting.contains(j) && ((isUpper && side >= 0) || (isLower && side <= 0));
      results.add(
          new LimitOutcome(
              limit,
              limit.offset() + limit.scale() * aggregate[j],
              conflict.isEmpty() && (multipliers[j] > 0 ? isUpper : isLower)
                  ? multipliers[j] / limit.scale() + 0.0
                  : 0,
              limit.scale() * excess,
              isBlamed,
              isBlamed ? operator.conflictWeight(j).orElse(0.0) / limit.scale() : 0));
    }
    double largest = results.stream().mapToDouble(it -> Math.abs(it.direction)).max().orElse(0);
    return results.stream()
        .<LimitResult>map(it -> largest > 0 ? it.dividedBy(largest) : it)
        .toList();
  }

  private LimitOutcome dividedBy(double largest) {
    return new LimitOutcome(limit, value, price, excess, isInConflict, direction / largest);
  }
}
