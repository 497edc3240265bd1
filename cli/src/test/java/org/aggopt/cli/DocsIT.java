package org.aggopt.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the {@code sh} blocks of each page, in order, beside a copy of the examples. */
@DisabledOnOs(OS.WINDOWS)
class DocsIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\\n(.*?)^```");

  /** These would start this very test again. */
  private static final Pattern BUILDS = Pattern.compile("(?m)^\\s*(mvn|git|\\.ci/run)\\b");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Outcome.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Outcome.ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
          .filter(page -> !commands(page).isEmpty())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsWork(Path page, @TempDir Path work) throws Exception {
    Path launcher =
        Files.createSymbolicLink(work.resolve("aggopt"), Outcome.PROGRAM.resolve("bin/aggopt"));
    Outcome.of(Outcome.process(work, "cp -R", Outcome.ROOT.resolve("examples"), work)).exits(0);
    Files.writeString(work.resolve("page.sh"), commands(page));

    Outcome.of(Outcome.process(work, "bash -ex -o pipefail page.sh")).exits(0);
    Files.delete(launcher); // JUnit would warn of it.
  }

  private static String commands(Path page) {
    try {
      return BLOCK
          .matcher(Files.readString(page))
          .results()
          .map(block -> block.group(1))
          .filter(block -> !BUILDS.matcher(block).find())
          .collect(Collectors.joining());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
