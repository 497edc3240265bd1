package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.run.Arguments;

/** {@code aggopt completion}: the shell's script, for the domains that are installed now. */
final class CompletionCommand extends Command {
  private final Console console;
  private final Provider<RootCommand> root;

  @Inject
  CompletionCommand(Console console, Provider<RootCommand> root) {
    super(
        "completion",
        "Print a tab completion script for bash and zsh: source <(aggopt completion).",
        List.of());
    this.console = console;
    this.root = root;
  }

  @Override
  int run(Arguments arguments) {
    console.out().print(Syntax.completion(root.get()));
    return ExitStatus.OK;
  }
}
