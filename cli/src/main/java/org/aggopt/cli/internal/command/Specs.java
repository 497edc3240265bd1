package org.aggopt.cli.internal.command;

import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Describes commands and options to picocli. */
final class Specs {
  /** A command, with its own options and those that it inherits. */
  record Node(Command command, List<Command.Section> sections) {
    /** Checked only for the command that runs, so that one plugin's fault stays its own. */
    void requireDistinctOptions() {
      Set<String> names = new HashSet<>(Set.of("help"));
      for (Command.Section section : sections) {
        for (Option<?> option : section.options()) {
          if (!names.add(option.name())) {
            throw new InputException(
                "\""
                    + command.name()
                    + "\" declares the option "
                    + option
                    + ", which is taken; its plugin must rename it");
          }
        }
      }
    }
  }

  private Specs() {}

  /** Only the commands that are wanted get their options and subcommands, which is quicker. */
  static CommandSpec tree(Command root, Predicate<String> wanted) {
    return whole(root, List.of(), wanted)
        .addOption(OptionSpec.builder("--version", "-V").versionHelp(true).build());
  }

  static CommandSpec empty() {
    return configured(CommandSpec.create());
  }

  static Node node(CommandLine line) {
    return (Node) line.getCommandSpec().userObject();
  }

  static Command command(CommandLine line) {
    return node(line).command();
  }

  static OptionSpec of(Option<?> option) {
    OptionSpec.Builder spec = OptionSpec.builder(option.toString()).userObject(option);
    String label = option.label();
    if (label.isEmpty()) {
      return spec.type(boolean.class).build();
    }
    if (label.matches("[a-z0-9-]+(\\|[a-z0-9-]+)+")) {
      spec.completionCandidates(List.of(label.split("\\|")));
    }
    // Values are read as typed; the type only tells the shell to complete file names.
    Class<?> type = label.equals("FILE") || label.equals("DIR") ? File.class : String.class;
    if (option.isRepeatable()) {
      spec.type(List.class).auxiliaryTypes(type);
    } else {
      spec.type(type);
    }
    return spec.arity("1").paramLabel(label).build();
  }

  private static CommandSpec whole(
      Command command, List<Command.Section> inherited, Predicate<String> wanted) {
    List<Command.Section> sections = new ArrayList<>(command.sections());
    sections.addAll(inherited);
    CommandSpec spec = outline(command, sections);
    spec.addOption(OptionSpec.builder("--help", "-h").usageHelp(true).build());
    for (Command.Section section : sections) {
      for (Option<?> option : section.options()) {
        if (!spec.optionsMap().containsKey(option.toString())) {
          spec.addOption(of(option));
        }
      }
    }
    for (Command child : command.subcommands()) {
      spec.addSubcommand(
          child.name(),
          wanted.test(child.name()) ? whole(child, sections, wanted) : outline(child, List.of()));
    }
    return spec;
  }

  private static CommandSpec outline(Command command, List<Command.Section> sections) {
    CommandSpec spec = configured(CommandSpec.wrapWithoutInspection(new Node(command, sections)));
    return spec.name(command.name());
  }

  private static CommandSpec configured(CommandSpec spec) {
    spec.parser()
        .expandAtFiles(false)
        .posixClusteredShortOptionsAllowed(false)
        .unmatchedArgumentsAllowed(true);
    return spec.interpolateVariables(false);
  }
}
