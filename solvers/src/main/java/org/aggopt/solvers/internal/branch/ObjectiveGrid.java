package org.aggopt.solvers.internal.branch;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.solvers.internal.engine.Valuation;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.operator.Operator;

/**
 * The values that the objective can take, where the cost is linear and the choices' costs are
 * multiples of a unit, such as a cent: offset + k · step, give or take the slack. A better solution
 * is then better by a whole step.
 */
record ObjectiveGrid(double offset, double step, double slack) {
  static final ObjectiveGrid NONE = new ObjectiveGrid(0, 0, 0);

  /** Units are multiples of a millionth. */
  private static final double PARTS = 1e6;

  static <D> ObjectiveGrid of(Operator operator, List<Listed<D>> menus) {
    Objective objective = operator.objective();
    if (!objective.hasCurvature() || Arrays.stream(objective.curvature()).anyMatch(c -> c != 0)) {
      return NONE;
    }
    double[] origin = new double[operator.problem().dimension()];
    Valuation valuation = Valuation.withMagnitude(objective.gradient(origin));
    CompensatedSum offset = new CompensatedSum();
    long unit = 0;
    double slack = 0;
    for (Listed<D> menu : menus) {
      double first = menu.agents().value(menu.agent(), menu.options().get(0), valuation);
      offset.add(first);
      double worst = 0;
      for (D option : menu.options()) {
        double extra = Math.abs(menu.agents().value(menu.agent(), option, valuation) - first);
        if (extra * PARTS >= 0x1p53) {
          return NONE;
        }
        long parts = Math.round(extra * PARTS);
        worst = Math.max(worst, Math.abs(extra - parts / PARTS));
        unit = greatestCommonDivisor(unit, parts);
      }
      slack += worst;
    }
    int count = menus.size();
    double base = objective.social(origin);
    return new ObjectiveGrid(
        base + offset.value() / count,
        unit / PARTS / count,
        slack / count
            + operator.certificate().margin(valuation.magnitude() / count + Math.abs(base)));
  }

  private static long greatestCommonDivisor(long one, long other) {
    return other == 0 ? one : greatestCommonDivisor(other, one % other);
  }

  /** A cutoff that leaves out no solution below the one given. */
  double tighten(double cutoff) {
    if (step == 0 || Double.isInfinite(cutoff)) {
      return cutoff;
    }
    double error = slack + 8 * Math.ulp(Math.abs(cutoff) + Math.abs(offset) + step);
    double highest = offset + Math.floor((cutoff - offset + error) / step) * step;
    return Math.min(cutoff, highest + 2 * error);
  }
}
