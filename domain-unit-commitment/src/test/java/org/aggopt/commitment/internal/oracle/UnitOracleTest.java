package org.aggopt.commitment.internal.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.aggopt.api.problem.Interval;
import org.aggopt.commitment.SmallUnit;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Replay;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.junit.jupiter.api.Test;

class UnitOracleTest {
  private static final int CASES = Integer.getInteger("commitment.cases", 3_000);
  private static final double[] SIZES = {1, 0.1, 1e-3, 137.3};

  @Test
  void matchesEnumerationOfTheModelAsWritten() {
    int feasible = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int periods = 1 + random.nextInt(8);
      SmallUnit small = new SmallUnit(random, periods);
      double size = SIZES[seed % SIZES.length];
      ThermalUnit unit = small.unit("unit " + seed, size);
      double[] price = price(random, periods);
      Prices prices = new Prices(Arrays.stream(price).map(value -> value / size).toArray());
      Fixings fixings = Fixings.of(unit, periods);
      int on = 0;
      int off = 0;
      for (int k = random.nextInt(3); k > 0; k--) {
        int period = random.nextInt(periods);
        boolean state = random.nextBoolean();
        fixings = fixings.with(period, state);
        on |= state ? 1 << period : 0;
        off |= state ? 0 : 1 << period;
      }
      double least = Double.POSITIVE_INFINITY;
      for (int commitment = 0; commitment < 1 << periods; commitment++) {
        double cost = small.least(commitment, price);
        if (Double.isFinite(cost)) {
          boolean[] states = new boolean[periods];
          for (int t = 0; t < periods; t++) {
            states[t] = ((commitment >> t) & 1) == 1;
          }
          Schedule dispatched = UnitOracle.bestDispatch(unit, states, prices).orElseThrow();
          assertCosts(unit, dispatched, prices, cost);
          least =
              (commitment & on) == on && (commitment & off) == 0 ? Math.min(least, cost) : least;
        }
      }
      Optional<Schedule> best = UnitOracle.bestSchedule(unit, fixings, prices);
      assertThat(best.isPresent()).as(unit.name()).isEqualTo(Double.isFinite(least));
      if (best.isPresent()) {
        assertThat(fixings.allow(best.get())).as(unit.name()).isTrue();
        assertCosts(unit, best.get(), prices, least);
        feasible++;
      }
    }
    assertThat(feasible).isBetween(CASES / 2, CASES - CASES / 10);
  }

  static double[] price(Random random, int periods) {
    double[] price = new double[2 * periods];
    double reserve = random.nextInt(3);
    for (int t = 0; t < periods; t++) {
      price[t] = -2 + 5 * random.nextGaussian();
      price[periods + t] = reserve * (random.nextGaussian() - 1);
    }
    return random.nextBoolean() ? price : Arrays.stream(price).map(Math::rint).toArray();
  }

  private static void assertCosts(ThermalUnit unit, Schedule schedule, Prices prices, double cost) {
    assertThat(Replay.fault(unit, schedule)).isEmpty();
    assertThat(unit.cost(schedule) - prices.revenue(schedule))
        .as(unit.name())
        .isCloseTo(cost, within(1e-9));
    for (int t = 0; t < schedule.periods(); t++) {
      Interval range = unit.outputRange(t);
      assertThat(schedule.power(t))
          .as(unit.name())
          .isBetween(range.lower() - 1e-9, range.upper() - schedule.reserve(t) + 1e-9);
    }
  }
}
