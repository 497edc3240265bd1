package org.aggopt.benchmarks.micro;

import java.nio.file.Path;
import java.util.Objects;
import java.util.SplittableRandom;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.problem.Problem;
import org.aggopt.control.ControlDomain;
import org.aggopt.io.FileInputs;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One best response of the dynamic-programming oracle, over 96 steps, for agent after agent. */
@State(Scope.Thread)
public class OracleBenchmark {
  private static final int PRICES = 61;

  /** The option that takes the devices' file, and that file's name. */
  @Param({"ev", "battery", "thermostat"})
  public String device = "";

  /** Holds the devices' files, {@code base.csv} and {@code outdoor.csv}. */
  @Param("")
  public String folder = "";

  private final double[][] prices = new double[PRICES][];
  private @Nullable Problem<?> problem;
  private int turn;

  /** Loads the fleet, and draws prices of about the size that a solver would send. */
  @Setup
  public void load() {
    Request.Builder request =
        Request.builder(new FileInputs())
            .argument(device, Path.of(folder, device + ".csv"))
            .argument("base-load", Path.of(folder, "base.csv"))
            .argument("start", "2019-01-15T00:00")
            .argument("horizon", "24h");
    if (device.equals("thermostat")) {
      request.argument("outdoor", Path.of(folder, "outdoor.csv"));
    }
    Problem<?> loaded = new ControlDomain().load(request.build()).problem();
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < PRICES; k++) {
      prices[k] = new double[loaded.dimension()];
      loaded.cost().gradient(random.doubles(loaded.dimension()).toArray(), prices[k]);
    }
    problem = loaded;
  }

  /** {@return the next agent's schedule} */
  @Benchmark
  public Object bestResponse() {
    Problem<?> fleet = Objects.requireNonNull(problem);
    turn++;
    return fleet.oracle().bestResponse(turn % fleet.agents(), prices[turn % PRICES]);
  }
}
