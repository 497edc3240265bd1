package org.aggopt.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Plan;
import org.aggopt.commitment.internal.model.Profile;
import org.aggopt.commitment.internal.model.Replay;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.oracle.NearestSchedule;
import org.aggopt.commitment.internal.problem.Formulation;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.highs.Programme;
import org.junit.jupiter.api.Test;

/** Against every combination of commitments, each dispatched by the model as it is written. */
class ProofTest {
  private static final int PERIODS = 3;
  private static final int CASES = Integer.getInteger("commitment.systems", 25);

  @Test
  void provesTheEnumeratedOptimumOrThatThereIsNone() {
    assumeTrue(Programme.whyUnavailable().isEmpty());
    int feasible = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<SmallUnit> small = new ArrayList<>();
      while (small.size() < 3) {
        SmallUnit unit = new SmallUnit(random, PERIODS);
        if (commitments(unit).length > 0) {
          small.add(unit);
        }
      }
      Case system = caseOf(small, random);
      double least = least(system, small, new int[small.size()], 0);
      Formulation formulation = new Formulation(system);

      Result<Schedule> result =
          Aggopt.solve(formulation.problem(), Settings.builder().threads(1).prove(true).build());

      boolean solvable = Double.isFinite(least);
      assertThat(result.status())
          .as("seed %d", seed)
          .isEqualTo(solvable ? Status.OPTIMAL : Status.INFEASIBLE);
      assertThat(Replay.fault(system, formulation.plan(result.decisions()))).isEmpty();
      if (solvable) {
        assertThat(Replay.unmetPeriods(system, formulation.plan(result.decisions()))).isEmpty();
        assertThat(result.objective()).as("seed %d", seed).isCloseTo(least, within(1e-6));
        assertThat(result.lowerBound().orElseThrow()).as("seed %d", seed).isLessThan(least + 1e-9);
        feasible++;
      }
    }
    assertThat(feasible).isBetween(CASES / 3, CASES - 1);
  }

  /** The needs are those of a random plan, and half a MW off in some periods. */
  private static Case caseOf(List<SmallUnit> small, Random random) {
    List<ThermalUnit> units = small.stream().map(unit -> unit.unit("G", 1)).toList();
    List<Schedule> schedules = new ArrayList<>();
    for (ThermalUnit unit : units) {
      double[] power = random.doubles(PERIODS, -2, 6).toArray();
      Schedule wish =
          new Schedule(
              Schedule.ofPower(power).commitment(), power, random.doubles(PERIODS).toArray());
      schedules.add(NearestSchedule.to(wish, unit));
    }
    Plan plan = new Plan(schedules, List.of());
    return new Case(
        1,
        Profile.of(PERIODS, t -> plan.power(t) + (random.nextInt(5) == 0 ? 0.5 : 0)),
        Profile.of(PERIODS, plan::reserve),
        units,
        List.of());
  }

  private static int[] commitments(SmallUnit unit) {
    return IntStream.range(0, 1 << PERIODS)
        .filter(on -> Double.isFinite(unit.least(on, new double[2 * PERIODS])))
        .toArray();
  }

  private static double least(Case system, List<SmallUnit> units, int[] chosen, int next) {
    if (next < chosen.length) {
      double least = Double.POSITIVE_INFINITY;
      for (int commitment : commitments(units.get(next))) {
        chosen[next] = commitment;
        least = Math.min(least, least(system, units, chosen, next + 1));
      }
      return least;
    }
    try (Programme programme = new Programme()) {
      for (int t = 0; t < PERIODS; t++) {
        programme.addRow(system.demand().at(t), system.demand().at(t));
      }
      for (int t = 0; t < PERIODS; t++) {
        programme.addRow(system.reserve().at(t), Double.POSITIVE_INFINITY);
      }
      IntStream.range(0, chosen.length).forEach(i -> units.get(i).state(chosen[i], programme));
      return programme.solve(() -> false).objective();
    }
  }
}
