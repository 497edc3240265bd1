package org.aggopt.spark.internal.driver;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;
import org.aggopt.testing.Program;
import org.apache.spark.launcher.JavaModuleOptions;

/** A solve by the built program, with the Spark add-on. Closing it ends what it started. */
final class Solve implements AutoCloseable {
  private static final Path ADD_ON = Program.ROOT.resolve("backend-spark/target/spark");

  /** These JVMs spend their time on loading classes, and end before the JIT's best work pays. */
  private static final String SHORT_LIVED =
      "-XX:VMOptionsFile=" + Program.ROOT.resolve("backend-spark/src/test/short-lived.options");

  final Program program;
  final Path out;
  final Path temporary;

  private Solve(Path folder, List<String> launcher, String arguments, Map<String, String> variables)
      throws IOException {
    out = Files.createTempDirectory(folder, "out");
    temporary = Files.createTempDirectory(folder, "temporary");
    ProcessBuilder builder =
        Program.command(folder, launcher, "solve", arguments, "--out", out.getFileName());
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
    program = Program.start(builder);
  }

  static Solve of(Path folder, String arguments) throws IOException {
    return of(folder, arguments, Map.of());
  }

  static Solve of(Path folder, String arguments, Map<String, String> variables) throws IOException {
    return new Solve(
        folder, List.of(Program.HOME.resolve("bin/aggopt").toString()), arguments, variables);
  }

  /** Runs the class that the script spark-submit runs, on the program's jar. */
  static Solve submitted(Path folder, String arguments) throws IOException {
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
            Program.HOME.resolve("lib/aggopt.jar").toString()));
    return new Solve(folder, launcher, arguments, Map.of("SPARK_LOCAL_IP", "127.0.0.1"));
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

  Solve exits(int status) throws IOException, InterruptedException {
    program.outcome().exits(status);
    return this;
  }

  Document result() throws IOException {
    return Json.read(out.resolve("result.json"));
  }

  /** The addresses that this program's processes listen on, in the notation of Linux's /proc. */
  Set<String> listeningAddresses() throws IOException {
    Process process = program.process();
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
  public void close() throws IOException {
    program.close();
  }
}
