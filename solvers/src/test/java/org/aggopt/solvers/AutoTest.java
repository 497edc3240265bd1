package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.plugin.Solver;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the default solver reaches, and how it treats the code that plugins give it. */
class AutoTest {
  /** Narrow limits, with the default solver's result, which is found once. */
  private static final class Tight {
    static final Menu MENU = new Menu(4, 300, 4, 3, Menu.Cost.LINEAR);
    static final Problem<Integer> PROBLEM =
        MENU.builder().limit(0, 0.6, 0.61).limit(2, 0.3, 0.31).build();
    static final Result<Integer> BY_AUTO = Aggopt.solve(PROBLEM, Recipe.AUTO.settings().build());
  }

  @Test
  void findsTheEnumeratedOptimumOfMostSmallProblemsWithoutATree() {
    int found = 0;
    for (int seed = 0; seed < 100; seed++) {
      Menu menu = new Menu(seed, 6, 3, 3, Menu.Cost.QUADRATIC);
      Result<Integer> result = Aggopt.solve(menu.bare().toBuilder().exactMoves(menu).build());
      assertThat(result.nodes()).isZero();
      found += result.objective() <= menu.optimum(Map.of()) + 1e-12 ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(99);
  }

  @Test
  void aRefinerNeverMakesTheAnswerWorse() {
    for (int seed = 0; seed < 30; seed++) {
      Menu menu = new Menu(seed, 12, 3, 4, Menu.Cost.QUADRATIC);
      Problem.Builder<Integer> builder = menu.bare().toBuilder().exactMoves(menu);
      double without = Aggopt.solve(builder.build()).objective();
      assertThat(
              Aggopt.solve(builder.refiner((decisions, price, search) -> decisions).build())
                  .objective())
          .isLessThanOrEqualTo(without);
    }
  }

  @ParameterizedTest
  @EnumSource
  void beatsThePapersGapWithOnlyTheRequiredMethods(Menu.Cost cost) {
    Menu menu = new Menu(3, 2000, 4, 6, cost);
    // C₁/2N is about 1e-2 here, and the refined bound, of order q/N², about 1e-4.
    assertThat(Aggopt.solve(menu.bare()).gap().orElseThrow()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource(
      value = Recipe.class,
      names = {"AUTO", "SFW", "FW", "FW_CORRECTIVE", "MIRROR"})
  void meetsTightLimitsAndProvesImpossibleOnes(Recipe recipe) {
    Menu menu = Tight.MENU;
    Result<Integer> met =
        recipe == Recipe.AUTO
            ? Tight.BY_AUTO
            : Aggopt.solve(Tight.PROBLEM, recipe.settings().build());
    assertThat(menu.meets(met.decisions(), Tight.PROBLEM.limits())).isTrue();
    double bound = Tight.BY_AUTO.lowerBound().orElseThrow();
    assertThat(met.objective() - bound).isLessThan(recipe == Recipe.AUTO ? 0.005 : 0.03);

    Result<Integer> impossible =
        Aggopt.solve(menu.builder().limit(1, 1.9, 2).build(), recipe.settings().build());
    assertThat(impossible.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(impossible.conflict()).containsExactly(1);
    double most =
        Arrays.stream(menu.contributions)
            .mapToDouble(
                options -> Arrays.stream(options).mapToDouble(g -> g[1]).max().orElseThrow())
            .average()
            .orElseThrow();
    assertThat(impossible.excess().get(1)).isCloseTo(most - 1.9, within(1e-9));
  }

  @Test
  void aLimitThatOnlyTheRelaxationMeetsIsNotCalledInfeasible() {
    Problem<Boolean> problem =
        Problem.builder(2, Costs.quadratic(new double[1]), new Switches(i -> 0, 0, 1))
            .limit(0, 0.2, 0.4)
            .build();
    Result<Boolean> result = Aggopt.solve(problem);
    assertThat(result.status()).isEqualTo(Status.LIMIT_NOT_MET);
    assertThat(result.excess().get(0)).isCloseTo(0.1, within(1e-12));
    assertThat(result.gap()).isEmpty();
  }

  @Test
  void symmetricAgentsAreSharedOutExactly() {
    Problem<Boolean> problem =
        Problem.builder(10_000, Costs.quadratic(new double[] {0.3}), new Switches(i -> 0, -1, 1))
            .symmetric()
            .effort(1000)
            .build();
    Result<Boolean> result = Aggopt.solve(problem);
    assertThat(Collections.frequency(result.decisions(), true)).isEqualTo(6_500);
    assertThat(result.oracleCalls()).isLessThan(10);
  }

  @Test
  void keepsARefinersProposalOnlyIfItIsBetter() {
    Menu menu = new Menu(5, 40, 3, 3, Menu.Cost.QUADRATIC);
    Problem<Integer> idle = menu.builder().refiner((decisions, price, search) -> decisions).build();
    Problem<Integer> harmful =
        menu.builder().refiner((decisions, price, search) -> Collections.nCopies(40, 0)).build();
    assertThat(Aggopt.solve(harmful).decisions()).isEqualTo(Aggopt.solve(idle).decisions());
    Problem<Integer> faulty =
        menu.builder().refiner((decisions, price, search) -> List.of(0)).build();
    assertThatThrownBy(() -> Aggopt.solve(faulty))
        .hasMessageContaining("the refiner did not give one decision");
  }

  @Test
  void aWeakRelaxationIsLeftOut() {
    Menu menu = new Menu(5, 6, 3, 3, Menu.Cost.QUADRATIC);
    List<Integer> best = Aggopt.solve(menu.problem()).decisions();
    Result<Integer> result =
        Aggopt.solve(
            menu.builder().refiner((decisions, price, search) -> best).weakRelaxation().build());
    assertThat(result.decisions()).isEqualTo(best);
    assertThat(result.oracleCalls()).isEqualTo(menu.agents);
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(menu.optimum(Map.of()));
  }

  @Test
  void aWarmStartIsNeverLost() {
    Menu menu = new Menu(6, 60, 3, 3, Menu.Cost.QUADRATIC);
    Result<Integer> first = Aggopt.solve(menu.problem());
    for (Recipe recipe : Recipe.values()) {
      Result<Integer> again =
          Aggopt.solve(menu.problem(), first.decisions(), recipe.settings().iterations(5).build());
      assertThat(again.objective()).isLessThanOrEqualTo(first.objective());
    }
  }

  @Test
  void aThirdPartysSolverOnlyProposes() {
    Solver greedy =
        new Solver() {
          @Override
          public String name() {
            return "greedy";
          }

          @Override
          public <D> void solve(Problem<D> problem, List<D> start, Host<D> host) {
            List<D> decisions = new ArrayList<>(start);
            for (int agent = 0; !host.shouldStop(); agent++) {
              decisions.set(agent, problem.oracle().bestResponse(agent, new double[] {-1}));
              host.propose(decisions);
            }
          }
        };
    Problem<Boolean> problem =
        Problem.of(10, Costs.quadratic(new double[] {0.42}), new Switches(i -> 0, 0, 1));
    Result<Boolean> result =
        Aggopt.solve(problem, Settings.builder().plugin(greedy).iterations(7).build());
    assertThat(result.solver()).isEqualTo("greedy");
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(Collections.frequency(result.decisions(), true)).isEqualTo(4);
  }

  @Test
  void selectionReachesItsConfidence() {
    int agents = 50;
    Menu menu = new Menu(7, agents, 2, 2, Menu.Cost.QUADRATIC);
    List<Mixture<Integer>> halves =
        Collections.nCopies(agents, new Mixture<>(List.of(0, 1), List.of(0.5, 0.5)));
    double[] mean = menu.aggregate(Collections.nCopies(agents, 0));
    double[] other = menu.aggregate(Collections.nCopies(agents, 1));
    double c1 = 0;
    double relaxed = 0;
    for (int agent = 0; agent < agents; agent++) {
      relaxed += (menu.costs[agent][0] + menu.costs[agent][1]) / (2 * agents);
      for (int j = 0; j < 2; j++) {
        c1 +=
            2
                * Math.pow(menu.contributions[agent][0][j] - menu.contributions[agent][1][j], 2)
                / agents;
      }
    }
    Arrays.setAll(mean, j -> (mean[j] + other[j]) / 2);
    relaxed += menu.cost.value(mean);
    for (int seed = 0; seed < 10; seed++) {
      Settings settings = Settings.builder().seed(seed).confidence(0.9999).build();
      assertThat(Aggopt.select(menu.problem(), halves, settings).objective())
          .isLessThan(relaxed + c1 / agents);
    }
  }
}
