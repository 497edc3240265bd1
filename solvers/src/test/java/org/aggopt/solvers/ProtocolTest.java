package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.isA;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.engine.Shards;
import org.aggopt.solvers.internal.engine.Simulator;
import org.aggopt.solvers.internal.protocol.Blend;
import org.aggopt.solvers.internal.protocol.Measure;
import org.aggopt.solvers.internal.protocol.Respond;
import org.aggopt.solvers.internal.protocol.Sample;
import org.aggopt.solvers.internal.protocol.Switch;
import org.aggopt.solvers.internal.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.InOrder;

/** What passes between the operator and the agents. */
class ProtocolTest {
  @TempDir Path folder;

  private static <D> Shards shardsOf(Problem<D> problem) {
    Agents<D> agents = new Agents<>(problem, () -> false);
    return mock(Shards.class, delegatesTo(new LocalShards<>(agents, agents::start, Workers.of(1))));
  }

  @Test
  void sfwSamplesThenSwitchesAndAsksAllAgentsOnlyForTheBound() {
    Problem<Integer> problem = new Menu(1, 30, 3, 2, Menu.Cost.QUADRATIC).problem();
    Shards shards = shardsOf(problem);
    Run.remote(problem, Recipe.SFW.settings().iterations(3).build(), stop -> shards).solve();
    InOrder order = inOrder(shards);
    order.verify(shards).ask(Measure.CURRENT);
    for (int k = 0; k < 3; k++) {
      order.verify(shards).ask(isA(Sample.class));
      order.verify(shards).tell(isA(Switch.class));
    }
    order.verify(shards, times(2)).ask(isA(Respond.class));
    order.verify(shards).ask(Measure.BEST);
    verify(shards, times(2)).ask(isA(Respond.class));
  }

  @Test
  void autoOnAClusterNeedsFewRoundsAndLeavesTheDecisionsThere() {
    Menu menu = new Menu(2, 2000, 4, 5, Menu.Cost.QUADRATIC);
    Shards shards = shardsOf(menu.problem());
    Result<Integer> result =
        Run.remote(menu.problem(), Settings.defaults(), stop -> shards).solve();
    verify(shards, never()).tell(isA(Blend.class));
    assertThat(result.iterations()).isLessThan(100);
    assertThat(result.gap().orElseThrow()).isLessThan(1e-3);
    assertThatThrownBy(result::decisions).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void autoOnAClusterAimsInsideALimitThatSelectionWouldBreak() {
    Menu menu = new Menu(3, 3000, 4, 12, Menu.Cost.LINEAR);
    Problem.Builder<Integer> limited = menu.builder();
    IntStream.range(0, 12).forEach(j -> limited.limit(j, 0.45, 0.55));
    Problem<Integer> problem = limited.build();
    Result<Integer> result =
        Run.remote(problem, Settings.defaults(), stop -> shardsOf(problem)).solve();
    assertThat(result.excess()).isEmpty();
    assertThat(result.gap().orElseThrow()).isLessThan(0.1);
  }

  @Test
  void sfwCallsOnlyTheOraclesOfThoseWhoSwitch() {
    int agents = 2000;
    Problem<Integer> problem = new Menu(4, agents, 2, 2, Menu.Cost.QUADRATIC).problem();
    Result<Integer> lazy = Aggopt.solve(problem, Recipe.SFW.settings().build());
    double expected = 2.0 * agents * (Math.log(2 * agents) - 0.42) + 11 * agents;
    assertThat((double) lazy.oracleCalls()).isCloseTo(expected, within(0.03 * expected));
    Result<Integer> eager =
        Aggopt.solve(problem, Recipe.SFW_STOPPING_RULE.settings().iterations(5).build());
    assertThat(eager.oracleCalls()).isEqualTo((5L + 2) * agents);
  }

  @Test
  @SuppressWarnings("unchecked")
  void symmetricAgentsAnswerEachPriceOnce() {
    Oracle<Boolean> oracle = mock(Oracle.class, delegatesTo(new Switches(i -> 0, -1, 1)));
    Problem<Boolean> problem =
        Problem.builder(100, Costs.quadratic(new double[] {0.3}), oracle).symmetric().build();
    Aggopt.solve(problem, Recipe.FW.settings().iterations(7).samples(1).build());
    verify(oracle, times(7)).bestResponse(anyInt(), any());
  }

  @ParameterizedTest
  @EnumSource(
      value = Recipe.class,
      names = {"SFW", "SFW_STOPPING_RULE", "FW", "FW_CORRECTIVE", "MIRROR"})
  void theTranscriptDoesNotGrowWithTheAgents(Recipe recipe) throws IOException {
    Pattern number = Pattern.compile("-?\\d[\\d.E-]*");
    for (int agents : new int[] {500, 5000}) {
      Path file = folder.resolve("transcript" + agents);
      Problem<Integer> problem = new Menu(5, agents, 3, 2, Menu.Cost.QUADRATIC).problem();
      Settings.Builder settings = recipe.settings().iterations(6);
      Result<Integer> recorded = Aggopt.solve(problem, settings.transcript(file).build());
      assertThat(recorded.decisions())
          .isEqualTo(Aggopt.solve(problem, recipe.settings().iterations(6).build()).decisions());
      // The longest message holds 16 samples' sums, of 2 coordinates and a private cost each.
      assertThat(Files.readAllLines(file))
          .hasSizeGreaterThan(12)
          .allMatch(line -> number.matcher(line).results().count() <= 16 * 3);
    }
  }

  /** The short run fails only when the file is closed, and the long one in mid-solve. */
  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void aTranscriptOnAFullDiskCostsOnlyAWarning(int iterations) {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full));
    Problem<Integer> problem = new Menu(5, 30, 3, 2, Menu.Cost.QUADRATIC).problem();
    Settings.Builder settings = Recipe.SFW.settings().iterations(iterations);
    Result<Integer> plain = Aggopt.solve(problem, settings.build());

