package org.aggopt.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.check.Conformance;
import org.junit.jupiter.api.Test;

class MiqpRefinerTest {
  @Property(tries = 150, seed = "1")
  void findsTheEnumeratedOptimum(@ForAll long seed) {
    SmallMiqp small = new SmallMiqp(seed);
    Problem<Double> problem = small.problem;
    List<Double> x = Fixtures.refined(problem, seed, () -> false);
    assertThat(small.isFeasible(x)).isTrue();
    assertThat(small.objective(x)).isCloseTo(small.optimum(), within(small.rounding()));
    assertThat(Fixtures.objective(problem, x))
        .isCloseTo(small.objective(x), within(small.rounding()));
  }

  @Property(tries = 25, seed = "2")
  void everyKindOfFiniteSetConforms(@ForAll long seed) {
    Conformance.assertConforms(new SmallMiqp(seed).problem, seed);
  }

  @Test
  void wideAndContinuousSetsConform() {
    Conformance.assertConforms(
        Miqp.random(8, 5, 1).integers(-1e6, 1e6).continuous(0, -2, 3).problem());
  }

  @Test
  void fitsNearlyParallelContinuousColumnsBesideAnInteger() {
    Matrix matrix =
        Matrix.ofColumns(
            new double[] {1, 1, 0}, new double[] {1, 1.001, 0}, new double[] {1, 0, 1});
    double[] target = {2 - 1 + 3, 2 - 1.001, 3};
    Problem<Double> problem = Miqp.of(matrix, target).continuous(-5, 5).integers(2, 0, 9).problem();
    List<Double> x = Fixtures.refined(problem, 0, () -> false);
    assertThat(x.stream().mapToDouble(v -> v).toArray())
        .containsExactly(new double[] {2, -1, 3}, within(1e-3));
  }

  /** Each row has four columns of its own, and only one subset of them sums to 8. */
  @Test
  void solvesManySparseBlocksThatSingleMovesCannot() {
    int blocks = 200;
    double[] weights = {7, 5, 3, 9.5};
    Matrix matrix =
        Matrix.sparse(
            blocks,
            IntStream.rangeClosed(0, 4 * blocks).toArray(),
            IntStream.range(0, 4 * blocks).map(k -> k % blocks).toArray(),
            IntStream.range(0, 4 * blocks).mapToDouble(k -> weights[k / blocks]).toArray());
    double[] target = DoubleStream.generate(() -> 8).limit(blocks).toArray();
    Problem<Double> problem = Miqp.of(matrix, target).problem();
    assertThat(Fixtures.objective(problem, Fixtures.refined(problem, 0, () -> false)))
        .isLessThan(1e-20);
  }

  @Test
  void returnsItsStartWhenToldToStop() {
    Problem<Double> problem = Miqp.random(300, 20, 0).problem();
    assertThat(Fixtures.refined(problem, 0, () -> true)).isEqualTo(Fixtures.start(problem));
  }
}
