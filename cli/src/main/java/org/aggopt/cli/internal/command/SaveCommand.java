package org.aggopt.cli.internal.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.aggopt.api.plugin.Option;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.output.StoredRun;
import org.aggopt.cli.internal.run.Arguments;

/** {@code aggopt save}: copies a run, with the care that a solve takes of its output folder. */
final class SaveCommand extends Command {
  private static final Option<Path> FROM =
      Option.of("from", "DIR", "The output folder of a solve.", Path::of);
  private static final Option<Path> OUT = Option.of("out", "DIR", "Where it is to go.", Path::of);

  @Inject
  SaveCommand() {
    super(
        "save",
        "Copy a run into another output folder, in place of any earlier run there.",
        List.of(new Section("Folders", List.of(FROM, OUT))));
  }

  @Override
  int run(Arguments arguments) {
    StoredRun.read(arguments.get(FROM)).copyTo(arguments.get(OUT));
    return ExitStatus.OK;
  }
}
