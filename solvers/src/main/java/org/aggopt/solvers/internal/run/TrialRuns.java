package org.aggopt.solvers.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.local.HostSearch;
import org.aggopt.solvers.internal.operator.Clock;

/** Solves an instance's trial problems with {@code auto}, within one run's time and threads. */
public final class TrialRuns extends HostSearch implements Trials {
  private final Settings settings;
  private final Clock clock;

  private TrialRuns(Settings settings, Workers workers, Clock clock) {
    super(settings.seed(), workers, clock);
    this.settings = settings;
    this.clock = clock;
  }

  /** Lends itself to an instance, to tune or to diagnose. A fault throws {@link Failure}. */
  public static <D> Instance<D> lend(
      Function<Trials, Instance<D>> use, Settings settings, Workers workers) {
    try {
      return use.apply(new TrialRuns(settings, workers, new Clock(settings)));
    } catch (Failure failure) {
      throw new Failure("in a trial solve", failure, null);
    } catch (RuntimeException | LinkageError thrown) {
      RuntimeException named = Fault.in("the instance", thrown);
      throw named instanceof Fault ? new Failure("while tuning", named, null) : named;
    }
  }

  @Override
  public <D> Result<D> solve(Problem<D> problem, List<D> start) {
    return Run.local(problem, start, trialSettings(), workers()).solve();
  }

  @Override
  public <D> Result<D> solve(Problem<D> problem, List<D> start, double effort) {
    return Run.local(problem, start, trialSettings().toBuilder().effort(effort).build(), workers())
        .solve();
  }

  @Override
  public <D> Result<D> improve(Problem<D> problem, List<D> start) {
    return Run.local(problem, start, trialSettings(), workers()).improve();
  }

  @Override
  public double effort() {
    return settings.effort();
  }

  @Override
  public Optional<String> earlierTuning() {
    return CarryOver.of(settings).map(CarryOver::tuning);
  }

  private Settings trialSettings() {
    Settings.Builder trial =
        Settings.builder()
            .seed(settings.seed())
            .threads(settings.threads())
            .cancellation(settings.cancellation());
    clock.left().ifPresent(trial::timeLimit);
    return trial.build();
  }
}
