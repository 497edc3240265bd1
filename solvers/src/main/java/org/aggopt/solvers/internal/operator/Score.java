package org.aggopt.solvers.internal.operator;

import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.objective.Objective;

/** How good a solution is: first by how little it breaks the limits, then by its objective. */
public record Score(double violation, double objective) {
  public static Score of(Objective objective, Sum solution) {
    return new Score(objective.limits().violation(solution.aggregate()), objective.value(solution));
  }

  public boolean meetsLimits() {
    return violation == 0;
  }

  public boolean beats(Score other) {
    return violation == other.violation ? objective < other.objective : violation < other.violation;
  }
}
