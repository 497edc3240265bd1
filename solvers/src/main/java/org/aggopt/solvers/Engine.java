package org.aggopt.solvers;

import java.util.List;
import java.util.function.Function;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Aggopt} needs of the engine, which this jar provides as a service. So the engine
 * depends on this package, and not the other way round. Programs call {@code Aggopt} instead.
 */
public interface Engine {
  /** {@return the result of a solve, from a start or else from the oracle's own} */
  <D> Result<D> solve(Problem<D> problem, @Nullable List<D> start, Settings settings);

  /** {@return the best of the solutions drawn from a relaxed one} */
  <D> Result<D> select(Problem<D> problem, List<Mixture<D>> relaxed, Settings settings);

  /** {@return the dual value at the price of an aggregate} */
  double boundAt(Problem<?> problem, double[] aggregate);

  /** {@return what an instance makes of trial solves} */
  <D> Instance<D> lend(Function<Trials, Instance<D>> use, Settings settings);
}
