package org.aggopt.cli.internal.command;

import java.util.List;
import java.util.stream.Collectors;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.cli.internal.run.ExitStatus;

/** A word on the command line, which either runs or has subcommands. */
public interface Command {
  /**
   * Options under one heading of the help.
   *
   * @param heading such as "Solver"
   * @param options its options
   */
  record Section(String heading, List<Option<?>> options) {}

  /** {@return the word} */
  String name();

  /** {@return a sentence for the help} */
  String description();

  /** {@return its options, which its subcommands take too} */
  default List<Section> sections() {
    return List.of();
  }

  /** {@return its subcommands, of which the user must name one; asked for only if it is named} */
  default List<Command> subcommands() {
    return List.of();
  }

  /** {@return what messages call one of its subcommands} */
  default String subcommandNoun() {
    return "command";
  }

  /** Runs it, if no subcommand is named, and returns the {@link ExitStatus}. */
  default int run(Arguments arguments) {
    throw new InputException(
        name()
            + " needs a "
            + subcommandNoun()
            + ": "
            + subcommands().stream().map(Command::name).collect(Collectors.joining(", ")));
  }
}
