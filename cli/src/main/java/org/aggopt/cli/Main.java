package org.aggopt.cli;

import java.io.File;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.cli.internal.command.Cli;
import org.aggopt.cli.internal.command.Host;
import org.aggopt.cli.internal.command.Pipe;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.console.Interruption;

/** The entry point that {@code bin/aggopt} runs. */
public final class Main {
  private static final long LARGE_FILE = 1 << 20;

  private Main() {}

  /**
   * Runs one command and ends the process with its status.
   *
   * @param args the command line
   */
  public static void main(String[] args) {
    // Guice's generated classes only slow a short run down, and make newer JVMs warn.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // Options parse their own values, and picocli would load a class for each type that it knows.
    System.setProperty("picocli.converters.excludes", "java.(sql|time|nio).*");
    // The libraries for Parquet and xls would complain that nothing listens to their logs.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    System.getProperties().putIfAbsent("log4j2.statusLoggerLevel", "OFF");
    System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
    // HiGHS may print a stray line, which would garble the output.
    System.setProperty("aggopt.silenceNativeOutput", "true");
    List<String> words = List.of(args);
    boolean pipe = words.equals(List.of(Pipe.FLAG));
    boolean computes = pipe || (words.size() > 1 && !words.contains("--help"));
    Cli.preload(computes);
    // Compiling the vector kernels costs more than a small solve, but can overlap a long read.
    if (computes && words.stream().anyMatch(word -> new File(word).length() > LARGE_FILE)) {
      Kernels.warmUp();
    }
    findHome();
    Interruption interruption = Interruption.bySignals();
    int status = ExitStatus.FAULT;
    try {
      Host host = Host.ofThisProcess(interruption);
      status = pipe ? new Pipe(host).serve() : Cli.run(host, args);
    } finally {
      interruption.finished(status);
    }
    System.exit(status);
  }

  /** Without the launcher, as under spark-submit, the home is the folder above this jar's. */
  private static void findHome() {
    if (System.getProperty("aggopt.home") == null) {
      URL jar = Main.class.getProtectionDomain().getCodeSource().getLocation();
      System.setProperty(
          "aggopt.home", Path.of(URI.create(jar.toString()).resolve("..")).toString());
    }
  }
}
