package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aggopt.api.output.Document;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.console.Warnings;
import org.aggopt.cli.internal.console.Words;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.run.InstanceSpec;
import org.aggopt.io.Json;
import org.aggopt.solvers.check.Conformance;
import org.aggopt.solvers.check.Finding;
import org.aggopt.solvers.check.Finding.Outcome;

/** {@code aggopt check-plugin}: looks for a broken promise in a domain's instance. */
final class CheckPluginCommand extends DomainCommand {
  private final Console console;
  private final Warnings warnings;

  @Inject
  CheckPluginCommand(Console console, Warnings warnings, Plugins plugins) {
    super(
        "check-plugin",
        "Test a domain against the contract of the plugin API, on an instance of your choice.",
        List.of(new Section("Running", List.of(CommonOptions.SEED, CommonOptions.THREADS))),
        plugins);
    this.console = console;
    this.warnings = warnings;
  }

  @Override
  int run(InstanceSpec spec) {
    List<Finding> findings;
    try (Workers workers = Workers.of(CommonOptions.threads(spec.arguments()))) {
      Problem<?> problem = spec.loader(plugins()).load(workers, warnings).instance().problem();
      findings = Conformance.check(problem, spec.seed());
    }
    List<String> failed =
        findings.stream().filter(it -> it.outcome() == Outcome.FAILED).map(Finding::check).toList();
    if (console.json()) {
      console.out().print(Json.write(json(spec, findings, failed.isEmpty())));
    } else {
      console.out().print(text(spec, findings, failed));
    }
    return failed.isEmpty() ? ExitStatus.OK : ExitStatus.FAULT;
  }

  private String text(InstanceSpec spec, List<Finding> findings, List<String> failed) {
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    for (Finding finding : findings) {
      if (finding.outcome() == Outcome.FAILED || !console.quiet()) {
        String mark =
            switch (finding.outcome()) {
              case PASSED -> "ok      ";
              case FAILED -> "FAILED  ";
              case SKIPPED -> "skipped ";
            };
        lines.add(Map.entry(mark + finding.check(), finding.detail()));
      }
    }
    return Words.labelled(lines)
        + (lines.isEmpty() ? "" : "\n")
        + spec.domain()
        + (failed.isEmpty()
            ? " conforms: no sample broke the contract.\n"
            : " does not conform ("
                + String.join(", ", failed)
                + "). Trust none of its bounds until it does.\n");
  }

  private static Document json(InstanceSpec spec, List<Finding> findings, boolean conforms) {
    List<Document> checks =
        findings.stream()
            .map(
                finding ->
                    new Document()
                        .put("check", finding.check())
                        .put("outcome", finding.outcome().name().toLowerCase(Locale.ROOT))
                        .put("detail", finding.detail()))
            .toList();
    return new Document()
        .put("domain", spec.domain())
        .put("seed", spec.seed())
        .put("conforms", conforms)
        .put("checks", checks);
  }
}
