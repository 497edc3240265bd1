package org.aggopt.solvers;

import java.util.List;
import java.util.ServiceLoader;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;

/**
 * Solves problems.
 *
 * <pre>{@code
 * Result<Double> result = Aggopt.solve(Problem.of(agents, Costs.quadratic(target), oracle));
 * }</pre>
 *
 * <p>Settings that contradict each other, or that need a capability the problem lacks, throw an
 * {@link InputException}. A fault in the problem's own code throws a {@link PluginException}.
 */
public final class Aggopt {
  private static final Engine ENGINE =
      ServiceLoader.load(Engine.class, Engine.class.getClassLoader()).iterator().next();

  private Aggopt() {}

  /**
   * Solves with the default settings.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @return a feasible decision for every agent, and a bound
   */
  public static <D> Result<D> solve(Problem<D> problem) {
    return solve(problem, Settings.defaults());
  }

  /**
   * Solves from the oracle's own start.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @param settings how to solve
   * @return a feasible decision for every agent, and a bound
   */
  public static <D> Result<D> solve(Problem<D> problem, Settings settings) {
    return ENGINE.solve(problem, null, settings);
  }

  /**
   * Solves from a given solution.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @param start a feasible decision for every agent
   * @param settings how to solve
   * @return a result no worse than the start
   */
  public static <D> Result<D> solve(Problem<D> problem, List<D> start, Settings settings) {
    return ENGINE.solve(problem, start, settings);
  }

  /**
   * Applies the paper's selection method: it draws solutions from a relaxed one, and keeps the
   * best.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @param relaxed a distribution over feasible decisions for every agent
   * @param settings only the seed, the threads, what stops a run, and either the samples or the
   *     confidence with which the result is to be within C₁/N of the relaxed solution
   * @return the best sample
   */
  public static <D> Result<D> select(
      Problem<D> problem, List<Mixture<D>> relaxed, Settings settings) {
    return ENGINE.select(problem, relaxed, settings);
  }

  /**
   * Computes the dual value at the price ∇f(y), less a margin for rounding. It is a lower bound on
   * every solution if the problem {@link Problem#isCertifiable is certifiable}.
   *
   * @param problem the problem
   * @param aggregate y; the nearer to the relaxed optimum, the tighter the bound
   * @return the bound
   */
  public static double boundAt(Problem<?> problem, double[] aggregate) {
    if (aggregate.length != problem.dimension()) {
      throw new IllegalArgumentException(
          "the aggregate has " + aggregate.length + " coordinates; give " + problem.dimension());
    }
    return ENGINE.boundAt(problem, aggregate.clone());
  }

  /**
   * Lets an instance settle by trial solves what the user left open.
   *
   * @param <D> one agent's decision
   * @param instance as its domain loaded it
   * @param settings only the seed, the threads, the time limit, the cancellation and any checkpoint
   *     to resume
   * @return the instance whose problem is to be solved, in what is left of the time
   */
  public static <D> Instance<D> tune(Instance<D> instance, Settings settings) {
    return ENGINE.lend(instance::tune, settings);
  }

  /**
   * Lets an instance find out by trial solves what would make its problem feasible.
   *
   * @param <D> one agent's decision
   * @param instance the one that was solved
   * @param result its result
   * @param settings only the seed, the threads, the time limit and the cancellation
   * @return the instance that is to report; the one given, unless the result is infeasible
   */
  public static <D> Instance<D> diagnose(
      Instance<D> instance, Result<D> result, Settings settings) {
    return result.status() != Status.INFEASIBLE
        ? instance
        : ENGINE.lend(trials -> instance.diagnose(result, trials), settings);
  }
}
