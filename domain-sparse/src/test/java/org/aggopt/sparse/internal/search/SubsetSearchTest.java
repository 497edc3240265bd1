package org.aggopt.sparse.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.sparse.Case;
import org.aggopt.sparse.Enumeration;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.junit.jupiter.api.Test;

class SubsetSearchTest {
  @Property(tries = 120, seed = "1")
  void findsTheOptimumOfEnumeration(@ForAll long seed) {
    assertOptimal(Case.random(seed, 6));
  }

  @Property(tries = 50, seed = "3")
  void findsItWithWeightsGroupsAndEitherLoss(@ForAll long seed, @ForAll Loss loss) {
    assertOptimal(Case.general(seed, 5, loss));
  }

  @Property(tries = 15, seed = "2")
  void findsTheOptimumAmongTwelveNonNegativeFeatures(@ForAll long seed) {
    Case drawn = Case.random(seed, 12);
    assertOptimal(drawn.with(new Goal(0, 0, 4, Box.uniform(12, 0, Double.POSITIVE_INFINITY))));
  }

  @Test
  void addsAPairThatPaysItsPenaltyOnlyTogether() {
    double[][] columns = {{0, 0, 1, 0}, {1, 0.1, 0, 0}, {1, -0.1, 0, 0}};
    Goal goal = new Goal(0.1, 0, Goal.ANY_SIZE, Box.unbounded(3));

    Subset fit = best(new Case(columns, new double[] {0, 1, 9, 0.1}, false, false, goal));

    assertThat(fit.dense(3)).containsExactly(new double[] {9, 5, -5}, within(1e-12));
  }

  @Test
  void seesATermABillionTimesSmallerThanAnother() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] columns = new double[12][];
    Arrays.setAll(columns, j -> Case.gaussian(random, 50, j == 2 ? 1e6 : 1e-3));
    double[] target = new double[50];
    Arrays.setAll(target, row -> columns[2][row] + columns[7][row] - columns[9][row]);

    Subset fit = best(new Case(columns, target, true, false, new Goal(0, 0, 3, Box.unbounded(12))));

    assertThat(fit.features()).containsExactly(2, 7, 9);
    assertThat(fit.coefficients()).containsExactly(new double[] {1, 1, -1}, within(1e-6));
  }

  @Test
  void aLargeMeanCancelsNothing() {
    SplittableRandom random = new SplittableRandom(4);
    double[] noise = Case.gaussian(random, 40, 1);
    double[] clock = IntStream.range(0, 40).mapToDouble(row -> 1.7e12 + row).toArray();
    double[] target = IntStream.range(0, 40).mapToDouble(row -> 3.0 * row).toArray();
    Goal goal = new Goal(0, 0, 1, Box.unbounded(2));

    Subset fit = best(new Case(new double[][] {noise, clock}, target, true, false, goal));

    assertThat(fit.dense(2)).containsExactly(new double[] {0, 3}, within(1e-12));
  }

  @Test
  void aSwapGetsPastTheGreedyChoiceWithinBoundsAndWithoutRestarts() {
    double[][] columns = {{1, 0, 0}, {0, 1, 0}, {1, 1, 0.3}};
    Goal goal = new Goal(0, 0, 2, Box.uniform(3, 0, 0.99));
    Sample sample = new Case(columns, new double[] {1, 1, 0}, false, false, goal).sample();
    SubsetSearch search = new SubsetSearch(sample, goal, Case.search(0, Case.ONE_THREAD));
    Restarts none = Restarts.NONE;

    assertThat(search.best(1, Subset.EMPTY, none).features()).containsExactly(2);
    assertThat(search.best(2, Subset.EMPTY, none).dense(3)).containsExactly(0.99, 0.99, 0);
  }

  static void assertOptimal(Case regression) {
    double optimum = new Enumeration(regression).objective();
    double[] found = best(regression).dense(regression.columns().length);

    assertThat(regression.allows(found)).isTrue();
    assertThat(regression.objective(found))
        .isCloseTo(optimum, within(1e-9 * optimum + regression.rounding(optimum)));
  }

  private static Subset best(Case regression) {
    Goal goal = regression.goal();
    return new SubsetSearch(regression.sample(), goal, Case.search(0, Case.ONE_THREAD))
        .best(goal.maxNonzeros(), Subset.EMPTY, regression.budget());
  }
}
