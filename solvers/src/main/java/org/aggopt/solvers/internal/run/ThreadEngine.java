package org.aggopt.solvers.internal.run;

import java.util.List;
import java.util.function.Function;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.Algorithm;
import org.aggopt.solvers.Engine;
import org.aggopt.solvers.PluginException;
import org.aggopt.solvers.Settings;
import org.jspecify.annotations.Nullable;

/** Gives each call threads of its own, and turns a {@link Failure} into what programs catch. */
public final class ThreadEngine implements Engine {
  @Override
  public <D> Result<D> solve(Problem<D> problem, @Nullable List<D> start, Settings settings) {
    return withWorkers(settings, workers -> Run.local(problem, start, settings, workers).solve());
  }

  @Override
  public <D> Result<D> select(Problem<D> problem, List<Mixture<D>> relaxed, Settings settings) {
    Settings selecting = settings.toBuilder().algorithm(Algorithm.FW).build();
    List<D> start = relaxed.stream().map(mixture -> mixture.atoms().get(0)).toList();
    return withWorkers(
        selecting, workers -> Run.local(problem, start, selecting, workers).select(relaxed));
  }

  @Override
  public double boundAt(Problem<?> problem, double[] aggregate) {
    Settings settings = Settings.defaults();
    return withWorkers(
        settings, workers -> Run.local(problem, null, settings, workers).boundAt(aggregate));
  }

  @Override
  public <D> Instance<D> lend(Function<Trials, Instance<D>> use, Settings settings) {
    return withWorkers(settings, workers -> TrialRuns.lend(use, settings, workers));
  }

  private static <T> T withWorkers(Settings settings, Function<Workers, T> job) {
    try (Workers workers = Workers.of(settings.threads())) {
      return job.apply(workers);
    } catch (Failure failure) {
      throw new PluginException(
          String.valueOf(failure.getMessage()), failure.getCause(), failure.bestSoFar());
    }
  }
}
