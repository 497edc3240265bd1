package org.aggopt.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;
import org.apache.spark.launcher.JavaModuleOptions;

/** A run of the built program, in a process of its own. Closing it ends what it started. */
final class Program implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("aggopt.root"));
  private static final Path HOME = ROOT.resolve("cli/target/dist");
  private static final Path ADD_ON = ROOT.resolve("backend-spark/target/spark");

  /** These JVMs spend their time on loading classes, and end before the JIT's best work pays. */
  private static final String SHORT_LIVED =
      "-XX:VMOptionsFile=" + ROOT.resolve("backend-spark/src/test/short-lived.options");

  /** Only a hang takes this long, even on a busy machine. */
  private static final Duration LONGEST = Duration.ofMinutes(10);

  final Process process;
  final Path out;
  final Path temporary;
  private final Path errors;

  private Program(
      Path folder, List<String> launcher, String arguments, Map<String, String> variables)
      throws IOException {
    out = Files.createTempDirectory(folder, "out");
    temporary = Files.createTempDirectory(folder, "temporary");
    errors = Files.createTempFile(folder, "errors", null);
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(("solve " + arguments + " --out " + out.getFileName()).split(" ")));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
    builder.environment().put("AGGOPT_SPARK", ADD_ON.toString());
    builder.environment().put("AGGOPT_CACHE", "");
    builder
        .environment()
        .put(
            "JAVA_OPTS",
            "%1$s -Dspark.executor.extraJavaOptions=%1$s -Djava.io.tmpdir=%2$s"
                .formatted(SHORT_LIVED, temporary));
    variables.forEach(
        (name, value) ->
            builder
                .environment()
                .merge(
                    name,
                    value,
                    (old, more) -> name.equals("JAVA_OPTS") ? old + " " + more : more));
    process =
        builder
            .redirectError(errors.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  static Program solve(Path folder, String arguments) throws IOException {
    return solve(folder, arguments, Map.of());
  }

  static Program solve(Path folder, String arguments, Map<String, String> variables)
      throws IOException {
    return new Program(
        folder, List.of(HOME.resolve("bin/aggopt").toString()), arguments, variables);
  }

  /** Runs the class that the script spark-submit runs, on the program's jar. */
  static Program submit(Path folder, String arguments) throws IOException {
    List<String> launcher =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin/java").toString(), SHORT_LIVED));
    launcher.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    launcher.addAll(
        List.of(
            "-cp",
            ADD_ON.resolve("jars") + File.separator + "*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            HOME.resolve("lib/aggopt.jar").toString()));
    return new Program(folder, launcher, arguments, Map.of("SPARK_LOCAL_IP", "127.0.0.1"));
  }

  /**
   * Drops {@link Lamps} into the folder as a jar, with a target, and gives the options for both.
   */
  static String lamps(Path folder) throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("lamps.jar")))) {
      for (Class<?> type : Lamps.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(name));
        try (InputStream bytes = type.getResourceAsStream("/" + name)) {
          bytes.transferTo(jar);
        }
      }
      for (Class<?> provider : List.of(Lamps.class, Lamps.Idle.class)) {
        jar.putNextEntry(
            new JarEntry("META-INF/services/" + provider.getInterfaces()[0].getName()));
        jar.write(provider.getName().getBytes(StandardCharsets.UTF_8));
      }
    }
    Files.writeString(folder.resolve("target.csv"), "0.9\n0.1\n0.7\n0.8\n0.3\n0.6\n");
    return "lamps --plugins lamps.jar --target target.csv --count 2000";
  }

  Program exits(int status) throws IOException, InterruptedException {
    assertThat(process.waitFor(LONGEST.toSeconds(), TimeUnit.SECONDS)).as("it ends").isTrue();
    assertThat(process.exitValue()).as(errors()).isEqualTo(status);
    return this;
  }

  /** Waits until a file of the running program, such as its transcript, has so many bytes. */
  void awaitGrowth(Path file, long bytes) throws Exception {
    await(() -> file.toFile().length() >= bytes);
  }

  /** Waits, while the program runs, until something holds. */
  void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + LONGEST.toNanos();
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() < deadline).as(errors()).isTrue();
      Thread.sleep(10);
    }
  }

  String errors() throws IOException {
    return Files.readString(errors);
  }

  Document result() throws IOException {
    return Json.read(out.resolve("result.json"));
  }

  /** The addresses that this program's processes listen on, in the notation of Linux's /proc. */
  Set<String> listeningAddresses() throws IOException {
    Set<String> sockets = new HashSet<>();
    for (ProcessHandle one :
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList()) {
      for (File descriptor :
          Objects.requireNonNullElse(
              new File("/proc/" + one.pid() + "/fd").listFiles(), new File[0])) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
        } catch (IOException closedMeanwhile) {
          // A server's socket stays open.
        }
      }
    }
    Set<String> addresses = new HashSet<>();
    for (Path table :
        Stream.of("/proc/net/tcp", "/proc/net/tcp6").map(Path::of).filter(Files::exists).toList()) {
      Files.readAllLines(table).stream()
          .map(line -> line.strip().split(" +"))
          .filter(row -> row[3].equals("0A") && sockets.contains("socket:[" + row[9] + "]"))
          .forEach(row -> addresses.add(row[1]));
    }
    return addresses;
  }

  @Override
  public void close() {
    List<ProcessHandle> started = process.descendants().toList();
    process.destroyForcibly();
    started.forEach(ProcessHandle::destroyForcibly);
  }
}
