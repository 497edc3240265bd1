package org.aggopt.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test starts. Closing it ends it, with all that it started. */
public final class Program implements AutoCloseable {
  /** The checkout. */
  public static final Path ROOT = Path.of(System.getProperty("aggopt.root"));

  /** The packaged program. */
  public static final Path HOME =
      Path.of(System.getProperty("aggopt.target", ROOT + "/cli/target"), "dist");

  /** Options for a JVM whose problems are so small that the optimising compiler only costs time. */
  public static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Only a hang takes this long, even on a busy machine. */
  private static final Duration LONGEST = Duration.ofMinutes(10);

  private final Path out;
  private final Path err;
  private final Process process;

  private Program(ProcessBuilder command) throws IOException {
    out = Files.createTempFile("aggopt-stdout", null);
    err = Files.createTempFile("aggopt-stderr", null);
    process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** {@return a command that runs in a folder, whatever this process's variables say} */
  public static ProcessBuilder command(Path folder, Object... words) {
    ProcessBuilder command = new ProcessBuilder(words(words)).directory(folder.toFile());
    Map<String, String> variables = command.environment();
    variables
        .keySet()
        .removeIf(name -> name.matches("JAVA_OPTS|JAVA_TOOL_OPTIONS|AGGOPT_PLUGINS|SPARK_.*"));
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    variables.put("AGGOPT_CACHE", HOME.resolveSibling("class-data").toString());
    return command;
  }

  /**
   * {@return a command line} A text is split at blanks; a path and a list's elements stay whole.
   */
  public static List<String> words(Object... words) {
    List<String> split = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof String text) {
        split.addAll(List.of(text.split(" ")));
      } else if (word instanceof List<?> whole) {
        whole.forEach(element -> split.add(String.valueOf(element)));
      } else {
        split.add(word.toString());
      }
    }
    return split;
  }

  /** {@return a command, under way} */
  public static Program start(ProcessBuilder command) throws IOException {
    return new Program(command);
  }

  /** {@return how a command ends} */
  public static Outcome run(ProcessBuilder command) throws IOException, InterruptedException {
    try (Program program = start(command)) {
      return program.outcome();
    }
  }

  /** {@return its process, to signal} */
  public Process process() {
    return process;
  }

  /** {@return its standard error so far} */
  public String errors() throws IOException {
    return Files.readString(err);
  }

  /** Waits until something holds, and fails if the program ends first. */
  public void await(Callable<Boolean> condition) throws Exception {
    long begun = System.nanoTime();
    while (!condition.call()) {
      if (!process.isAlive() || System.nanoTime() - begun > LONGEST.toNanos()) {
        throw new AssertionError("the program ended or hung first, after:\n" + errors());
      }
      Thread.sleep(10);
    }
  }

  /** {@return how it ends} */
  public Outcome outcome() throws IOException, InterruptedException {
    if (!process.waitFor(LONGEST.toSeconds(), TimeUnit.SECONDS)) {
      throw new AssertionError("the program hangs, after:\n" + errors());
    }
    return new Outcome(process.exitValue(), Files.readString(out), errors());
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> started = process.descendants().toList();
    process.destroyForcibly();
    started.forEach(ProcessHandle::destroyForcibly);
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }
}
