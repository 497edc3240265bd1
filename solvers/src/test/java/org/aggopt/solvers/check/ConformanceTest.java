package org.aggopt.solvers.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.check.Faults.Fault;
import org.aggopt.solvers.check.Finding.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  static Stream<Fault> faults() {
    return Faults.all();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultFailsItsOwnCheckAndNoOther(Fault fault) {
    for (long seed = 0; seed < 2; seed++) {
      assertThat(Conformance.check(fault.problem().get().build(), seed))
          .filteredOn(finding -> finding.outcome() == Outcome.FAILED)
          .singleElement()
          .satisfies(
              finding -> assertThat(finding.check()).isEqualTo(fault.check()),
              finding -> assertThat(finding.detail()).contains(fault.words()));
    }
  }

  @Test
  void everyCheckIsProvedByAFault() {
    assertThat(Conformance.check(new Dials().builder().build(), 0))
        .extracting(Finding::check)
        .hasSameElementsAs(faults().map(Fault::check).toList());
  }

  @Test
  void withEveryCapabilityEveryCheckRuns() {
    Dials alike =
        new Dials() {
          @Override
          double weight(int agent, int coordinate) {
            return super.weight(0, coordinate);
          }
        };
    assertThat(Conformance.check(alike.builder().symmetric().build(), 0))
        .extracting(Finding::outcome)
        .containsOnly(Outcome.PASSED);
  }

  @Test
  void whatIsNotPromisedIsSkipped() {
    assertThat(Conformance.check(Problem.of(1, new Faults.Coupled(), new Dials()), 0))
        .filteredOn(finding -> finding.outcome() != Outcome.PASSED)
        .allMatch(finding -> finding.outcome() == Outcome.SKIPPED)
        .extracting(Finding::check)
        .containsExactly(
            "choices",
            "refiner",
            "divisible",
            "splits",
            "linear-sets",
            "batches",
            "exact-moves",
            "ranges",
            "symmetry",
            "codec",
            "floor",
            "branching");
  }

  @Property(tries = 40, seed = "1")
  void validProblemsPassAtAnyScale(
      @ForAll long seed, @ForAll @IntRange(min = -8, max = 8) int exponent) {
    SplittableRandom random = new SplittableRandom(seed);
    double scale = Math.pow(10, exponent);
    double weight = Math.pow(10, random.nextInt(-8, 9));
    double reach = scale * Math.pow(10, random.nextInt(-2, 7));
    double[] target = random.doubles(3, -reach, reach).toArray();
    List<SocialCost> costs =
        List.of(
            Costs.quadratic(target, weight),
            Costs.huber(target, scale / 3, weight),
            Costs.logistic(new double[] {1, -1, 1}, weight),
            Costs.linear(target),
            Costs.sum(Costs.quadratic(target, new double[] {0, weight, 1}), Costs.linear(target)),
            new Faults.Coupled());
    Dials scaled =
        new Dials() {
          @Override
          double weight(int agent, int coordinate) {
            return scale * super.weight(agent, coordinate);
          }
        };
    Conformance.assertConforms(scaled.builder(costs.get(random.nextInt(6))).build(), seed);
  }

  @Test
  void aBoundedOracleMayAnswerBadly() {
    Conformance.assertConforms(new Faults.Bounded(0).builder().build());
  }

  @Test
  void theAssertionNamesTheCheckAndTheSeed() {
    Problem<Integer> problem = new Dials().builder().symmetric().build();
    assertThatThrownBy(() -> Conformance.assertConforms(problem, 7))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("seed 7", "symmetry: agents 0 and 1 differ");
  }
}
