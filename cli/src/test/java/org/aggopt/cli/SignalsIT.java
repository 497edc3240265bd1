package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Stops a solve that would never end, so that no signal can come too late. */
@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
class SignalsIT {
  private static final String SOLVE = "solve miqp --random 300 --solver sfw --samples 4";

  @TempDir Path work;

  @Test
  void aSignalStopsTheSolveAndKeepsItsBestSolution() throws Exception {
    try (Program solve = endless("--out out")) {
      solve.await(() -> solve.errors().contains("objective"));

      solve.process().toHandle().destroy();

      assertThat(solve.outcome().exits(130).out()).contains("interrupted");
    }
    assertThat(result("out").text("status")).isEqualTo("interrupted");
    assertThat(Files.readAllLines(work.resolve("out/solution.csv"))).hasSize(301);
  }

  @Test
  void aKilledSolveGoesOnAsAnUnbrokenOne() throws Exception {
    Path checkpoint = work.resolve("checkpoint");
    try (Program solve = endless("--checkpoint-interval 1ms --checkpoint checkpoint")) {
      solve.await(() -> Files.exists(checkpoint));
      byte[] first = Files.readAllBytes(checkpoint);
      solve.await(() -> !Arrays.equals(first, Files.readAllBytes(checkpoint)));
      solve.process().destroyForcibly();
      solve.outcome().exits(128 + 9);
    }
    aggopt(SOLVE, "--iterations 0 --resume", checkpoint, "--out", work.resolve("saved")).exits(0);
    long done = (long) result("saved").number("iterations");
    assertThat(done).isPositive();

    String further = SOLVE + " --iterations " + (2 * done + 100);
    aggopt(further, "--resume", checkpoint, "--out", work.resolve("resumed")).exits(0);
    aggopt(further, "--out", work.resolve("whole")).exits(0);

    assertThat(work.resolve("resumed/solution.csv"))
        .hasSameBinaryContentAs(work.resolve("whole/solution.csv"));
    assertThat(lastIterate("resumed")).isEqualTo(lastIterate("whole"));
  }

  private Program endless(String options) throws IOException {
    Path launcher = Program.HOME.resolve("bin/aggopt");
    return Program.start(Program.command(work, launcher, SOLVE, "--iterations 1e15", options));
  }

  /** The best solution may be an early one, but the iterate depends on every step. */
  private String lastIterate(String out) throws IOException {
    String trace = Files.readString(work.resolve(out).resolve("trace.csv"));
    return trace.substring(trace.lastIndexOf(','));
  }

  private Document result(String out) {
    return Json.read(work.resolve(out).resolve("result.json"));
  }
}
