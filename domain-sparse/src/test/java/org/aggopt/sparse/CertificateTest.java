package org.aggopt.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.check.Conformance;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Subset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole engine on this domain, against enumeration. */
class CertificateTest {
  @Property(tries = 120, seed = "1")
  void theOptimumIsFoundAndNoBoundPassesIt(@ForAll long seed) {
    Case regression = Case.random(seed, 5);
    double optimum = new Enumeration(regression).objective();
    double rounding = regression.rounding(optimum);

    Result<Double> result = Aggopt.solve(regression.problem(), Case.SETTINGS);

    double[] found = Subset.of(result.decisions()).dense(5);
    assertThat(regression.allows(found)).isTrue();
    assertThat(result.objective())
        .isCloseTo(regression.objective(found), within(rounding))
        .isCloseTo(optimum, within(1e-8 * optimum + rounding));
    for (Progress step : result.trace()) {
      assertThat(step.lowerBound().orElse(0)).isLessThanOrEqualTo(optimum + rounding);
    }
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + rounding);
  }

  @Property(tries = 40, seed = "4")
  void theOptimumIsProvedWithWeightsGroupsAndEitherLoss(@ForAll long seed, @ForAll Loss loss) {
    Case regression = Case.general(seed, 4, loss);
    double optimum = new Enumeration(regression).objective();
    double rounding = regression.rounding(optimum);

    Result<Double> result =
        Aggopt.solve(regression.problem(), Settings.builder().threads(1).prove(true).build());

    assertThat(regression.allows(Subset.of(result.decisions().subList(0, 4)).dense(4))).isTrue();
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(result.objective()).isCloseTo(optimum, within(1e-8 * optimum + rounding));
    assertThat(result.lowerBound().orElseThrow())
        .isCloseTo(optimum, within(1e-8 * optimum + rounding));
  }

  /** The columns may differ by less than their Gram matrix shows, yet they fit the target. */
  @ParameterizedTest
  @CsvSource({"1e-2, 1", "3e-6, 1", "1e-8, 10", "1e-9, 1e3", "1e-11, 1e7"})
  void anExactFitByNearlyEqualColumnsIsNotBoundedAway(double difference, double coefficient) {
    SplittableRandom random = new SplittableRandom(5);
    double[] first = Case.gaussian(random, 30, 1);
    double[] second = Case.gaussian(random, 30, difference);
    Arrays.setAll(second, row -> first[row] + second[row]);
    double[] target = new double[30];
    Arrays.setAll(target, row -> first[row] + coefficient * (second[row] - first[row]));
    Goal goal = new Goal(0, 0, 2, Box.uniform(2, -2 * coefficient, 2 * coefficient));
    Case regression = new Case(new double[][] {first, second}, target, false, false, goal);
    double reachable = regression.objective(new double[] {1 - coefficient, coefficient});

    Result<Double> result = Aggopt.solve(regression.problem(), Case.SETTINGS);

    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(reachable);
  }

  /** The times are whole numbers, but no double is within 0.08 of their mean. */
  @ParameterizedTest
  @CsvSource({"false", "true"})
  void anExactFitByAColumnWithAHugeMeanIsNotBoundedAway(boolean sparse) {
    double[] target = {0, 100, 301};
    double[] clock = Arrays.stream(target).map(micros -> 1.7e15 + micros).toArray();
    Goal goal = new Goal(0, 0, 1, Box.unbounded(1));
    Case regression = new Case(new double[][] {clock}, target, true, sparse, goal);

    Result<Double> result = Aggopt.solve(regression.problem(), Case.SETTINGS);

    assertThat(result.lowerBound().orElseThrow()).isCloseTo(0, within(1e-20));
    assertThat(result.objective()).isCloseTo(0, within(1e-20));
  }

  /** Here a poor solution cannot hide a wrong bound, as no solution caps it. */
  @Property(tries = 150, seed = "2")
  void noPriceNearTheOptimumGivesABoundAboveIt(@ForAll long seed) {
    Case regression = Case.random(seed, 5);
    Enumeration optimum = new Enumeration(regression);
    Problem<Double> problem = regression.problem();
    SplittableRandom random = new SplittableRandom(seed);
    for (double spread : new double[] {0, 1e-9, 1e-3, 1}) {
      double[] aggregate = new double[problem.dimension()];
      for (int j = 0; j < 5; j++) {
        double coefficient = optimum.coefficients()[j] * (1 + spread * random.nextGaussian());
        problem.oracle().contribute(j, coefficient, Contribution.into(aggregate, 1.0 / 5));
      }
      assertThat(Aggopt.boundAt(problem, aggregate))
          .isLessThanOrEqualTo(optimum.objective() + regression.rounding(optimum.objective()));
    }
  }

  @Property(tries = 12, seed = "3")
  void theContractsOfTheApiHold(@ForAll long seed) {
    Conformance.assertConforms(Case.random(seed, 5).problem(), seed);
  }

  @Property(tries = 8, seed = "5")
  void soTheyDoWithWeightsGroupsAndEitherLoss(@ForAll long seed, @ForAll Loss loss) {
    Conformance.assertConforms(Case.general(seed, 5, loss).problem(), seed);
  }

  /** ½(2 − α)² + |α|/2.5 is least at α = 1.6, where it is 0.72; the true optimum is 1. */
  @Test
  void aBoxGivesTheBoundOfTheLasso() {
    Result<Double> result =
        solveOneFeature(new Goal(1, 0, Goal.ANY_SIZE, Box.uniform(1, -2.5, 2.5)));

    assertThat(result.objective()).isCloseTo(1, within(1e-12));
    assertThat(boundBeforeBranching(result)).isCloseTo(0.72, within(1e-4));
  }

  /** Beyond √(β/γ) = 1/2 the perspective is exact, so the optimum α = 1 is proved. */
  @Test
  void aRidgeTermGivesThePerspectiveBound() {
    Result<Double> result = solveOneFeature(new Goal(0.125, 0.5, Goal.ANY_SIZE, Box.unbounded(1)));

    assertThat(result.objective()).isCloseTo(1.125, within(1e-12));
    assertThat(boundBeforeBranching(result)).isCloseTo(1.125, within(1e-4));
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
  }

  private static double boundBeforeBranching(Result<Double> result) {
    return result.trace().stream()
        .filter(step -> step.nodes() == 0)
        .mapToDouble(step -> step.lowerBound().orElse(0))
        .max()
        .orElseThrow();
  }

  private static Result<Double> solveOneFeature(Goal goal) {
    Case regression = new Case(new double[][] {{1, 0}}, new double[] {2, 0}, false, false, goal);
    return Aggopt.solve(regression.problem(), Case.SETTINGS);
  }
}
