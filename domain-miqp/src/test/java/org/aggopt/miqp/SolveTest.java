package org.aggopt.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Algorithm;
import org.aggopt.solvers.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both domains through the engine. */
class SolveTest {
  @TempDir Path folder;

  private static Settings settings(Algorithm algorithm, long seed) {
    return Settings.builder().algorithm(algorithm).seed(seed).threads(1).build();
  }

  @Property(tries = 200, seed = "1")
  void everySolverBracketsTheMiqpOptimum(@ForAll long seed, @ForAll Algorithm algorithm) {
    SmallMiqp small = new SmallMiqp(seed);
    Result<Double> result = Aggopt.solve(small.problem, settings(algorithm, seed));
    double optimum = small.optimum();
    assertThat(small.isFeasible(result.decisions())).isTrue();
    assertThat(result.objective())
        .isCloseTo(small.objective(result.decisions()), within(small.rounding()));
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + small.rounding());
    if (algorithm == Algorithm.AUTO) {
      assertThat(result.objective()).isCloseTo(optimum, within(small.rounding()));
    }
  }

  @Property(tries = 120, seed = "2")
  void everySolverBracketsTheChoiceOptimum(@ForAll long seed, @ForAll Algorithm algorithm) {
    Problem<Integer> problem = ChoiceTest.random(6, seed);
    Result<Integer> result = Aggopt.solve(problem, settings(algorithm, seed));
    double optimum = ChoiceTest.optimum(problem);
    assertThat(result.objective())
        .isCloseTo(Fixtures.objective(problem, result.decisions()), within(1e-12));
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-12);
    if (algorithm == Algorithm.AUTO) {
      assertThat(result.objective()).isCloseTo(optimum, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "matrix=2| target=3|; 1",
        "matrix=1,2,4| target=5|; 0",
        "matrix=0,1|0,1 target=1|3; 1",
        "matrix=0,0|0,0 target=0|0; 0",
        "matrix=1,0|1,2 target=0.5|1.5 continuous=true; 0",
        "matrix=3,5| target=1| values=-1000000..1000000; 0",
      })
  void solvesDegenerateInstances(String options, double optimum) {
    Problem<Double> problem =
        new MiqpDomain().load(Fixtures.request(folder, options.split(" ")).build()).problem();
    Result<Double> result = Aggopt.solve(problem);
    assertThat(result.objective()).isCloseTo(optimum, within(1e-12));
    assertThat(result.lowerBound().orElseThrow()).isBetween(0.0, optimum);
  }

  @Test
  void theThreadCountChangesNothing() {
    Problem<Double> problem = Miqp.random(1500, 300, 4).problem();
    assertThat(Aggopt.solve(problem, Settings.builder().threads(3).build()).decisions())
        .isEqualTo(Aggopt.solve(problem, Settings.builder().threads(1).build()).decisions());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1})
  void balancesTheSurvey(long seed) {
    Path data = Path.of(System.getProperty("aggopt.data", "absent"), "miqp");
    assumeTrue(Files.isDirectory(data));
    Request request =
        Fixtures.request(folder, "transpose=true")
            .argument("matrix", data.resolve("balance_matrix.csv"))
            .argument("target", data.resolve("balance_target.csv"))
            .build();
    Problem<Double> problem = new MiqpDomain().load(request).problem();
    double objective = Aggopt.solve(problem, settings(Algorithm.AUTO, seed)).objective();
    assertThat(objective * problem.agents() * problem.agents()).isLessThan(1e-3);
  }
}
