package org.aggopt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code sh} blocks of each page, in order, beside a copy of the examples. If an {@code
 * output} block follows one, the commands must print its lines in that order, and may print others.
 */
@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
class DocsIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```sh\\n(.*?)^```(?:\\s*^```output\\n(.*?)^```)?");

  /** These would start this very test again. */
  private static final Pattern BUILDS = Pattern.compile("(?m)^\\s*(mvn|git|pip|\\.ci/run)\\b");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Program.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Program.ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
          .filter(page -> !blocks(page).isEmpty())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsWorkAndPrintWhatIsShown(Path page, @TempDir Path work) throws Exception {
    Path launcher =
        Files.createSymbolicLink(work.resolve("aggopt"), Program.HOME.resolve("bin/aggopt"));
    Program.run(Program.command(work, "cp -R", Program.ROOT.resolve("examples"), work)).exits(0);
    List<MatchResult> blocks = blocks(page);
    StringBuilder script =
        new StringBuilder("exec 3>&2; BASH_XTRACEFD=3; trap 'cat printed-* >&3' EXIT\n");
    for (int k = 0; k < blocks.size(); k++) {
      script.append("{\n" + blocks.get(k).group(1) + "} >printed-" + k + " 2>&1\n");
    }
    Files.writeString(work.resolve("page.sh"), script);
    ProcessBuilder bash = Program.command(work, "bash -ex -o pipefail page.sh");
    // A network's kernels need the optimising compiler.
    if (script.indexOf("neural-net") < 0) {
      bash.environment().put("JAVA_OPTS", Program.SHORT_LIVED);
    }

    Program.run(bash).exits(0);

    Files.delete(launcher); // JUnit would warn of it.
    for (int k = 0; k < blocks.size(); k++) {
      if (blocks.get(k).group(2) != null) {
        assertShows(Files.readString(work.resolve("printed-" + k)), blocks.get(k).group(2));
      }
    }
  }

  @Test
  void aFigureThatHasChangedIsNoticed() {
    String printed = "Objective   12.5\nGap   0.1\nSolver   auto, 0.52 s\n";

    assertShows(printed, "Objective 12.5\nSolver auto, … s");
    assertThatThrownBy(() -> assertShows(printed, "Objective 12")).hasMessageContaining("12.5");
    assertThatThrownBy(() -> assertShows(printed, "Gap …\nObjective …"))
        .hasMessageContaining("Gap");
  }

  /** An ellipsis stands for any text within a line, and runs of blanks count as one. */
  private static void assertShows(String printed, String shown) {
    Iterator<String> rest = printed.lines().map(DocsIT::squeezed).iterator();
    for (String line : shown.lines().map(DocsIT::squeezed).toList()) {
      Pattern wanted = Pattern.compile(Pattern.quote(line).replace("…", "\\E.*\\Q"));
      boolean found = line.isEmpty();
      while (!found && rest.hasNext()) {
        found = wanted.matcher(rest.next()).matches();
      }
      assertThat(found).as("the manual shows \"%s\", in:%n%s", line, printed).isTrue();
    }
  }

  private static String squeezed(String line) {
    return line.strip().replaceAll("\\s+", " ");
  }

  private static List<MatchResult> blocks(Path page) {
    try {
      return BLOCK
          .matcher(Files.readString(page))
          .results()
          .filter(block -> !BUILDS.matcher(block.group(1)).find())
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
