package org.aggopt.cli.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.Suggestions;
import org.aggopt.cli.internal.plugins.Version;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.cli.internal.run.ExitStatus;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line against a tree of {@link Command}s, and runs the one that it names. */
final class Grammar {
  private final Command root;
  private final Console console;

  Grammar(Command root, Console console) {
    this.root = root;
    this.console = console;
  }

  /** Loads picocli, which is slow to start and which class-data sharing cannot hold on Java 17. */
  static void preload() {
    CommandSpec spec = Specs.empty().addOption(Specs.of(CommonOptions.PLUGINS));
    new CommandLine(spec).parseArgs(CommonOptions.PLUGINS.toString(), ".");
  }

  int run(String... typed) {
    List<String> words = new ArrayList<>(List.of(typed));
    if (words.isEmpty() || words.get(0).equals("help")) {
      words.remove("help");
      words.add("--help");
    }
    ParseResult parsed = parse(words);
    for (ParseResult at = parsed; at != null; at = at.subcommand()) {
      if (at.isVersionHelpRequested()) {
        console.out().println("aggopt " + Version.current());
        return ExitStatus.OK;
      }
    }
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine named = path.get(path.size() - 1);
    if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      console.out().print(HelpPage.of(named));
      return typed.length == 0 ? ExitStatus.BAD_INPUT : ExitStatus.OK;
    }
    Specs.node(named).requireDistinctOptions();
    return Specs.command(named).run(arguments(parsed));
  }

  private ParseResult parse(List<String> words) {
    try {
      ParseResult parsed =
          new CommandLine(Specs.tree(root, words::contains))
              .parseArgs(words.toArray(String[]::new));
      for (ParseResult at = parsed; at != null; at = at.subcommand()) {
        if (!at.unmatched().isEmpty()) {
          throw unknown(at.commandSpec().commandLine(), at.unmatched().get(0));
        }
      }
      return parsed;
    } catch (ParameterException refused) {
      throw new InputException(
          refused.getMessage() + "." + seeHelp(refused.getCommandLine()), refused);
    }
  }

  private static InputException unknown(CommandLine at, String word) {
    CommandSpec spec = at.getCommandSpec();
    Set<String> subcommands = at.getSubcommands().keySet();
    String noun = Specs.command(at).subcommandNoun();
    String message;
    if (word.startsWith("-") && word.length() > 1) {
      String name = word.split("=", -1)[0];
      List<String> options = spec.options().stream().map(OptionSpec::longestName).toList();
      message =
          spec.qualifiedName()
              + " has no option "
              + name
              + "."
              + Suggestions.didYouMean(name, options)
              + (subcommands.isEmpty() ? "" : " The options of a " + noun + " go after its name.");
    } else if (subcommands.isEmpty()) {
      message = "\"" + word + "\" belongs to no option; quote a value that has blanks.";
    } else {
      message =
          "there is no "
              + noun
              + " \""
              + word
              + "\"."
              + Suggestions.didYouMean(word, subcommands)
              + " There are "
              + String.join(", ", subcommands)
              + ".";
    }
    return new InputException(message + seeHelp(at));
  }

  private static String seeHelp(CommandLine command) {
    return "\nSee '" + command.getCommandSpec().qualifiedName() + " --help'.";
  }

  private static Arguments arguments(ParseResult parsed) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (ParseResult at = parsed; at != null; at = at.subcommand()) {
      for (OptionSpec matched : at.matchedOptionsSet()) {
        if (matched.userObject() instanceof Option<?> option) {
          List<String> values = texts.computeIfAbsent(option.name(), name -> new ArrayList<>());
          boolean flag = option.label().isEmpty();
          if (!flag && !option.isRepeatable() && !values.isEmpty()) {
            throw new InputException(option + " is given twice; give it once");
          }
          values.addAll(flag ? List.of("true") : matched.originalStringValues());
          // A bad value is refused now, not after the files are read.
          values.forEach(option::parse);
        }
      }
    }
    return new Arguments(texts);
  }
}
