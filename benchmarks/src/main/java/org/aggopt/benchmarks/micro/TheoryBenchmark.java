package org.aggopt.benchmarks.micro;

import java.util.List;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.miqp.Miqp;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.theory.Quantity;
import org.aggopt.solvers.theory.Theory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A solve of the paper's MIQP in a warm JVM, and what the a priori bounds add to it. */
@State(Scope.Thread)
public class TheoryBenchmark {
  private final Problem<Double> problem = Miqp.random(3200, 3200, 0).problem();

  /** {@return the result with default settings} */
  @Benchmark
  public Result<Double> solve() {
    return Aggopt.solve(problem);
  }

  /** {@return the figures that every result.json holds} */
  @Benchmark
  public List<Quantity> theory() {
    try (Workers workers = Workers.of(Settings.defaults().threads())) {
      Theory<Double> theory = Theory.of(problem, workers);
      return List.of(
          theory.c0(),
          theory.c1(),
          theory.randomizationGap(),
          theory.diameterGap(),
          theory.nonconvexityGap());
    }
  }
}
