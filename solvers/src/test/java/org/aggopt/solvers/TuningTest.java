package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.junit.jupiter.api.Test;

/** The trial solves that an instance is lent, against enumeration. */
class TuningTest {
  @Test
  void aTrialBeatsItsStartAndAFullOneBoundsTheOptimum() {
    Menu menu = new Menu(1, 6, 3, 2, Menu.Cost.QUADRATIC);
    List<Integer> start = Collections.nCopies(menu.agents, 0);
    Tuner tuner = new Tuner(menu.problem(), start, new ArrayList<>());

    assertThat(Aggopt.tune(tuner, Settings.defaults())).isSameAs(tuner);

    assertThat(tuner.results()).hasSize(2);
    for (Result<Integer> result : tuner.results()) {
      assertThat(result.objective())
          .isCloseTo(menu.objective(result.decisions()), within(1e-12))
          .isLessThan(menu.objective(start));
    }
    assertThat(tuner.results().get(0).lowerBound().orElseThrow())
        .isLessThanOrEqualTo(menu.optimum(Map.of()));
  }

  private record Tuner(Problem<Integer> problem, List<Integer> start, List<Result<Integer>> results)
      implements Instance<Integer> {
    @Override
    public List<AgentTable<Integer>> tables() {
      return List.of();
    }

    @Override
    public Instance<Integer> tune(Trials trials) {
      results.add(trials.solve(problem, start));
      results.add(trials.improve(problem, start));
      return this;
    }
  }
}
