package org.aggopt.spark.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot run on Spark gets one line and the status of bad input. */
@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
class RefusalsIT {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--backend spark --no-codec | needs a codec for the decisions, which the domain lamps",
        "--backend spark --solver idle | --solver idle needs all agents in one process",
        "--backend spark --master spark://127.0.0.1 | needs a host and a port",
        "--master local[2] | --master needs --backend spark"
      })
  void options(String options, String message) throws Exception {
    assertRefused(Solve.lamps(folder) + " " + options, Map.of(), message);
  }

  @Test
  void trialSolves() throws Exception {
    Files.copy(Program.ROOT.resolve("examples/houses/sales.csv"), folder.resolve("sales.csv"));
    assertRefused(
        "sparse --data sales.csv --target price --backend spark", Map.of(), "by trial solves");
  }

  @Test
  void aMissingAddOn() throws Exception {
    assertRefused(
        "miqp --random 9 --backend spark",
        Map.of("AGGOPT_SPARK", folder.toString()),
        "needs the Spark add-on");
  }

  /** The port is bound and never listened on, so it is closed and nothing else can take it. */
  @Test
  void aClosedPort() throws Exception {
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(LOOPBACK, 0));
      String master = master(reserved.getLocalPort());
      assertRefused(
          "miqp --random 9 --backend spark " + master, Map.of(), master + " cannot be reached");
    }
  }

  @Test
  void aServerThatIsNoMaster() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 10, LOOPBACK)) {
      assertRefused(
          "miqp --random 9 --backend spark " + master(silent.getLocalPort()),
          Map.of("JAVA_OPTS", "-Dspark.aggopt.patience=3s"),
          "did not answer as a Spark master within 3 s");
    }
  }

  private static String master(int port) {
    return "--master spark://" + LOOPBACK.getHostAddress() + ":" + port;
  }

  private void assertRefused(String arguments, Map<String, String> variables, String message)
      throws Exception {
    try (Solve solve = Solve.of(folder, arguments, variables)) {
      assertThat(
              solve.exits(2).program.errors().lines().filter(line -> !line.startsWith("warning: ")))
          .singleElement()
          .asString()
          .contains(message);
      assertThat(solve.out).isEmptyDirectory();
    }
  }
}