    Result<Integer> result = Aggopt.solve(problem, settings.transcript(full).build());

    assertThat(result.decisions()).isEqualTo(plain.decisions());
    assertThat(result.warnings()).singleElement().asString().contains("/dev/full", "cut short");
  }

  /** Algorithm 2 as the paper prints it, with all N responses, on the same Bernoulli draws. */
  @Property(seed = "6", tries = 30)
  void sfwIsAlgorithm2(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int samples) {
    Menu menu = new Menu(seed, 25, 3, 3, Menu.Cost.QUADRATIC);
    List<Integer> x = Collections.nCopies(menu.agents, 0);
    List<Double> values = new ArrayList<>();
    for (int k = 0; k < 50; k++) {
      double[] price = new double[menu.dimension];
      menu.cost.gradient(menu.aggregate(x), price);
      List<Integer> responses =
          IntStream.range(0, menu.agents).mapToObj(i -> menu.bestResponse(i, price)).toList();
      List<List<Integer>> drawn = new ArrayList<>();
      for (int j = 0; j < samples; j++) {
        List<Integer> sample = new ArrayList<>(x);
        new Simulator(seed)
            .fork("sfw".hashCode())
            .fork(k)
            .fork(j)
            .bernoulli(0, menu.agents, 2.0 / (k + 2), i -> sample.set(i, responses.get(i)));
        drawn.add(sample);
      }
      x = Collections.min(drawn, Comparator.comparingDouble(menu::objective));
      values.add(menu.objective(x));
    }
    List<Double> seen = new ArrayList<>();
    Settings.Builder settings = Recipe.SFW.settings().seed(seed).samples(samples);
    Aggopt.solve(
        menu.problem(), settings.listener(progress -> seen.add(progress.iterateValue())).build());
    for (int k = 0; k < 50; k++) {
      assertThat(seen.get(k + 1)).isCloseTo(values.get(k), within(1e-12));
    }
  }

  @Test
  void geometricSkipsVisitEachAgentWithTheRightProbability() {
    int[] visits = new int[20];
    for (int draw = 0; draw < 20_000; draw++) {
      new Simulator(7).fork(draw).bernoulli(0, visits.length, 0.15, agent -> visits[agent]++);
    }
    // Four standard deviations of a binomial count.
    assertThat(Arrays.stream(visits))
        .allMatch(count -> Math.abs(count - 3000) < 4 * Math.sqrt(3000 * 0.85));
  }
}
