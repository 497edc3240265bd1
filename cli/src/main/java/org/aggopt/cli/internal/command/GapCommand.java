package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.run.ExitStatus;
import org.aggopt.cli.internal.run.InstanceSpec;
import org.aggopt.cli.internal.run.Warnings;
import org.aggopt.io.Json;
import org.aggopt.solvers.theory.Quantity;
import org.aggopt.solvers.theory.Theory;

/** {@code aggopt gap}: the bounds that hold before any solve. */
final class GapCommand extends DomainCommand {
  private final Console console;
  private final Warnings warnings;

  @Inject
  GapCommand(Console console, Warnings warnings, Plugins plugins) {
    super(plugins);
    this.console = console;
    this.warnings = warnings;
  }

  @Override
  public String name() {
    return "gap";
  }

  @Override
  public String description() {
    return "Print the a priori bounds on the gap, without solving.";
  }

  @Override
  public List<Section> sections() {
    return List.of(new Section("Running", List.of(CommonOptions.SEED, CommonOptions.THREADS)));
  }

  @Override
  int run(InstanceSpec spec) {
    try (Workers workers = Workers.of(CommonOptions.threads(spec.arguments()))) {
      Problem<?> problem = spec.load(plugins(), workers, warnings).instance().problem();
      Theory<?> theory = Theory.of(problem, workers);
      Map<String, Quantity> bounds = new LinkedHashMap<>();
      bounds.put("c0", theory.c0());
      bounds.put("c1", theory.c1());
      bounds.put("randomizationGap", theory.randomizationGap());
      bounds.put("diameterGap", theory.diameterGap());
      bounds.put("nonconvexityGap", theory.nonconvexityGap());
      Map<String, Double> values = new LinkedHashMap<>();
      bounds.forEach((name, bound) -> values.put(name, bound.value().orElse(Double.NaN)));
      if (console.json()) {
        console.out().print(Json.write(Map.of("theory", values)));
      } else {
        bounds.forEach((name, bound) -> console.out().println(name + " " + bound));
      }
      return ExitStatus.OK;
    }
  }
}
