package org.aggopt.solvers.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    RelaxedMenu menu = RelaxedMenu.random(seed);
    double most = number(Theory.of(menu.problem()).c0()) / menu.agents() + TOLERANCE;
    double largest = 0;
    for (List<Integer> solution : menu.solutions().toList()) {
      for (int agent = 0; agent < menu.agents(); agent++) {
        for (int line = 0; line < solution.get(agent); line++) {
          List<Integer> other = new ArrayList<>(solution);
          other.set(agent, line);
          largest = Math.max(largest, Math.abs(menu.objective(solution) - menu.objective(other)));
        }
      }
    }
    assertThat(largest).isLessThanOrEqualTo(most);
  }

  @Property(seed = "2", tries = 1000)
  void theGapBoundsFormAChain(@ForAll long seed) {
    RelaxedMenu menu = RelaxedMenu.random(seed);
    Theory<Integer> theory = Theory.of(menu.problem());
    double[][] relaxed = menu.relaxedOptimum();
    assertChain(
        0,
        menu.optimum(Map.of()) - menu.value(relaxed),
        decentralizedOptimum(menu, menu.price(relaxed)) - menu.value(relaxed),
        number(theory.decentralizationPrice(menu.mixtures(relaxed))),
        number(theory.nonconvexityGap()),
        number(theory.diameterGap()) / 4,
        number(theory.randomizationGap()) / 4);
  }

  @Property(seed = "3")
  void aPoorRelaxedSolutionStillBoundsThePriceOfDecentralization(@ForAll long seed) {
    RelaxedMenu menu = RelaxedMenu.random(seed);
    double[][] relaxed = menu.relaxedOptimum();
    double[][] poor = menu.randomWeights(seed);
    double share = Math.pow(10, -Math.floorMod(seed, 4));
    for (int agent = 0; agent < poor.length; agent++) {
      for (int line = 0; line < poor[agent].length; line++) {
        poor[agent][line] = share * poor[agent][line] + (1 - share) * relaxed[agent][line];
      }
    }
    assertChain(
        decentralizedOptimum(menu, menu.price(relaxed)) - menu.value(relaxed),
        number(Theory.of(menu.problem()).decentralizationPrice(menu.mixtures(poor))));
  }

  @Property(seed = "4")
  void allSquaredDiametersAddUpToNC1(@ForAll long seed) {
    RelaxedMenu menu = RelaxedMenu.random(seed);
    Theory<Integer> theory = Theory.of(menu.problem());
    double[] sorted =
        IntStream.range(0, menu.agents())
            .mapToDouble(i -> number(theory.squaredDiameter(i)))
            .sorted()
            .toArray();
    double sum = 0;
    for (int count = 1; count <= sorted.length; count++) {
      sum += sorted[sorted.length - count];
      assertThat(number(theory.largestSquaredDiameters(count))).isCloseTo(sum, within(TOLERANCE));
    }
    assertThat(number(theory.c1()) * menu.agents()).isCloseTo(sum, within(TOLERANCE));
  }

  @Property(seed = "5")
  void theLawOfOneDrawObeysTheVarianceBoundAndBothTails(@ForAll long seed) {
    RelaxedMenu menu = RelaxedMenu.random(seed);
    Theory<Integer> theory = Theory.of(menu.problem());
    double[][] weights = menu.randomWeights(seed);
    Spread spread;
    try (Workers workers = Workers.of(1)) {
      spread = theory.spread(menu.mixtures(weights), workers);
    }
    List<List<Integer>> solutions = menu.solutions().toList();
    double[] losses =
        solutions.stream().mapToDouble(x -> menu.objective(x) - menu.value(weights)).toArray();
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

  private static double decentralizedOptimum(RelaxedMenu menu, double[] price) {
    return menu.solutions()
        .filter(
            x -> IntStream.range(0, x.size()).allMatch(i -> menu.regret(i, x.get(i), price) < 1e-8))
        .mapToDouble(menu::objective)
        .min()
        .orElseThrow();
  }

  private static double chance(double[][] weights, List<Integer> solution) {
    return IntStream.range(0, solution.size())
        .mapToDouble(i -> weights[i][solution.get(i)])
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
