package org.aggopt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;
import org.aggopt.testing.Outcome;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The examples of release 0.1.0 stand for users' programs, so their copies are never edited. */
@Execution(ExecutionMode.CONCURRENT)
class ReleasedExamplesIT {
  private static final Path RELEASED =
      Program.ROOT.resolve("cli/src/test/resources/released-0.1.0");
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final Path LIBRARY = Program.HOME.resolve("lib");

  @TempDir Path work;

  @Test
  void thePluginCompilesSolvesAndConforms() throws Exception {
    Path classes = work.resolve("classes");
    Path api = LIBRARY.resolve("framework-api-" + System.getProperty("aggopt.version") + ".jar");
    Path source = RELEASED.resolve("Appliances.java");
    Program.run(Program.command(work, JDK.resolve("javac"), "-cp", api, "-d", classes, source))
        .exits(0);
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve("org.aggopt.api.plugin.Domain"),
        "com.example.appliances.Appliances");
    Path street = RELEASED.resolve("street.csv");

    InProcess.aggopt("solve appliances --appliances", street, "--plugins", classes, "--out", work)
        .exits(0);
    InProcess.aggopt("check-plugin appliances --appliances", street, "--plugins", classes).exits(0);

    // Release 0.1.0 put the optimum between these.
    Document result = Json.read(work.resolve("result.json"));
    assertThat(result.text("boundKind")).isEqualTo("certified");
    assertThat(result.number("lowerBound")).isLessThanOrEqualTo(1.28445);
    assertThat(result.number("objective")).isBetween(1.28428, 1.001 * 1.28445);
  }

  @Test
  void theEmbeddingProgramCompilesAndRuns() throws Exception {
    Path source = RELEASED.resolve("Portfolio.java");

    Outcome run =
        Program.run(
            Program.command(work, JDK.resolve("java"), "-cp", LIBRARY.resolve("*"), source));

    assertThat(run.exits(0).out()).contains("of 2000 sites", "The bound is certified.");
  }
}
