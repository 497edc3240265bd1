package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.solvers.check.Conformance;
import org.aggopt.solvers.internal.highs.Programme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/** The steps that HiGHS solves, beside enumeration and another formulation. */
class CoreTest {
  private static Settings.Builder alone() {
    return Settings.builder().threads(1);
  }

  /** Menus as models: one whole variable for each option. The lists are not given. */
  private static LinearSets<Integer> models(Menu menu) {
    return (agent, set) -> {
      for (int option = 0; option < menu.options; option++) {
        set.perUnit(set.whole(0, 1, menu.costs[agent][option]))
            .addAll(0, 1, menu.contributions[agent][option]);
      }
      set.row(
          1,
          1,
          IntStream.range(0, menu.options).toArray(),
          DoubleStream.generate(() -> 1).limit(menu.options).toArray());
      return Optional.of(
          new LinearSets.Points<>() {
            @Override
            public Integer decision(double[] point) {
              return IntStream.range(0, point.length)
                  .reduce((a, b) -> point[b] > point[a] ? b : a)
                  .orElseThrow();
            }

            @Override
            public double[] point(Integer decision) {
              return IntStream.range(0, menu.options)
                  .mapToDouble(k -> k == decision ? 1 : 0)
                  .toArray();
            }
          });
    };
  }

  @Property(tries = 80, seed = "1")
  void modelsProveTheEnumeratedOptimumOrThatThereIsNone(@ForAll long seed, @ForAll Menu.Cost cost) {
    Menu menu = new Menu(seed, 5, 3, 3, cost == Menu.Cost.LOG_SUM_EXP ? Menu.Cost.LINEAR : cost);
    Problem.Builder<Integer> builder = menu.bare().toBuilder().linearSets(models(menu));
    Random random = new Random(seed);
    for (int j = random.nextInt(4); j < menu.dimension; j++) {
      double lower = random.nextDouble() - 0.2;
      builder.limit(j, lower, lower + random.nextDouble());
    }
    Problem<Integer> problem = builder.build();
    double optimum = menu.optimum(problem.limits());

    Result<Integer> result = Aggopt.solve(problem, alone().prove(true).build());

    if (optimum == Double.POSITIVE_INFINITY) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    } else {
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(menu.objective(result.decisions())).isCloseTo(optimum, within(1e-8));
      assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void eachCapabilityOfLotSizingHelps(long seed) {
    LotSizing lots = new LotSizing(seed, 6, 6, 0.85);
    double optimum = lots.optimum();

    Result<double[]> bare = Aggopt.solve(lots.builder().build(), alone().build());
    Result<double[]> divisible =
        Aggopt.solve(lots.builder().divisible(lots).build(), alone().build());
    Result<double[]> stated =
        Aggopt.solve(lots.builder().divisible(lots).linearSets(lots).build(), alone().build());

    assertThat(List.of(bare, divisible, stated))
        .allSatisfy(result -> assertThat(result.excess()).isEmpty())
        .allSatisfy(
            result -> assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum));
    assertThat(divisible.objective())
        .isBetween(optimum - 1e-6, Math.min(bare.objective() + 1e-6, 1.01 * optimum));
    assertThat(stated.objective()).isCloseTo(optimum, within(1e-6));
    assertThat(stated.status()).isEqualTo(Status.OPTIMAL);
    assertThat(stated.boundNote()).contains("HiGHS's tree", "1e-7");
    assertThat(stated.plan()).startsWith("core");
  }

  @Test
  void lotSizingConforms() {
    LotSizing lots = new LotSizing(1, 3, 5, 0.85);
    Conformance.assertConforms(lots.builder().divisible(lots).linearSets(lots).build());
  }

  @Test
  void aDearOracleIsAskedInBatchesAndSeldom() {
    AtomicInteger calls = new AtomicInteger();
    LotSizing lots =
        new LotSizing(3, 1000, 20, 0.9) {
          @Override
          public double[] bestResponse(int item, double[] price) {
            throw new AssertionError("a single call");
          }

          @Override
          public List<double[]> bestResponses(int[] items, double[] price) {
            calls.incrementAndGet();
            return Arrays.stream(items).mapToObj(item -> super.bestResponse(item, price)).toList();
          }
        };

    Result<double[]> result =
        Aggopt.solve(lots.builder().effort(1e5).batches(100).build(), alone().gap(5e-3).build());

    assertThat(result.status()).isEqualTo(Status.GAP_REACHED);
    assertThat(result.oracleCalls()).isLessThan(40L * lots.items);
    assertThat(calls.get()).isLessThan(500);
  }

  @Test
  void aGapWithATimeLimitIsSearchedForUntilItIsReached() {
    LotSizing lots = new LotSizing(1, 6, 6, 0.85);
    Problem<double[]> problem = lots.builder().divisible(lots).linearSets(lots).build();
    Settings.Builder idle = alone().effort(1e-3).gap(1e-6);

    assertThat(Aggopt.solve(problem, idle.build()).status()).isEqualTo(Status.CONVERGED);
    assertThat(
            Aggopt.solve(problem, idle.timeLimit(Duration.ofHours(1)).build())
                .relativeGap()
                .orElseThrow())
        .isLessThanOrEqualTo(1e-6);
  }

  @Test
  void aCancelledTreeKeepsItsSolution() {
    LotSizing lots = new LotSizing(1, 20, 12, 0.95);
    Cancellation cancellation = new Cancellation();
    Settings settings =
        alone()
            .prove(true)
            .cancellation(cancellation)
            .listener(
                now -> {
                  if (now.phase().equals("branch")) {
                    new Thread(cancellation::cancel).start();
                  }
                })
            .build();

    Result<double[]> result =
        Aggopt.solve(lots.builder().divisible(lots).linearSets(lots).build(), settings);

    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
  }

  @Test
  void aModelThatLeavesDecisionsOutCannotCertifyAboveASolution() {
    Menu menu = new Menu(2, 6, 3, 3, Menu.Cost.QUADRATIC);
    LinearSets<Integer> dear =
        (agent, set) -> {
          set.constant(1);
          return models(menu).state(agent, set);
        };

    Result<Integer> result =
        Aggopt.solve(menu.bare().toBuilder().linearSets(dear).build(), alone().build());

    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(menu.optimum(Map.of()));
    assertThat(result.status()).isNotEqualTo(Status.OPTIMAL);
    assertThat(result.warnings()).singleElement().asString().contains("check-plugin");
  }

  @Test
  void withoutHighsTheRunGoesOnAndSaysSo() {
    LotSizing lots = new LotSizing(1, 10, 6, 0.8);
    try (MockedStatic<Programme> highs = Mockito.mockStatic(Programme.class)) {
      highs.when(Programme::whyUnavailable).thenReturn(Optional.of("HiGHS cannot be loaded here"));

      Result<double[]> result =
          Aggopt.solve(lots.builder().linearSets(lots).build(), alone().build());
      assertThat(result.excess()).isEmpty();
      assertThat(result.plan()).doesNotContain("core");
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .startsWith("HiGHS cannot be loaded here");

      assertThat(
              Aggopt.solve(new Menu(1, 50, 3, 3, Menu.Cost.QUADRATIC).problem(), alone().build())
                  .warnings())
          .as("a run that does not need HiGHS does not ask for it")
          .isEmpty();
    }
  }
}
