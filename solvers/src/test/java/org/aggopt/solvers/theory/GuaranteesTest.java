package org.aggopt.solvers.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The inverse questions against the direct ones, and closed forms against their sums. */
@PropertyDefaults(tries = 200)
class GuaranteesTest {
  private static final int AGENTS = 1000;
  private static final Guarantees GUARANTEES =
      new Guarantees(AGENTS, Quantity.bound(7), Quantity.bound(3), Quantity.bound(0));

  @Property(seed = "1")
  void selectionTakesTheFewestSamplesThatReachTheConfidence(
      @ForAll @DoubleRange(min = 0.01, max = 1) double epsilon,
      @ForAll @DoubleRange(min = 0.5, max = 0.99) double confidence) {
    long samples = (long) GUARANTEES.selectionSamples(epsilon, confidence).number();

    assertThat(GUARANTEES.selectionProbability(epsilon, samples).number())
        .isGreaterThanOrEqualTo(confidence);
    if (samples > 1) {
      assertThat(GUARANTEES.selectionProbability(epsilon, samples - 1).number())
          .isLessThan(confidence);
    }
  }

  @Property(seed = "2")
  void theBudgetsReachTheWantedGap(
      @ForAll @DoubleRange(min = 0.01, max = 5) double epsilon,
      @ForAll @DoubleRange(min = 0.5, max = 0.99) double confidence) {
    Budget sfw = GUARANTEES.sfwBudget(epsilon, confidence);
    Budget fw = GUARANTEES.frankWolfeBudget(epsilon, confidence);
    double margin =
        epsilon
            - 3.0 / (2 * AGENTS)
            - GUARANTEES.frankWolfeGap((long) fw.iterations().number()).number();

    assertThat(
            GUARANTEES
                .sfw((long) sfw.iterations().number(), (long) sfw.samples().number())
                .gap(confidence)
                .number())
        .isLessThanOrEqualTo(epsilon * (1 + 1e-12));
    assertThat(GUARANTEES.selectionProbability(margin, (long) fw.samples().number()).number())
        .isGreaterThanOrEqualTo(confidence);
  }

  @Property(seed = "3")
  void constantSamplesMatchTheTheoremsSums(
      @ForAll @IntRange(min = 1, max = 2 * AGENTS) int iterations,
      @ForAll @IntRange(min = 1, max = 50) int samples) {
    assertThat(GUARANTEES.sfw(iterations, samples).gap(0.9).number())
        .isCloseTo(GUARANTEES.sfw(iterations, k -> samples).gap(0.9).number(), within(1e-12));
  }

  @Property(seed = "4")
  void theTheoremImpliesItsCorollaryOnGrowingSamples(
      @ForAll @IntRange(min = 1, max = 2 * AGENTS) int iterations,
      @ForAll @DoubleRange(min = 0.5, max = 0.99) double confidence) {
    double growth = Guarantees.samplesGrowth(confidence);
    SfwGuarantee theorem =
        GUARANTEES.sfw(iterations, k -> (long) Math.ceil(growth * k * k / AGENTS));

    assertThat(theorem.gap(confidence).number())
        .isLessThanOrEqualTo(GUARANTEES.growingSamplesGap(iterations).number());
  }

  @Test
  void threeIterationsWorkedByHand() {
    double v = 2 * 49.0 / (9 * 16) * (4 + 18);
    double m = 7;
    SfwGuarantee guarantee = GUARANTEES.sfw(3, 1);

    assertThat(guarantee.expectedGap().value()).hasValue(4);
    assertThat(guarantee.variance().number()).isCloseTo(16 + v / AGENTS, within(1e-12));
    assertThat(guarantee.probability(0.2).number())
        .isCloseTo(1 - Math.exp(-0.04 * AGENTS / (2 * (v + 0.2 * m / 3))), within(1e-12));
  }

  @Test
  void theStoppingRuleDrawsAGeometricCount() {
    // At k = 18, a draw fails with a chance of at most exp(−4N/20³) = exp(−1/2).
    double mean = 0;
    for (int failures = 0; failures < 100; failures++) {
      mean += Math.exp(-0.5 * failures);
    }

    assertThat(GUARANTEES.stoppingRuleSamples(18).number()).isCloseTo(mean, within(1e-12));
    assertThat(GUARANTEES.stoppingRuleSamples(2 * AGENTS + 1).value()).isEmpty();
  }
}
