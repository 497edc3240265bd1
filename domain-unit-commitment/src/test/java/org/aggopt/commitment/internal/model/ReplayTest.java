package org.aggopt.commitment.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.aggopt.commitment.internal.model.ThermalUnit.InitialState;
import org.aggopt.commitment.internal.model.ThermalUnit.Ramps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
  private static final ThermalUnit UNIT =
      new ThermalUnit(
          "G",
          10,
          50,
          new Ramps(20, 25, 15, 30),
          3,
          2,
          false,
          new InitialState(true, 35, 2, 0),
          new ProductionCurve(new double[] {0, 40}, new double[] {5, 45}),
          new StartupCosts(new int[] {2}, new double[] {7}, 0));

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Schedule schedule(String power, String reserve) {
    return new Schedule(
        Schedule.ofPower(numbers(power)).commitment(), numbers(power), numbers(reserve));
  }

  @ParameterizedTest
  @CsvSource({
    "30 0 0 15, 0 0 0 0, ''",
    "50 25 45 50, 0 25 0 0, ''",
    "45 45 45 45, 0 6 0 0, G leaves its range in period 2",
    "20 9 20 20, 0 0 0 0, G leaves its range in period 2",
    "30 0 0 0, 0 0 1 0, G leaves its range in period 3",
    "20 35 35 35, 0 6 0 0, G ramps up too fast in period 2",
    "50 24 24 24, 0 0 0 0, G ramps down too fast in period 2",
    "30 0 0 12, 0 0 0 4, G passes its start-up limit in period 4",
    "30 0 0 0, 1 0 0 0, G stops from above its shut-down limit in period 2",
    "0 0 0 0, 0 0 0 0, G stops before its minimum up time in period 1",
    "30 0 10 10, 0 0 0 0, G starts before its minimum down time in period 3"
  })
  void findsEachBrokenRule(String power, String reserve, String fault) {
    assertThat(Replay.fault(UNIT, schedule(power, reserve)).orElse("")).isEqualTo(fault);
  }

  @Test
  void findsThePeriodsThatAreNotMet() {
    Renewable wind = new Renewable("W", new Profile(0, 0, 0, 2), new Profile(5, 5, 5, 5));
    Case system =
        new Case(
            1, new Profile(35, 35, 35, 31), new Profile(2, 2, 2, 2), List.of(UNIT), List.of(wind));
    Plan plan =
        new Plan(
            List.of(schedule("30 31 30 30", "2 2 1 3")), List.of(Schedule.ofPower(5, 5, 5, 1)));
    assertThat(Replay.unmetPeriods(system, plan)).containsExactly(1, 2);
    assertThat(Replay.fault(system, plan)).contains("W leaves its range in period 4");
  }
}
