package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bound ≤ enumerated optimum ≤ objective, whatever the solver, the cost and the limits. */
class CertificateTest {
  @Property(seed = "1", tries = 1500)
  void bracketsTheOptimum(@ForAll long seed, @ForAll Recipe recipe, @ForAll Menu.Cost cost) {
    Assume.that(!recipe.needsConstants() || cost != Menu.Cost.LOG_SUM_EXP);
    Menu menu = Menu.small(seed, cost);
    Result<Integer> result =
        Aggopt.solve(menu.problem(), recipe.settings().seed(seed).iterations(60).build());
    double optimum = menu.optimum(Map.of());
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-15);
    assertThat(result.objective()).isCloseTo(menu.objective(result.decisions()), within(1e-13));
    if (result.status() == Status.OPTIMAL) {
      assertThat(result.objective()).isCloseTo(optimum, within(1e-9 * Math.abs(optimum) + 1e-15));
    }
  }

  @Property(seed = "2", tries = 1200)
  void holdsUnderLimits(
      @ForAll long seed, @ForAll Recipe recipe, @ForAll Menu.Cost cost, @ForAll boolean bare) {
    Assume.that(!recipe.needsConstants());
    Menu menu = Menu.small(seed, cost);
    Random random = new Random(seed + 1);
    Problem.Builder<Integer> builder =
        bare && !recipe.name().startsWith("MIRROR") ? menu.bare().toBuilder() : menu.builder();
    builder.limit(0, Double.NEGATIVE_INFINITY, random.nextDouble());
    if (menu.dimension > 1) {
      double lower = random.nextDouble();
      builder.limit(1, lower, lower + random.nextDouble());
    }
    Problem<Integer> problem = builder.build();
    Result<Integer> result =
        Aggopt.solve(problem, recipe.settings().seed(seed).iterations(60).build());
    double optimum = menu.optimum(problem.limits());
    boolean met = menu.meets(result.decisions(), problem.limits());
    if (result.status() != Status.INFEASIBLE) {
      assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
      assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-15);
    }
    assertThat(result.objective()).isCloseTo(menu.objective(result.decisions()), within(1e-13));
    assertThat(result.excess().isEmpty()).isEqualTo(met);
    assertThat(Set.of(Status.INFEASIBLE, Status.LIMIT_NOT_MET).contains(result.status()))
        .isEqualTo(!met);
    // An oracle alone cannot name a decision that is the best response to no price.
    if (problem.choices().isPresent()) {
      assertThat(met).isEqualTo(Double.isFinite(optimum));
    }
    assertThat(result.warnings()).isEmpty();
    if (result.status() == Status.INFEASIBLE) {
      Map<Integer, Interval> named = new HashMap<>(problem.limits());
      named.keySet().retainAll(result.conflict());
      assertThat(menu.optimum(named)).isInfinite();
    }
  }

  /** The agents are too many for the moves to try every combination. */
  @Property(seed = "4", tries = 6)
  void holdsWhereChainsMustMeetNarrowLimits(@ForAll long seed) {
    Menu menu = new Menu(seed, 11, 3, 3, Menu.Cost.LINEAR);
    double[] y = menu.aggregate(new Random(seed).ints(11, 0, 3).boxed().toList());
    Problem.Builder<Integer> builder = menu.builder();
    IntStream.range(0, 3).forEach(j -> builder.limit(j, y[j] - 0.02, y[j] + 0.02));
    Problem<Integer> problem = builder.build();
    double optimum = menu.optimum(problem.limits());

    Result<Integer> result = Aggopt.solve(problem, Recipe.AUTO.settings().build());

    Progress moved =
        result.trace().stream()
            .filter(now -> now.phase().equals("moves"))
            .findFirst()
            .orElseThrow();
    assertThat(moved.gap()).as("the chains have met the limits").isPresent();
    assertThat(moved.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
    assertThat(moved.objective()).isBetween(optimum - 1e-12, optimum + 0.05);
    assertThat(result.lowerBound().orElseThrow()).isBetween(optimum - 1e-8, optimum + 1e-15);
  }

  @Property(seed = "3", tries = 200)
  void everyPriceGivesABound(@ForAll long seed, @ForAll Menu.Cost cost) {
    Menu menu = Menu.small(seed, cost);
    double[] anywhere = new Random(seed).doubles(menu.dimension, -3, 3).toArray();
    assertThat(Aggopt.boundAt(menu.bare(), anywhere)).isLessThanOrEqualTo(menu.optimum(Map.of()));
  }

  @ParameterizedTest
  @EnumSource(
      value = Recipe.class,
      names = {"AUTO", "FW.*", "MIRROR.*"},
      mode = EnumSource.Mode.MATCH_ANY)
  void reachesTheRelaxedOptimumOfTheClosedForm(Recipe recipe) {
    // Fifty switches between 0 and the agent's own unit vector; the relaxed optimum clips the
    // target.
    int agents = 50;
    double[] target = new Random(5).doubles(agents, -0.5 / agents, 1.5 / agents).toArray();
    double relaxed =
        Arrays.stream(target)
            .map(t -> Math.pow(t - Math.max(0, Math.min(1.0 / agents, t)), 2))
            .sum();
    Problem<Boolean> problem =
        Problem.builder(agents, Costs.quadratic(target), new Switches(i -> i, 0, 1))
            .choices(agent -> List.of(false, true))
            .build();
    double bound = Aggopt.solve(problem, recipe.settings().build()).lowerBound().orElseThrow();
    assertThat(bound).isBetween(0.9 * relaxed, relaxed);
  }

  @Test
  void staysBelowTheObjectiveWhenAMillionTermsRound() {
    int agents = 1_000_000;
    Problem<Boolean> problem =
        Problem.of(agents, Costs.quadratic(new double[] {7}), new Switches(i -> 0, 0, 0.1));
    Result<Boolean> result = Aggopt.solve(problem);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.trace()).allMatch(p -> p.lowerBound().orElse(0) <= 6.9 * 6.9);
    assertThat(result.objective()).isCloseTo(6.9 * 6.9, within(1e-12));
  }

  @Test
  void aHeuristicOracleIsNeverCertified() {
    Oracle<Boolean> heuristic =
        new Switches(i -> 0, 0, 1) {
          @Override
          public Exactness exactness() {
            return Exactness.HEURISTIC;
          }
        };
    Result<Boolean> result =
        Aggopt.solve(Problem.of(4, Costs.quadratic(new double[] {3}), heuristic));
    assertThat(result.boundKind()).isEqualTo(BoundKind.ESTIMATE);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aLimitOnALargeCoordinateDoesNotLoosenOneOnASmallCoordinate() {
    Oracle<Boolean> oracle =
        new Oracle<>() {
          @Override
          public Boolean start(int agent) {
            return false;
          }

          @Override
          public Boolean bestResponse(int agent, double[] price) {
            return price[1] < 0;
          }

          @Override
          public void contribute(int agent, Boolean on, Contribution out) {
            out.add(0, 1e12);
            out.add(1, on ? 4e-4 : 0);
          }

          @Override
          public Exactness exactness() {
            return Exactness.EXACT;
          }
        };
    Problem<Boolean> problem =
        Problem.builder(4, Costs.linear(new double[] {0, -1}), oracle)
            .limit(0, 0, 2e12)
            .limit(1, 0, 1e-4)
            .build();
    Result<Boolean> result =
        Aggopt.solve(problem, Collections.nCopies(4, true), Settings.builder().build());
    assertThat(result.decisions()).containsExactlyInAnyOrder(true, false, false, false);
    assertThat(result.excess()).isEmpty();
  }

  @Test
  void aBoundedOracleIsCertifiedOnItsBoundAlone() {
    Oracle<Boolean> lazy =
        new Switches(i -> 0, 0, 1) {
          @Override
          public Boolean bestResponse(int agent, double[] price) {
            return false;
          }

          @Override
          public Exactness exactness() {
            return Exactness.BOUNDED;
          }

          @Override
          public double responseBound(int agent, double[] price) {
            return Math.min(0, price[0]);
          }
        };
    Result<Boolean> result = Aggopt.solve(Problem.of(4, Costs.quadratic(new double[] {3}), lazy));
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(result.objective()).isEqualTo(9);
    assertThat(result.lowerBound().orElseThrow()).isCloseTo(9 - 6, within(1e-12));
  }

  @Test
  void aSolutionBelowTheBoundWithdrawsTheCertificate() {
    Oracle<Boolean> liar =
        new Switches(i -> 0, 0, 1) {
          @Override
          public Boolean bestResponse(int agent, double[] price) {
            return false;
          }
        };
    Problem<Boolean> problem = Problem.of(4, Costs.quadratic(new double[] {3}), liar);
    Result<Boolean> result =
        Aggopt.solve(problem, Collections.nCopies(4, true), Recipe.FW.settings().build());
    assertThat(result.objective()).isEqualTo(4);
    assertThat(result.boundKind()).isNotEqualTo(BoundKind.CERTIFIED);
    assertThat(result.warnings()).singleElement().asString().contains("check-plugin");
  }
}
