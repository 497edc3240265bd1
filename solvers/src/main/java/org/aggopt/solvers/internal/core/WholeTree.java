package org.aggopt.solvers.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.rows.Menus;
import org.aggopt.solvers.internal.rows.Space;

/**
 * HiGHS's branch and bound on the whole problem, from the best solution. It applies where every
 * agent has a linear model or a list of choices. This is the one place where a bound rests on
 * HiGHS's arithmetic.
 */
public final class WholeTree<D> {
  /** As an aim, it ends a search at the first solution that meets the limits. */
  public static final double ANY_SOLUTION = 1e12;

  /** The relative gap that a proof closes: a quarter of that at which a result is optimal. */
  private static final double CLOSED = 2.5e-10;

  /** Tangents and separated pairs are added at most so often. */
  private static final int MOST_SEARCHES = 50;

  private final Operator operator;
  private final Monitor monitor;
  private final LocalShards<D> shards;
  private final Agents<D> agents;
  private final Space<D> space;
  private final Subproblem<D> whole;
  private long wholes;
  private long size;

  public WholeTree(Operator operator, Monitor monitor, LocalShards<D> shards) {
    this.operator = operator;
    this.monitor = monitor;
    this.shards = shards;
    agents = shards.agents();
    space = CoreSteps.space(operator, shards);
    whole = new Subproblem<>(space);
  }

  /** Whether a problem may offer all that it takes; some of its agents may still lack a model. */
  public static boolean mayApply(Problem<?> problem) {
    return problem.assumption().isEmpty()
        && !problem.isSymmetric()
        && (problem.linearSets().isPresent() || isListed(problem));
  }

  /** No list holds the mixtures of a divisible agent. */
  public static boolean isListed(Problem<?> problem) {
    return problem.choices().isPresent()
        && problem.divisible().isEmpty()
        && problem.isCertifiable();
  }

  /** States every agent, unless one cannot be, or the programme would pass one of these sizes. */
  public boolean state(double mostWholes, double mostVariables) {
    double[] price = operator.certificate().price().orElse(space.rows.gradient);
    // A choice whose regret is above the whole gap is in no better solution.
    double room =
        operator.best().meetsLimits() && operator.certificate().price().isPresent()
            ? space.size * (operator.best().objective() - operator.certificate().atPrice())
                + 1e-9 * space.size * space.typicalCost
            : Double.POSITIVE_INFINITY;
    for (int agent = 0; agent < space.size; agent++) {
      Optional<LinearModel<D>> model = LinearModel.of(space, agent);
      if (model.isPresent()) {
        whole.state(model.get(), variable -> true);
        wholes += model.get().wholes;
        size += model.get().size();
      } else if (!isListed(agents.problem()) || !list(agent, price, room)) {
        return false;
      }
      if (wholes > mostWholes || size > mostVariables) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the list is not whole, as it lacks the agent's best response. */
  private boolean list(int agent, double[] price, double room) {
    List<D> decisions = new ArrayList<>(agents.choices(agent));
    decisions.add(agents.bestResponse(agent, price));
    List<Menus.Alternative<D>> valued = Menus.valued(agents, agent, decisions, price);
    valued = valued.subList(0, valued.size() - 1);
    List<Menus.Alternative<D>> kept =
        valued.stream().filter(other -> other.regret() <= room).toList();
    kept.forEach(other -> whole.offer(agent, other.decision()));
    wholes += kept.size() - 1;
    size += kept.size() - 1;
    return valued.stream().anyMatch(other -> other.regret() <= 1e-9 * space.typicalCost);
  }

  /** The whole variables that were stated. */
  public long wholes() {
    return wholes;
  }

  /**
   * Searches until the relative gap is within an aim, or within the user's own.
   *
   * @param mostWork in operations
   */
  public void search(double mostWork, double aim) {
    monitor.note("branch", operator.best().objective());
    monitor.report();
    double work = 0;
    for (int searches = 0; searches < MOST_SEARCHES && work < mostWork; searches++) {
      double objective = Math.abs(operator.best().objective());
      double scale =
          operator.best().meetsLimits()
              ? Math.min(objective, Math.abs(monitor.snapshot().lowerBound().orElse(0)))
              : aim == ANY_SOLUTION ? space.typicalCost : 0;
      double gap = Math.max(Math.max(CLOSED, aim) * scale, 0.999 * monitor.wantedGap(scale));
      Subproblem.Found<D> found =
          whole.search(shards.best(), operator.measureBest(), mostWork - work, gap, true);
      CoreSteps.offer(operator, shards, found.decisions());
      operator.trust(found.bound(), found.isFinished() && aim == 0);
      monitor.noteNodes(monitor.snapshot().nodes() + found.nodes());
      monitor.report();
      agents.poll(0);
      if (found.isExact() || !found.isFinished() || monitor.isWithin(Math.max(aim, 3 * CLOSED))) {
        return;
      }
      work += found.work();
    }
  }
}
