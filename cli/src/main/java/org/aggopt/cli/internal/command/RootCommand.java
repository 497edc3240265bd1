package org.aggopt.cli.internal.command;

import java.util.List;

/** {@code aggopt} itself. */
final class RootCommand extends Command {
  private final List<Command> commands;

  RootCommand(Command... commands) {
    super(
        "aggopt",
        "Finds a decision for each of many agents, and proves how near to optimal they are.",
        List.of(CommonOptions.SECTION));
    this.commands = List.of(commands);
  }

  @Override
  List<Command> subcommands() {
    return commands;
  }

  @Override
  String footer() {
    return """

        Try:  aggopt solve miqp --random 1000
        JAVA_OPTS=-Xmx8g sets the heap, which by default may take 75% of the memory.
        Exit status: 0 a usable solution, 1 a fault in aggopt or a plugin, 2 bad input,
        3 a limit is not met, 130 interrupted.\
        """;
  }
}
