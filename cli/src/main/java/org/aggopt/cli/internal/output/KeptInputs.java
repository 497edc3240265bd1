package org.aggopt.cli.internal.output;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.aggopt.cli.internal.folder.OutputFolder;

/**
 * The inputs that no output may replace. These are all of them, unless a run continues the one in
 * its own output folder, as {@code --replan DIR --out DIR} does. The earlier run's files must then
 * give way, or the next run would take them for the latest.
 */
final class KeptInputs {
  private static final String OUT = "out";

  private KeptInputs() {}

  /**
   * Picks them.
   *
   * @param inputs the files that were read
   * @param options the texts of the options that were given, by name
   */
  static List<Path> of(Collection<String> inputs, Map<String, List<String>> options, Path folder) {
    List<String> given =
        options.entrySet().stream()
            .filter(option -> !option.getKey().equals(OUT))
            .flatMap(option -> option.getValue().stream())
            .toList();
    List<String> earlier = OutputFolder.filesIn(folder);
    return inputs.stream()
        .map(Path::of)
        .filter(input -> !isReadThroughFolder(input, folder, earlier, given))
        .toList();
  }

  /** Whether it is a file of the earlier run, and an option names its folder but none itself. */
  private static boolean isReadThroughFolder(
      Path input, Path folder, List<String> earlier, List<String> given) {
    String name = String.valueOf(input.getFileName());
    return earlier.contains(name)
        && OutputFolder.isSame(input, folder.resolve(name))
        && given.stream().anyMatch(text -> names(text, folder))
        && given.stream().noneMatch(text -> names(text, input));
  }

  private static boolean names(String text, Path file) {
    try {
      return !text.isEmpty() && OutputFolder.isSame(Path.of(text), file);
    } catch (InvalidPathException noPath) {
      return false;
    }
  }
}
