package org.aggopt.solvers.internal.branch;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Search;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.objective.AugmentedLagrangian;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.operator.Score;
import org.aggopt.solvers.internal.rows.Allowance;

/** What a tree needs of the run around it. Safe from any thread. */
record Host<D>(Agents<D> agents, Objective objective, Search search) {
  /** Evaluates a solution from scratch. */
  Score score(List<D> decisions) {
    return score(agents, objective, decisions);
  }

  static <D> Score score(Agents<D> agents, Objective objective, List<D> decisions) {
    int count = agents.problem().agents();
    if (decisions.size() != count) {
      throw new Fault(
          "the branching did not give one decision for each of the " + count + " agents");
    }
    Sum total = agents.sum(0, count, decisions::get);
    double[] mean = Arrays.stream(total.aggregate()).map(y -> y / count).toArray();
    Score score = Score.of(objective, new Sum(mean, total.privateCost() / count));
    if (score.meetsLimits()) {
      return score;
    }
    double[] rounding = rounding(agents, decisions);
    AugmentedLagrangian limits = objective.limits();
    return Arrays.stream(limits.coordinates())
            .allMatch(j -> Math.abs(limits.excess(j, mean[j])) <= rounding[j])
        ? new Score(0, score.objective())
        : score;
  }

  /**
   * By how much a solution may pass each limit through the rounding of its own terms. Without this,
   * a limit that can be met might be proved impossible.
   */
  static <D> double[] rounding(Agents<D> agents, List<D> decisions) {
    return Arrays.stream(Allowance.sizes(agents, decisions))
        .map(size -> Allowance.IN_TREE * size)
        .toArray();
  }

  double scoringWork() {
    Problem<D> problem = agents.problem();
    return problem.agents() * (problem.effort() + 20) + 20.0 * problem.dimension();
  }
}
