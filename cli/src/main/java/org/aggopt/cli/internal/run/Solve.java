package org.aggopt.cli.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.cli.internal.backend.Backend;
import org.aggopt.cli.internal.backend.BackendProvider;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.plugins.Provided;
import org.aggopt.io.FileInputs;
import org.aggopt.solvers.Cancellation;
import org.aggopt.solvers.PluginException;

/**
 * One solve on any backend, from its loaded instance to its result. It prints nothing and writes no
 * output folder, and a process may run any number.
 *
 * @param <D> one agent's decision
 */
public final class Solve<D> implements AutoCloseable {
  private final InstanceSpec spec;
  private final Provided<Domain> domain;
  private final BackendProvider.Context context;
  private final Backend<D> backend;
  private final Duration read;

  /**
   * How it ended.
   *
   * @param result the answer; after a fault, the best solution so far, if there is one
   * @param fault that of a plugin, if it ended the solve
   */
  public record Ending<D>(Job job, Optional<Result<D>> result, Optional<PluginException> fault) {}

  private Solve(
      InstanceSpec spec,
      Provided<Domain> domain,
      BackendProvider.Context context,
      Backend<D> backend,
      long begun) {
    this.spec = spec;
    this.domain = domain;
    this.context = context;
    this.backend = backend;
    read = since(begun);
  }

  /** {@return the solve of an instance, which a backend has loaded} */
  public static Solve<?> load(
      InstanceSpec spec, Plugins plugins, BackendProvider place, BackendProvider.Context context) {
    long begun = System.nanoTime();
    return new Solve<>(spec, plugins.domain(spec.domain()), context, place.open(context), begun);
  }

  /** {@return where its agents live} */
  public Backend<D> backend() {
    return backend;
  }

  /** Makes it start from the solution in an earlier output folder. */
  public void startFrom(Path folder) {
    EarlierSolution earlier =
        new EarlierSolution(
            folder, new FileInputs(Map.of(), context.workers(), context.warnings()));
    if (earlier.isEmpty()) {
      context
          .warnings()
          .accept(
              folder.resolve("solution.csv")
                  + " has no rows, so the solver starts as it usually does");
    } else {
      backend.warmStart(earlier);
    }
  }

  /** Tunes and solves. */
  public Ending<D> run(Consumer<Progress> listener, Cancellation cancellation) {
    long begun = System.nanoTime();
    try {
      Result<D> result =
          backend.solve(
              context.settings().toBuilder()
                  .instanceKey(spec.key(domain.provider(), backend.fingerprints()))
                  .listener(listener)
                  .cancellation(cancellation)
                  .build());
      return new Ending<>(
          job(begun), Optional.of(backend.instance().restate(result)), Optional.empty());
    } catch (PluginException fault) {
      return new Ending<>(
          job(begun),
          fault.bestSoFar().map(this::own).map(backend.instance()::restate),
          Optional.of(fault));
    }
  }

  /** Lets go of the agents. */
  @Override
  public void close() {
    backend.close();
  }

  private Job job(long begun) {
    return new Job(
        domain,
        spec.arguments(),
        context.settings(),
        backend.fingerprints(),
        backend.readings(),
        read,
        since(begun));
  }

  /** An exception cannot be generic, but its result is that of the problem that was solved. */
  @SuppressWarnings("unchecked")
  private Result<D> own(Result<?> result) {
    return (Result<D>) result;
  }

  private static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }
}
