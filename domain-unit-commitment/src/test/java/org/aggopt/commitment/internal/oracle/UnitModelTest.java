package org.aggopt.commitment.internal.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.commitment.SmallUnit;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Replay;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.highs.Solution;
import org.junit.jupiter.api.Test;

class UnitModelTest {
  private static final int CASES = Integer.getInteger("commitment.cases", 200);

  /** A unit's model, in which each variable costs its private cost plus the price's charge. */
  private static final class Priced implements LinearSet {
    final Programme programme = new Programme().option("mip_rel_gap", 0.0);
    final List<Consumer<double[]>> rowChecks = new ArrayList<>();
    final double[] price;

    Priced(double[] price) {
      this.price = price;
    }

    @Override
    public int continuous(double lower, double upper, double cost) {
      int column = programme.addColumn(lower, upper, cost);
      rowChecks.add(point -> assertThat(point[column]).isBetween(lower - 1e-9, upper + 1e-9));
      return column;
    }

    @Override
    public int whole(double lower, double upper, double cost) {
      int column = continuous(lower, upper, cost);
      programme.setWhole(column, true);
      return column;
    }

    @Override
    public void row(double lower, double upper, int[] variables, double[] coefficients) {
      int row = programme.addRow(lower, upper);
      for (int k = 0; k < variables.length; k++) {
        programme.add(row, variables[k], coefficients[k]);
      }
      rowChecks.add(
          point ->
              assertThat(
                      IntStream.range(0, variables.length)
                          .mapToDouble(k -> coefficients[k] * point[variables[k]])
                          .sum())
                  .isBetween(lower - 1e-9, upper + 1e-9));
    }

    @Override
    public void exclusive(int one, int other) {
      throw new AssertionError("a unit has no exclusive pair");
    }

    @Override
    public Contribution perUnit(int variable) {
      return (coordinate, value) ->
          programme.setCost(variable, programme.cost(variable) + price[coordinate] * value);
    }

    @Override
    public Contribution constant(double cost) {
      throw new AssertionError("a unit has no constant");
    }

    /** The cost of a point, which must be in the model. */
    double cost(double[] point) {
      assertThat(point).hasSize(programme.columns());
      rowChecks.forEach(check -> check.accept(point));
      return IntStream.range(0, point.length).mapToDouble(j -> programme.cost(j) * point[j]).sum();
    }
  }

  @Test
  void holdsEveryScheduleAndNoBetterWholePoint() {
    assumeTrue(Programme.whyUnavailable().isEmpty());
    int feasible = 0;
    int tight = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int periods = 1 + random.nextInt(10);
      ThermalUnit unit = new SmallUnit(random, periods).unit("unit " + seed, 1 + 0.3 * (seed % 2));
      double[] price = UnitOracleTest.price(random, periods);
      Prices prices = new Prices(price);
      Optional<Schedule> best = UnitOracle.bestSchedule(unit, Fixings.of(unit, periods), prices);
      if (best.isEmpty()) {
        continue;
      }
      double least = unit.cost(best.get()) - prices.revenue(best.get());
      Priced set = new Priced(price);
      try (Programme programme = set.programme) {
        UnitModel model = new UnitModel(unit, periods, 1, set);
        assertThat(set.cost(model.point(best.get())))
            .as(unit.name())
            .isCloseTo(least, within(1e-8));
        assertThat(model.decision(model.point(best.get())).hasCommitmentOf(best.get())).isTrue();

        Solution whole = programme.solve(() -> false);
        Schedule found = model.decision(whole.point());
        assertThat(whole.objective()).as(unit.name()).isCloseTo(least, within(1e-4));
        assertThat(unit.cost(found) - prices.revenue(found)).isCloseTo(least, within(1e-4));

        for (int draw = 0; draw < 10; draw++) {
          Schedule near = model.decision(random.doubles(programme.columns(), -1, 2).toArray());
          assertThat(Replay.fault(unit, near)).isEmpty();
          assertThat(set.cost(model.point(near)))
              .as(unit.name())
              .isCloseTo(unit.cost(near) - prices.revenue(near), within(1e-8));
        }

        IntStream.range(0, programme.columns()).forEach(j -> programme.setWhole(j, false));
        tight += programme.solve(() -> false).objective() > least - 1e-6 ? 1 : 0;
        feasible++;
      }
    }
    assertThat(feasible).isGreaterThan(CASES / 2);
    assertThat(tight).as("relaxations with no gap").isGreaterThan(feasible * 9 / 10);
  }
}
