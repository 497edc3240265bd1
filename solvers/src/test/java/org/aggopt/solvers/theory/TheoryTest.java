package org.aggopt.solvers.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.solvers.theory.Quantity.Kind;
import org.junit.jupiter.api.Test;

/** The constants against closed forms, and the labels of what cannot be proved. */
class TheoryTest {
  private static final SocialCost SQUARE = Costs.quadratic(new double[] {0});

  @Test
  void twoPointsAttainTheRefinedBound() {
    RelaxedMenu menu = RelaxedMenu.alike(3, SQUARE, new double[][] {{-1}, {1}}, 0, 0);
    Theory<Integer> theory = Theory.of(menu.problem());

    assertThat(theory.c0().value()).hasValue(4);
    assertThat(theory.c1().value()).hasValue(8);
    assertThat(theory.nonconvexity().kind()).isEqualTo(Kind.EXACT);
    assertThat(theory.nonconvexity().number()).isCloseTo(Math.sqrt(2), within(1e-15));
    assertThat(theory.nonconvexityGap().number()).isCloseTo(menu.optimum(Map.of()), within(1e-15));
  }

  @Test
  void onALineRhoIsHalfTheWidestGap() {
    SocialCost cost = Costs.quadratic(new double[2], 0.5);
    Quantity rho =
        rho(
            RelaxedMenu.alike(
                1, cost, new double[][] {{0, 0}, {12, 16}, {3, 4}, {9, 12}}, 0, 0, 0, 0));

    assertThat(rho.kind()).isEqualTo(Kind.EXACT);
    assertThat(rho.number()).isCloseTo(5, within(1e-12));
  }

  @Test
  void offALineRhoIsBoundedByABall() {
    SocialCost cost = Costs.quadratic(new double[2], 0.5);
    Quantity rho =
        rho(
            RelaxedMenu.alike(
                1, cost, new double[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}, 0, 0, 0, 0));

    assertThat(rho.kind()).isEqualTo(Kind.BOUND);
    assertThat(rho.number()).isCloseTo(1, within(1e-12));
  }

  @Test
  void aPointThatCostsTooMuchFillsNoGap() {
    double[][] points = {{-1}, {0}, {1}};
    RelaxedMenu dear = RelaxedMenu.alike(1, SQUARE, points, 0, 5, 0);

    assertThat(rho(RelaxedMenu.alike(1, SQUARE, points, 0, 0, 0)).number())
        .isCloseTo(Math.sqrt(0.5), within(1e-12));
    assertThat(Theory.of(dear.problem()).nonconvexityGap().number())
        .isCloseTo(dear.optimum(Map.of()), within(1e-12));
  }

  @Test
  void aLinearCoordinateIsNotCountedInQButActsAsAPrivateCost() {
    SocialCost cost =
        Costs.sum(
            Costs.quadratic(new double[2], new double[] {1, 0}), Costs.linear(new double[] {0, 1}));
    RelaxedMenu menu =
        RelaxedMenu.alike(3, cost, new double[][] {{-1, 0}, {0, 5}, {1, 0}}, 0, 0, 0);
    Theory<Integer> theory = Theory.of(menu.problem());

    assertThat(theory.curvedDimension()).isEqualTo(1);
    assertThat(theory.nonconvexityGap().number()).isCloseTo(menu.optimum(Map.of()), within(1e-12));
  }

  @Test
  void symmetricAgentsGiveTheSameNumbersWithoutBeingListed() {
    Problem<Integer> listed =
        RelaxedMenu.alike(7, SQUARE, new double[][] {{-1}, {2}, {3}}, 0, 1, 4).problem();

    assertThat(numbers(Theory.of(listed.toBuilder().symmetric().build())))
        .containsExactly(numbers(Theory.of(listed)), within(1e-12));
  }

  @Test
  void threadsDoNotChangeTheNumbers() {
    Problem<Integer> problem =
        RelaxedMenu.random(new SplittableRandom(1), 500, 3).problem().toBuilder()
            .effort(1e4)
            .build();
    try (Workers workers = Workers.of(3)) {
      assertThat(numbers(Theory.of(problem, workers))).containsExactly(numbers(Theory.of(problem)));
    }
  }

  @Test
  void whatIsSampledOrAssumedIsAnEstimate() {
    RelaxedMenu menu = RelaxedMenu.alike(40, SQUARE, new double[][] {{-1}, {1}}, 0, 0);
    Quantity sampled = Theory.of(Problem.of(40, SQUARE, menu)).randomizationGap();
    Quantity assumed =
        Theory.of(menu.problem().toBuilder().assuming("a box").build()).diameterGap();

    assertThat(sampled.kind()).isEqualTo(Kind.ESTIMATE);
    assertThat(sampled.value()).hasValue(0.1);
    assertThat(sampled.note()).contains("declares no ranges");
    assertThat(assumed.kind()).isEqualTo(Kind.ESTIMATE);
    assertThat(assumed.note()).isEqualTo("a box");
  }

  @Test
  void whatCannotBeKnownSaysWhy() {
    Problem<Integer> problem =
        RelaxedMenu.alike(2, SQUARE, new double[][] {{-1}, {1}}, 0, 0).problem();
    Theory<Integer> limited = Theory.of(problem.toBuilder().limit(0, 0, 1).build());
    Theory<Integer> noCostRange =
        Theory.of(problem.toBuilder().ranges((i, centre, radius) -> radius.add(0, 1)).build());
    Theory<Integer> unbounded =
        Theory.of(
            problem.toBuilder()
                .ranges((i, centre, radius) -> radius.add(0, Double.POSITIVE_INFINITY))
                .build());

    assertThat(limited.c1().value()).hasValue(8);
    assertUnknown(limited.nonconvexityGap(), "hard limits");
    assertUnknown(limited.guarantees().frankWolfeGap(1), "hard limits");
    assertThat(noCostRange.c1().value()).hasValue(8);
    assertUnknown(noCostRange.c0(), "private costs");
    assertUnknown(unbounded.randomizationGap(), "unbounded");
    assertUnknown(Theory.of(problem).guarantees().sfw(5, 1).expectedGap(), "at most 2N = 4");
    assertUnknown(Theory.of(problem).guarantees().sfwBudget(7, 0.9).iterations(), "2C1/N = 8");
  }

  @Test
  void badQuestionsAreRefusedByName() {
    Guarantees guarantees = Theory.of(RelaxedMenu.random(1).problem()).guarantees();

    assertThatThrownBy(() -> guarantees.sfwBudget(0, 0.9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("epsilon");
    assertThatThrownBy(() -> guarantees.selectionSamples(1, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("confidence");
  }

  private static Quantity rho(RelaxedMenu menu) {
    return Theory.of(menu.problem()).nonconvexity(0);
  }

  private static double[] numbers(Theory<?> theory) {
    return Stream.of(theory.c0(), theory.c1(), theory.diameterGap(), theory.nonconvexityGap())
        .mapToDouble(quantity -> quantity.value().orElseThrow())
        .toArray();
  }

  private static void assertUnknown(Quantity quantity, String reason) {
    assertThat(quantity.value()).isEmpty();
    assertThat(quantity.note()).contains(reason);
  }
}
