package org.aggopt.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.problem.Branching;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.branch.BareSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs against enumeration. For a longer run, give {@code -Dproofs=1000000}. */
class ProofTest {
  private static final int INSTANCES = Integer.getInteger("proofs", 2000);
  private static final Settings PROVE = Settings.builder().prove(true).threads(1).build();

  /**
   * Searches from a random start and price, with no cutoff, a loose one, or one just above the
   * optimum, which leaves the search no other solution to find.
   *
   * @return what is wrong, if anything
   */
  private static <D> Optional<String> fault(Tiny<D> tiny, Problem<D> problem, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    double optimum = tiny.optimum();
    double size = Math.abs(optimum) + 1e9 * (tiny.noise() + tiny.looseness()) + 1e-200;
    double[] above = {Double.POSITIVE_INFINITY, random.nextDouble(0.01, 1), 1e-7};
    double cutoff = optimum + size * above[random.nextInt(3)];
    double[] point = new double[problem.dimension()];
    for (int agent = 0; agent < problem.agents(); agent++) {
      Contribution out = Contribution.into(point, random.nextDouble(2) / problem.agents());
      problem.oracle().contribute(agent, tiny.start().get(agent), out);
    }
    double[] price = new double[point.length];
    problem.cost().gradient(point, price);
    BareSearch search = BareSearch.of(problem, tiny.start(), price, cutoff, 1e10, Workers.of(1));
    boolean right;
    if (optimum == Double.POSITIVE_INFINITY) {
      right = search.bound() == optimum && search.objective() == optimum;
    } else {
      double slack = 6e-10 * Math.abs(optimum) + 2 * tiny.noise() + tiny.looseness();
      right =
          search.ended()
              && search.bound() <= optimum + tiny.noise()
              && search.bound() >= optimum - slack
              && Math.abs(search.objective() - optimum) <= slack;
    }
    return right ? Optional.empty() : Optional.of(seed + ": " + search + " for " + optimum);
  }

  private static <D> Optional<String> fault(Tiny<D> tiny, long seed) {
    return fault(tiny, tiny.problem(), seed);
  }

  @Test
  void theTreeAloneFindsAndProvesTheEnumeratedOptimum() {
    assertThat(
            LongStream.range(0, INSTANCES)
                .mapToObj(seed -> fault(Tiny.of(seed), seed))
                .flatMap(Optional::stream)
                .limit(10))
        .isEmpty();
  }

  @Test
  void aRunProvesTheEnumeratedOptimumOrThatThereIsNone() {
    for (long seed = 0; seed < Math.max(150, INSTANCES / 500); seed++) {
      Tiny<?> tiny = Tiny.of(seed);
      Result<?> result = Aggopt.solve(tiny.problem(), PROVE);
      if (tiny.optimum() == Double.POSITIVE_INFINITY) {
        assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
        continue;
      }
      assertThat(result.lowerBound().orElseThrow())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(tiny.optimum() + tiny.noise());
      assertThat(result.objective())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(tiny.optimum() + 1e-9 * Math.abs(tiny.optimum()) + 2 * tiny.noise());
      if (tiny.looseness() == 0) {
        assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      }
    }
  }

  /** The planted error: a node is told a cutoff that is lower by this share than the true one. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-6})
  void pruningALittleTooEagerlyIsCaught(double error) {
    long caught =
        LongStream.range(0, 200)
            .filter(
                seed -> {
                  Tiny<Double> tiny = Tiny.leastSquares(new SplittableRandom(seed));
                  Branching<Double> honest = tiny.problem().branching().orElseThrow();
                  Branching<Double> eager =
                      (best, price) -> new Eager(honest.root(best, price), error);
                  return fault(tiny, tiny.problem().toBuilder().branching(eager).build(), seed)
                      .isPresent();
                })
            .count();
    assertThat(caught).isGreaterThan(10);
  }

  private record Eager(Branching.Node<Double> node, double error)
      implements Branching.Node<Double> {
    @Override
    public double bound() {
      return node.bound();
    }

    @Override
    @SuppressWarnings("unchecked")
    public List<Branching.Node<Double>> expand(Branching.Visit<Double> visit) {
      InvocationHandler lying =
          (proxy, method, arguments) ->
              method.getName().equals("cutoff")
                  ? visit.cutoff() * (1 - Math.copySign(error, visit.cutoff()))
                  : method.invoke(visit, arguments);
      Object told =
          Proxy.newProxyInstance(
              getClass().getClassLoader(), new Class<?>[] {Branching.Visit.class}, lying);
      return node.expand((Branching.Visit<Double>) told).stream()
          .<Branching.Node<Double>>map(child -> new Eager(child, error))
          .toList();
    }
  }

  @Test
  void provesThePapersInstanceAlikeOnAnyThreads() {
    Problem<Double> problem = Miqp.random(400, 400, 0).problem();
    Result<Double> one = Aggopt.solve(problem, PROVE);
    Result<Double> three = Aggopt.solve(problem, PROVE.toBuilder().threads(3).build());
    assertThat(one.status()).isEqualTo(Status.OPTIMAL);
    assertThat(three.nodes()).isEqualTo(one.nodes()).isGreaterThan(16);
    assertThat(three.decisions()).isEqualTo(one.decisions());
  }

  /** Even weights cannot add up to an odd total, which no relaxation sees. */
  @Test
  void rulesOutAnExactSplitAmongAThousandMillion() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[30][];
    Arrays.setAll(columns, i -> new double[] {2.0 * random.nextInt(50_000)});
    Result<Double> result =
        Aggopt.solve(Miqp.of(Matrix.ofColumns(columns), new double[] {750_001}).problem(), PROVE);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective() * 900).isCloseTo(1, within(1e-8));
  }

  @Test
  void provesOverWideIntegersBesideAContinuousVariable() {
    Miqp miqp = Miqp.random(6, 12, 3).continuous(0, -50, 50);
    IntStream.range(1, 6).forEach(i -> miqp.integers(i, -1e6, 1e6));
    assertThat(Aggopt.solve(miqp.problem(), PROVE).status()).isEqualTo(Status.OPTIMAL);
  }
}
