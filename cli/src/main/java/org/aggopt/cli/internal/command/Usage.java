package org.aggopt.cli.internal.command;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Option;

/**
 * A command in its place on the line.
 *
 * @param name the words that lead to it, such as "aggopt solve miqp"
 * @param sections its own options, then those that it inherits
 */
record Usage(Command command, String name, List<Command.Section> sections) {
  static Usage ofRoot(Command root) {
    return new Usage(root, root.name(), root.sections());
  }

  Usage child(Command child) {
    return new Usage(
        child,
        name + " " + child.name(),
        Stream.concat(child.sections().stream(), sections.stream()).toList());
  }

  List<Option<?>> options() {
    return sections.stream().<Option<?>>flatMap(section -> section.options().stream()).toList();
  }

  /** The help for programs, such as the Python package. */
  Document json() {
    return new Document()
        .put("description", command.description())
        .put("commands", command.subcommands().stream().map(Command::name).toList())
        .put("options", options().stream().map(Usage::json).toList());
  }

  private static Document json(Option<?> option) {
    Document json =
        new Document()
            .put("name", option.name())
            .put("label", option.label())
            .put("description", option.description())
            .put("repeatable", option.isRepeatable());
    option.defaultText().ifPresent(text -> json.put("default", text));
    return json;
  }

  /** Checked only for the command that runs, so that one plugin's fault stays its own. */
  void requireDistinctOptions() {
    Set<String> names = new HashSet<>(Set.of("help"));
    for (Option<?> option : options()) {
      if (!names.add(option.name())) {
        throw new InputException(
            "\"%s\" declares the option %s, which is taken; its plugin must rename it"
                .formatted(command.name(), option));
      }
    }
  }
}
