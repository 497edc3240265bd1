package org.aggopt.solvers.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Progress;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Algorithm;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.StepRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the theory promises of the solvers, against many seeded runs of them. */
class SeededRunsTest {
  private static final int AGENTS = 40;
  private static final int RUNS = 100;
  private static final double TOLERANCE = 1e-9;

  /** One random problem, with all that the tests need of it. */
  record Case(
      RelaxedMenu menu, Problem<Integer> problem, Theory<Integer> theory, double relaxedOptimum) {
    static Case of(long seed) {
      RelaxedMenu menu = RelaxedMenu.random(new SplittableRandom(seed), AGENTS, 3);
      Problem<Integer> problem = menu.problemWithRanges();
      return new Case(menu, problem, Theory.of(problem), menu.value(menu.relaxedOptimum()));
    }

    /** γ_k of the iterate itself, not of the best so far, for k from 0 to the last. */
    double[] gaps(Settings.Builder settings, int iterations, String phase) {
      double[] gaps = new double[iterations + 1];
      Consumer<Progress> record =
          point -> {
            if (point.iterations() == 0 || point.phase().equals(phase)) {
              Arrays.fill(
                  gaps,
                  (int) point.iterations(),
                  gaps.length,
                  point.iterateValue() - relaxedOptimum);
            }
          };
      Aggopt.solve(problem, settings.iterations(iterations).listener(record).build());
      return gaps;
    }

    @Override
    public String toString() {
      return "C1 = " + theory.c1();
    }
  }

