package org.aggopt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.aggopt.cli.internal.command.Cli;
import org.aggopt.cli.internal.command.Host;
import org.aggopt.cli.internal.run.Interruption;

/** How a command ended. */
record Outcome(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("aggopt.root"));
  static final Path PROGRAM = Path.of(System.getProperty("aggopt.target"), "dist");

  /** Options for a JVM whose problems are so small that the optimising compiler only costs time. */
  static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Runs a command line in this JVM, with the packaged domains. */
  static Outcome aggopt(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<String> plugins = List.of(PROGRAM.resolve("plugins").toString());
    Host host =
        new Host(
            new PrintWriter(out),
            new PrintWriter(err),
            0,
            plugins,
            new Interruption(),
            System.nanoTime());
    int status = Cli.run(host, split(words).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Describes a process whose output goes to files in a folder, where it also runs. */
  static ProcessBuilder process(Path folder, Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(split(words))
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("stdout.txt").toFile())
            .redirectError(folder.resolve("stderr.txt").toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "AGGOPT_PLUGINS"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("AGGOPT_CACHE", PROGRAM.resolveSibling("class-data").toString());
    return builder;
  }

  static Outcome of(ProcessBuilder builder) throws IOException, InterruptedException {
    return of(builder, builder.start());
  }

  static Outcome of(ProcessBuilder builder, Process started)
      throws IOException, InterruptedException {
    try {
      assertThat(started.waitFor(10, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
    } finally {
      started.descendants().forEach(ProcessHandle::destroyForcibly);
      started.destroyForcibly();
    }
    return new Outcome(
        started.exitValue(),
        Files.readString(builder.redirectOutput().file().toPath()),
        Files.readString(builder.redirectError().file().toPath()));
  }

  /** Asserts the exit status, and that no stack trace was printed. */
  Outcome exits(int expected) {
    assertThat(status).as("the exit status, after:%n%s%s", out, err).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ");
    return this;
  }

  /** A text is split at blanks; a path, and the elements of a list, stay whole. */
  private static List<String> split(Object... words) {
    List<String> split = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof String text) {
        split.addAll(List.of(text.split(" ")));
      } else if (word instanceof List<?> whole) {
        whole.forEach(element -> split.add(element.toString()));
      } else {
        split.add(word.toString());
      }
    }
    return split;
  }
}
