package org.aggopt.solvers.internal.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.aggopt.api.cost.SeparableCost;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.core.Census;
import org.aggopt.solvers.internal.core.CoreSteps;
import org.aggopt.solvers.internal.core.WholeTree;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;

/**
 * The steps of {@code auto}. A run's plan is chosen once, from what the problem declares. A step
 * that finds the gap small enough does nothing.
 */
enum Step {
  /** Solves the relaxed problem by prices, in rounds. */
  RELAX,
  /** Finishes that in bundles, if many agents are left mixed. */
  CROWD,
  /** Rounds the agents' distributions one by one. */
  ROUND,
  /** Solves the relaxed problem to a vertex in HiGHS, and dives from it to whole decisions. */
  CORE,
  /** Mends and improves the decisions by moves of several agents. */
  MOVES,
  /** Solves the divisible agents again, with the whole decisions fixed. */
  DIVIDE,
  /** Sweeps of exact moves. */
  IMPROVE,
  /** The domain's own joint moves. */
  REFINE,
  /** Rounds at random and improves, several times. */
  RESTART,
  /** Solves neighbourhoods of the best solution in HiGHS. */
  SEARCH,
  /** HiGHS's tree on the whole problem, as far as a small budget goes. */
  TREE,
  /** More rounds of prices, for the bound alone. */
  TIGHTEN,
  /** HiGHS's tree on the whole problem, to its end. */
  PROVE,
  /** Searches again and again, until the gap asked for or the time limit is reached. */
  PERSIST;

  /**
   * A tree on so many whole variables, or so many lists of choices, is often searched to its end.
   */
  static final int FEW = 1000;

  /**
   * Tangents take some twenty solves, so a curved core may have only so many variables; far fewer
   * without limits, where exact moves do nearly as well.
   */
  private static final int MOST_CURVED = 200_000;

  /** Chooses the steps for a run. It loads HiGHS if the first solution depends on it. */
  static List<Step> plan(Operator operator, Monitor monitor, Census census) {
    Problem<?> problem = operator.problem();
    Objective objective = operator.objective();
    boolean limited = !objective.limits().isEmpty();
    boolean linear = objective.isLinear(operator.start().aggregate());
    boolean refines = Refinement.improves(problem);
    // A tree of our own follows the plan, and is then what searches on.
    boolean persists = monitor.persists() && problem.branching().isEmpty();
    List<Step> plan = new ArrayList<>();
    if (problem.hasWeakRelaxation() && refines) {
      plan.add(REFINE);
      add(plan, PERSIST, persists);
      return plan;
    }
    boolean onCore = limited && linear && CoreSteps.canRun(operator);
    boolean isPriced = !onCore || !(census.isAllCore() || Budget.isCostly(problem));
    // After a domain's own refiner and before its own tree, HiGHS's neighbourhoods found nothing
    // on best subsets, and made the run four times as long.
    boolean hasOwnSearch = refines && problem.branching().isPresent();
    boolean searches = (limited && !hasOwnSearch) || problem.linearSets().isPresent();
    boolean hasTree =
        searches && WholeTree.mayApply(problem) && (linear || problem.linearSets().isPresent());
    boolean isTiny = onCore && census.isAllCore() && census.wholes() <= FEW;
    add(plan, RELAX, isPriced);
    add(plan, CROWD, isPriced && onCore);
    add(plan, ROUND, isPriced);
    add(plan, CORE, onCore);
    add(plan, TREE, hasTree && isTiny);
    add(plan, MOVES, limited);
    add(plan, DIVIDE, onCore && (problem.divisible().isPresent() || census.statesAny()));
    plan.add(IMPROVE);
    add(
        plan,
        CORE,
        !linear
            && census.statesAny()
            && (limited || census.wholes() == 0)
            && census.variables() <= (limited ? MOST_CURVED : MOST_CURVED / 20)
            && objective.socialCost() instanceof SeparableCost);
    add(plan, REFINE, refines);
    plan.add(RESTART);
    add(plan, TREE, hasTree && !isTiny);
    add(plan, SEARCH, searches && (hasTree || !operator.settings().prove()));
    add(plan, TIGHTEN, isPriced);
    add(plan, PROVE, hasTree && operator.settings().prove());
    add(
        plan,
        PERSIST,
        persists && (onCore || !WholeTree.isListed(problem) || problem.agents() > FEW));
    return plan;
  }

  private static void add(List<Step> plan, Step step, boolean applies) {
    if (applies) {
      plan.add(step);
    }
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
