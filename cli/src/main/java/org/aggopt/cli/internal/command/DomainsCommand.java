package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Domain;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.console.Words;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.plugins.Provided;
import org.aggopt.cli.internal.plugins.Service;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.io.Json;

/** {@code aggopt domains}: what the plugins provide, and from which jars. */
final class DomainsCommand extends Command {
  private final Console console;
  private final Plugins plugins;

  @Inject
  DomainsCommand(Console console, Plugins plugins) {
    super(
        "domains",
        "List the domains, and the solvers and devices of plugins, each with its jar.",
        List.of());
    this.console = console;
    this.plugins = plugins;
  }

  @Override
  int run(Arguments arguments) {
    Document json = new Document();
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    for (Service<?> service : Service.ALL) {
      List<Document> entries = new ArrayList<>();
      for (Provided<?> provided : plugins.all(service)) {
        String description =
            provided.provider() instanceof Domain domain && service.type() == Domain.class
                ? domain.description()
                : "A "
                    + service.noun()
                    + ", for "
                    + service.usage().formatted(provided.name())
                    + ".";
        entries.add(
            new Document()
                .put("name", provided.name())
                .put("description", description)
                .put("jar", provided.jar().toString()));
        lines.add(Map.entry(provided.name(), description));
        lines.add(Map.entry("", provided.jar().toString()));
      }
      json.put(service.noun() + "s", entries);
    }
    console.out().print(console.json() ? Json.write(json) : Words.labelled(lines));
    return ExitStatus.OK;
  }
}
