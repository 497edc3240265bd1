package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.cli.internal.backend.Backend;
import org.aggopt.cli.internal.backend.BackendProvider;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ProgressView;
import org.aggopt.cli.internal.folder.OutputFolder;
import org.aggopt.cli.internal.output.Job;
import org.aggopt.cli.internal.output.RunWriter;
import org.aggopt.cli.internal.output.Summary;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.plugins.Provided;
import org.aggopt.cli.internal.run.EarlierSolution;
import org.aggopt.cli.internal.run.ExitStatus;
import org.aggopt.cli.internal.run.InstanceSpec;
import org.aggopt.cli.internal.run.Warnings;
import org.aggopt.io.FileInputs;
import org.aggopt.solvers.PluginException;
import org.aggopt.solvers.Settings;

/** {@code aggopt solve}: load, solve, write, summarise. */
final class SolveCommand extends DomainCommand {
  private final Host host;
  private final Console console;
  private final Warnings warnings;
  private final Map<SolveOptions.Place, BackendProvider> backends;

  @Inject
  SolveCommand(
      Host host,
      Console console,
      Warnings warnings,
      Plugins plugins,
      Map<SolveOptions.Place, BackendProvider> backends) {
    super(
        "solve",
        "Solve a problem, print a summary and write the output folder.",
        SolveOptions.SECTIONS,
        plugins);
    this.host = host;
    this.console = console;
    this.warnings = warnings;
    this.backends = backends;
  }

  @Override
  int run(InstanceSpec spec) {
    Settings settings = SolveOptions.settings(spec.arguments(), plugins());
    OutputFolder.requireWritable(spec.arguments().get(SolveOptions.OUT));
    Duration begun = host.elapsed();
    try (Workers workers = Workers.of(settings.threads());
        Backend<?> backend = load(spec, settings, workers)) {
      spec.arguments()
          .find(SolveOptions.WARM_START)
          .map(folder -> new EarlierSolution(folder, new FileInputs(Map.of(), workers, warnings)))
          .ifPresent(earlier -> warmStart(backend, earlier));
      RunWriter.requireRoom(
          spec.arguments().get(SolveOptions.OUT),
          plugins().domain(spec.domain()).provider(),
          spec.arguments(),
          backend);
      List<Path> inputs = backend.fingerprints().keySet().stream().map(Path::of).toList();
      settings
          .checkpoint()
          .ifPresent(file -> OutputFolder.prepareFor(file, "--checkpoint", inputs));
      settings
          .transcript()
          .ifPresent(file -> OutputFolder.prepareFor(file, "--transcript", inputs));
      return solve(spec, settings, backend, workers, host.elapsed().minus(begun));
    }
  }

  /** Decides where the agents live. */
  private Backend<?> load(InstanceSpec spec, Settings settings, Workers workers) {
    BackendProvider provider =
        Objects.requireNonNull(backends.get(spec.arguments().get(SolveOptions.BACKEND)));
    Optional<String> master = spec.arguments().find(SolveOptions.MASTER);
    return provider.open(
        new BackendProvider.Context(
            spec.loader(plugins()), settings, master, workers, warnings, console.debug()));
  }

  private void warmStart(Backend<?> backend, EarlierSolution earlier) {
    if (earlier.isEmpty()) {
      warnings.accept(
          earlier.folder().resolve("solution.csv")
              + " has no rows, so the solver starts as it usually does");
    } else {
      backend.warmStart(earlier);
    }
  }

  private <D> int solve(
      InstanceSpec spec, Settings asked, Backend<D> backend, Workers workers, Duration read) {
    Provided<Domain> domain = plugins().domain(spec.domain());
    Duration begun = host.elapsed();
    Result<D> result;
    try (ProgressView progress =
        new ProgressView(console, asked, backend.instance().problem().agents())) {
      result =
          backend.solve(
              asked.toBuilder()
                  .instanceKey(spec.key(domain.provider(), backend.fingerprints()))
                  .listener(progress)
                  .cancellation(host.interruption().solving(console))
                  .build());
    } catch (PluginException fault) {
      String suspects =
          domain.jar().getFileName()
              + asked.plugin().map(it -> " or the solver " + it.name()).orElse("");
      Errors.report(fault, "the plugin " + plugins().culprit(fault).orElse(suspects), console);
      if (fault.bestSoFar().isEmpty()) {
        return ExitStatus.FAULT;
      }
      result = ofThisProblem(fault.bestSoFar().get());
    }
    host.interruption().solved();
    Job job =
        new Job(
            domain,
            spec.arguments(),
            asked,
            backend.fingerprints(),
            backend.readings(),
            read,
            host.elapsed().minus(begun));
    return present(
        new RunWriter(warnings, workers, host::elapsed)
            .write(spec.arguments().get(SolveOptions.OUT), job, backend, result));
  }

  private int present(RunWriter.Written written) {
    if (console.json()) {
      console.out().print(written.json());
    } else if (!console.quiet()) {
      console.out().print(Summary.of(written));
    }
    written.faults().forEach(fault -> Errors.report(fault, plugins(), console));
    return written.faults().isEmpty()
        ? ExitStatus.of(written.run().result().status())
        : ExitStatus.FAULT;
  }

  /** An exception cannot be generic, but its result is that of the problem that was solved. */
  @SuppressWarnings("unchecked")
  private static <D> Result<D> ofThisProblem(Result<?> result) {
    return (Result<D>) result;
  }
}
