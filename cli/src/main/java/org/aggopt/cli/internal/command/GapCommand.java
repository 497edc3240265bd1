package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.text.Prose;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.console.Warnings;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.report.TheoryQuestion;
import org.aggopt.cli.internal.report.TheoryTable;
import org.aggopt.cli.internal.report.TheoryView;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.cli.internal.run.InstanceSpec;
import org.aggopt.io.Json;

/** {@code aggopt gap}: the bounds that hold before any solve. */
final class GapCommand extends DomainCommand {
  private static final Option<Double> EPSILON =
      Option.number("epsilon", 0, "The wanted absolute gap; 4 C1/N by default.");
  private static final Option<Double> CONFIDENCE =
      Option.number("confidence", 0, "The wanted chance of reaching it.")
          .withDefault(Double.toString(TheoryQuestion.USUAL.confidence()));
  private static final Option<Long> ITERATIONS =
      Option.whole("iterations", 1, "The iterations to give guarantees for; 2N by default.");
  private static final Option<Long> SAMPLES =
      Option.whole("samples", 1, "The samples to give guarantees for.")
          .withDefault(Long.toString(TheoryQuestion.USUAL.samples()));
  private static final Option<Path> DUAL_AT =
      Option.file(
          "dual-at", "An aggregate, one number per coordinate: give the dual value at its price.");

  private final Console console;
  private final Warnings warnings;

  @Inject
  GapCommand(Console console, Warnings warnings, Plugins plugins) {
    super(
        "gap",
        "Print the a priori bounds on the gap, without solving.",
        List.of(
            new Section("Guarantees", List.of(EPSILON, CONFIDENCE, ITERATIONS, SAMPLES, DUAL_AT)),
            new Section("Running", List.of(CommonOptions.SEED, CommonOptions.THREADS))),
        plugins);
    this.console = console;
    this.warnings = warnings;
  }

  @Override
  int run(InstanceSpec spec) {
    try (Workers workers = Workers.of(CommonOptions.threads(spec.arguments()))) {
      Problem<?> problem = spec.loader(plugins()).load(workers, warnings).instance().problem();
      Map<String, ?> theory =
          TheoryView.json(problem, question(spec.arguments(), problem, workers), workers);
      if (console.json()) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("domain", spec.domain());
        json.put("agents", problem.agents());
        json.put("dimension", problem.dimension());
        json.put("theory", theory);
        json.put("warnings", warnings.all());
        console.out().print(Json.write(json));
      } else {
        String size =
            Prose.count(problem.agents(), "agent")
                + ", "
                + Prose.count(problem.dimension(), "coordinate");
        console.out().print(spec.domain() + ", " + size + "\n\n" + TheoryTable.text(theory));
      }
      return ExitStatus.OK;
    }
  }

  private TheoryQuestion question(Arguments given, Problem<?> problem, Workers workers) {
    Optional<double[]> aggregate =
        given.find(DUAL_AT).map(file -> given.inputs(workers, warnings).vector(file));
    if (aggregate.isPresent() && aggregate.get().length != problem.dimension()) {
      throw new InputException(
          given.get(DUAL_AT)
              + " has "
              + Prose.count(aggregate.get().length, "number")
              + "; "
              + DUAL_AT
              + " needs one per coordinate: "
              + problem.dimension());
    }
    return new TheoryQuestion(
        given.find(EPSILON),
        given.get(CONFIDENCE),
        given.find(ITERATIONS),
        given.get(SAMPLES),
        aggregate);
  }
}