  static Stream<Case> cases() {
    return Stream.of(1, 2, 3).map(Case::of);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void frankWolfeKeepsItsRateWithEitherStep(Case given) {
    for (StepRule rule : StepRule.values()) {
      double[] gaps = given.gaps(settings(Algorithm.FW, 0).stepRule(rule), 200, "relax");
      for (int k = 1; k < gaps.length; k++) {
        assertThat(gaps[k])
            .isBetween(-TOLERANCE, given.theory.guarantees().frankWolfeGap(k).number() + TOLERANCE);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sfwObeysItsMeanVarianceAndTail(Case given) {
    for (boolean keepBest : List.of(false, true)) {
      int samples = keepBest ? 3 : 1;
      double[][] runs = sfwRuns(given, settings -> settings.samples(samples).keepBest(keepBest));
      for (int k : new int[] {1, 2, 5, 20, 2 * AGENTS}) {
        SfwGuarantee law = given.theory.guarantees().sfw(k, samples);
        double[] gaps = column(runs, k);
        double mean = mean(gaps, gap -> gap);
        double expected = law.expectedGap().number();

        assertThat(mean).isBetween(-TOLERANCE, expected);
        assertThat(mean(gaps, gap -> Math.pow(gap - mean, 2)))
            .isLessThanOrEqualTo(law.variance().number());
        assertThat(mean(gaps, gap -> Math.pow(Math.max(0, gap - expected), 2)))
            .isLessThanOrEqualTo(law.meanSquaredExcess().number());
        assertThat(share(gaps, law.gap(0.9).number())).isGreaterThanOrEqualTo(0.9);
      }
    }
  }

  @Test
  void theOtherVariantsOfSfwKeepTheirPromises() {
    Case given = Case.of(1);
    Guarantees guarantees = given.theory.guarantees();
    double[][] searched = sfwRuns(given, settings -> settings.stepRule(StepRule.LINE_SEARCH));
    double[][] stopped = sfwRuns(given, settings -> settings.stoppingRule(true));
    double[][] grown =
        runs(
            20,
            seed ->
                given.gaps(
                    settings(Algorithm.SFW, seed).samplesGrowth(Guarantees.samplesGrowth(0.9)),
                    AGENTS,
                    "sfw"));

    for (int k = 1; k <= AGENTS; k++) {
      assertThat(mean(column(searched, k), gap -> gap))
          .isLessThanOrEqualTo(guarantees.sfw(k, 1).expectedGap().number());
      assertThat(share(column(stopped, k), guarantees.stoppingRuleGap(k).number())).isOne();
      assertThat(share(column(grown, k), guarantees.growingSamplesGap(k).number()))
          .isGreaterThanOrEqualTo(0.9);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theBudgetsReachTheirGap(Case given) {
    double epsilon = 40 * given.theory.randomizationGap().number();
    Map.of(
            Algorithm.FW, given.theory.guarantees().frankWolfeBudget(epsilon, 0.9),
            Algorithm.SFW, given.theory.guarantees().sfwBudget(epsilon, 0.9))
        .forEach(
            (algorithm, budget) -> {
              Settings.Builder settings =
                  settings(algorithm, 0)
                      .iterations((long) budget.iterations().number())
                      .samples((int) budget.samples().number());
              double[] values =
                  each(
                      20,
                      seed -> Aggopt.solve(given.problem, settings.seed(seed).build()).objective());

              assertThat(share(values, given.relaxedOptimum + epsilon)).isGreaterThanOrEqualTo(0.9);
            });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void selectionReachesTheConfidenceOfBothTails(Case given) {
    double[][] weights = given.menu.randomWeights(0);
    List<Mixture<Integer>> relaxed = given.menu.mixtures(weights);
    double epsilon = given.theory.c0().number() / AGENTS;
    Spread spread;
    try (Workers workers = Workers.of(1)) {
      spread = given.theory.spread(relaxed, workers);
    }
    Map.of(
            given.theory.randomizationGap(),
                given.theory.guarantees().selectionSamples(epsilon, 0.95),
            spread.varianceGap(), spread.samples(epsilon, 0.95))
        .forEach(
            (gap, samples) -> {
              double[] values =
                  each(RUNS, seed -> select(given.problem, relaxed, seed, (int) samples.number()));

              assertThat(share(values, given.menu.value(weights) + gap.number() + epsilon))
                  .isGreaterThanOrEqualTo(0.95);
            });
  }

  @Property(seed = "1", tries = 200)
  void theDualValueIsTheRelaxedValueLessItsPrimalDualGap(@ForAll long seed) {
    RelaxedMenu menu = RelaxedMenu.random(seed);
    double[][] optimal = menu.relaxedOptimum();
    for (double[][] weights : List.of(menu.randomWeights(seed), optimal)) {
      assertThat(Aggopt.boundAt(menu.problem(), menu.aggregate(weights)))
          .isLessThanOrEqualTo(menu.value(optimal))
          .isCloseTo(menu.value(weights) - menu.primalDualGap(weights), within(TOLERANCE));
    }
  }

  /** J = (mean of x)² − mean of x², on {−1, 0, 1}: its optimum is −1. */
  @Test
  void onThePapersExampleAveragingFailsAndSelectionWorks() {
    int agents = 400;
    RelaxedMenu menu =
        RelaxedMenu.alike(
            agents, Costs.quadratic(new double[1]), new double[][] {{-1}, {0}, {1}}, -1, 0, -1);
    double[][] halves =
        Collections.nCopies(agents, new double[] {0.5, 0, 0.5}).toArray(double[][]::new);
    List<Integer> averaged = Collections.nCopies(agents, 1);
    List<Mixture<Integer>> relaxed = menu.mixtures(halves);
    double varianceGap;
    try (Workers workers = Workers.of(1)) {
      varianceGap = Theory.of(menu.problem()).spread(relaxed, workers).varianceGap().number();
    }
    double[] draws = each(200, seed -> select(menu.problem(), relaxed, seed, 1));

    assertThat(menu.value(halves)).isCloseTo(-1, within(TOLERANCE));
    assertThat(menu.objective(averaged)).isZero();
    assertThat(varianceGap).isCloseTo(1.0 / agents, within(TOLERANCE));
    // Here the variance bound is an equality. The margin is three standard errors.
    assertThat(mean(draws, value -> value + 1)).isCloseTo(varianceGap, within(0.3 * varianceGap));
    assertThat(select(menu.problem(), relaxed, 0, 300)).isCloseTo(-1, within(TOLERANCE));
  }

  private static Settings.Builder settings(Algorithm algorithm, long seed) {
    return Settings.builder().algorithm(algorithm).seed(seed).threads(1);
  }

  private static double select(
      Problem<Integer> problem, List<Mixture<Integer>> relaxed, long seed, int samples) {
    return Aggopt.select(problem, relaxed, settings(Algorithm.FW, seed).samples(samples).build())
        .objective();
  }

  private static double[][] sfwRuns(Case given, UnaryOperator<Settings.Builder> variant) {
    return runs(
        RUNS, seed -> given.gaps(variant.apply(settings(Algorithm.SFW, seed)), 2 * AGENTS, "sfw"));
  }

  private static double[][] runs(int count, IntFunction<double[]> run) {
    return IntStream.range(0, count).mapToObj(run).toArray(double[][]::new);
  }

  private static double[] each(int count, LongToDoubleFunction run) {
    return IntStream.range(0, count).mapToDouble(run::applyAsDouble).toArray();
  }

  private static double[] column(double[][] runs, int iteration) {
    return Arrays.stream(runs).mapToDouble(run -> run[iteration]).toArray();
  }

  private static double mean(double[] values, DoubleUnaryOperator of) {
    return Arrays.stream(values).map(of).average().orElseThrow();
  }

  private static double share(double[] values, double atMost) {
    return mean(values, value -> value <= atMost + TOLERANCE ? 1 : 0);
  }
}
