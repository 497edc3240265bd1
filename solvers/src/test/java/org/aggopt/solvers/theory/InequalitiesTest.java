package org.aggopt.solvers.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;

/** Each inequality that needs no solver, against enumeration of small problems. */
@PropertyDefaults(tries = 400)
class InequalitiesTest {
  private static final double TOLERANCE = 1e-9;

  @Property(seed = "1")
  void oneAgentMovesTheObjectiveByAtMostC0OverN(@ForAll long seed) {
    Menus menus = Menus.random(seed);
    double most = number(Theory.of(menus.problem()).c0()) / menus.agents() + TOLERANCE;
    double largest = 0;
    for (int[] solution : menus.solutions()) {
      for (int agent = 0; agent < menus.agents(); agent++) {
        for (int line = 0; line < solution[agent]; line++) {
          int[] other = solution.clone();
          other[agent] = line;
          largest = Math.max(largest, Math.abs(menus.value(solution) - menus.value(other)));
        }
      }
    }
    assertThat(largest).isLessThanOrEqualTo(most);
  }

  @Property(seed = "2", tries = 1000)
  void theGapBoundsFormAChain(@ForAll long seed) {
    Menus menus = Menus.random(seed);
    Theory<Integer> theory = Theory.of(menus.problem());
    double[][] relaxed = menus.relaxedOptimum();
    assertChain(
        0,
        menus.optimum() - menus.value(relaxed),
        decentralizedOptimum(menus, menus.price(relaxed)) - menus.value(relaxed),
        number(theory.decentralizationPrice(menus.mixtures(relaxed))),
        number(theory.nonconvexityGap()),
        number(theory.diameterGap()) / 4,
        number(theory.randomizationGap()) / 4);
  }

  @Property(seed = "3")
  void aPoorRelaxedSolutionStillBoundsThePriceOfDecentralization(@ForAll long seed) {
    Menus menus = Menus.random(seed);
    double[][] relaxed = menus.relaxedOptimum();
    double[][] poor = menus.randomWeights(seed);
    double share = Math.pow(10, -Math.floorMod(seed, 4));
    for (int agent = 0; agent < poor.length; agent++) {
      for (int line = 0; line < poor[agent].length; line++) {
        poor[agent][line] = share * poor[agent][line] + (1 - share) * relaxed[agent][line];
      }
    }
    assertChain(
        decentralizedOptimum(menus, menus.price(relaxed)) - menus.value(relaxed),
        number(Theory.of(menus.problem()).decentralizationPrice(menus.mixtures(poor))));
  }

  @Property(seed = "4")
  void allSquaredDiametersAddUpToNC1(@ForAll long seed) {
    Menus menus = Menus.random(seed);
    Theory<Integer> theory = Theory.of(menus.problem());
    double[] sorted =
        IntStream.range(0, menus.agents())
            .mapToDouble(i -> number(theory.squaredDiameter(i)))
            .sorted()
            .toArray();
    double sum = 0;
    for (int count = 1; count <= sorted.length; count++) {
      sum += sorted[sorted.length - count];
      assertThat(number(theory.largestSquaredDiameters(count))).isCloseTo(sum, within(TOLERANCE));
    }
    assertThat(number(theory.c1()) * menus.agents()).isCloseTo(sum, within(TOLERANCE));
  }

  @Property(seed = "5")
  void theLawOfOneDrawObeysTheVarianceBoundAndBothTails(@ForAll long seed) {
    Menus menus = Menus.random(seed);
    Theory<Integer> theory = Theory.of(menus.problem());
    double[][] weights = menus.randomWeights(seed);
    Spread spread;
    try (Workers workers = Workers.of(1)) {
      spread = theory.spread(menus.mixtures(weights), workers);
    }
    List<int[]> solutions = menus.solutions();
    double[] losses =
        solutions.stream().mapToDouble(x -> menus.value(x) - menus.value(weights)).toArray();
    double[] chances = solutions.stream().mapToDouble(x -> chance(weights, x)).toArray();
    double varianceGap = number(spread.varianceGap());
    double randomizationGap = number(theory.randomizationGap());

    assertChain(0, Kernels.dot(chances, losses), varianceGap, randomizationGap);
    for (double epsilon = 1e-3; epsilon < 4; epsilon *= 2) {
      assertChain(
          number(spread.probability(epsilon, 1)),
          chanceBelow(varianceGap + epsilon, losses, chances));
      assertChain(
          number(theory.guarantees().selectionProbability(epsilon, 1)),
          chanceBelow(randomizationGap + epsilon, losses, chances));
    }
  }

  private static double decentralizedOptimum(Menus menus, double[] price) {
    return menus.solutions().stream()
        .filter(
            x -> IntStream.range(0, x.length).allMatch(i -> menus.regret(i, x[i], price) < 1e-8))
        .mapToDouble(menus::value)
        .min()
        .orElseThrow();
  }

  private static double chance(double[][] weights, int[] solution) {
    return IntStream.range(0, solution.length)
        .mapToDouble(i -> weights[i][solution[i]])
        .reduce(1, (a, b) -> a * b);
  }

  private static double chanceBelow(double level, double[] losses, double[] chances) {
    return IntStream.range(0, losses.length)
        .filter(k -> losses[k] < level)
        .mapToDouble(k -> chances[k])
        .sum();
  }

  private static void assertChain(double... rising) {
    for (int k = 1; k < rising.length; k++) {
      assertThat(rising[k - 1])
          .as("link %d of %s", k, Arrays.toString(rising))
          .isLessThanOrEqualTo(rising[k] + TOLERANCE);
    }
  }

  private static double number(Quantity quantity) {
    return quantity.value().orElseThrow();
  }
}
