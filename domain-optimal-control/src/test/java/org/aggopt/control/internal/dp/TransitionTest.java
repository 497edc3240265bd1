package org.aggopt.control.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.aggopt.api.device.Dynamics;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.Rooms;
import org.aggopt.control.internal.appliance.Thermostat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionTest {
  private static final double HOURS = 0.25;
  private static final double[][] OUTDOOR = {{-3}};

  @Test
  void theIntegratorFollowsAnExponential() {
    Thermostat home = new Thermostat(2, 0.5, 3, 2.5, Duration.ZERO, Duration.ZERO);
    double steady = -3 + 2 * 2.5 * 3;

    Moves move = move(new IntegratedTransition(home, List.of(4.0), "test", HOURS, OUTDOOR), 1, 20);

    assertThat(20 + move.change[0][0])
        .isCloseTo(steady + (20 - steady) * Math.exp(-HOURS), within(1e-9));
    assertThat(move.power[0]).isCloseTo(3, within(1e-12));
    assertThat(move(home.transition(HOURS, OUTDOOR), 1, 20).change[0][0])
        .isCloseTo(move.change[0][0], within(1e-9));
  }

  @Test
  void theIntegratorFollowsAnOscillatorWithItsEnergyAndCost() {
    Dynamics spring =
        new Dynamics() {
          @Override
          public int controls() {
            return 1;
          }

          @Override
          public void derivative(double[] state, int control, double[] signals, double[] rate) {
            rate[0] = state[1];
            rate[1] = -state[0];
          }

          @Override
          public double power(double[] state, int control, double[] signals) {
            return state[0];
          }

          @Override
          public double costRate(double[] state, int control, double[] signals) {
            return state[0] * state[0];
          }
        };

    Moves move =
        move(new IntegratedTransition(spring, List.of(2.0, 2.0), "test", 2, OUTDOOR), 0, 1, 0);

    assertThat(move.change[0][0]).isCloseTo(Math.cos(2) - 1, within(1e-9));
    assertThat(move.change[1][0]).isCloseTo(-Math.sin(2), within(1e-9));
    assertThat(move.power[0]).isCloseTo(Math.sin(2) / 2, within(1e-9));
    assertThat(move.cost[0]).isCloseTo(1 + Math.sin(4) / 4, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1e-9, 0", "1e-6, 0", "0.1, 293", "1, 1e5"})
  void theErrorIsWithinTheSlackWhateverTheUnitAndTheOrigin(double width, double origin) {
    double change = change(state -> 4 * (origin - state), width, origin + width);

    assertThat(change).isCloseTo(width * Math.expm1(-4), within(StateBounds.SLACK * width / 4));
  }

  /** The level of this tank is (1 − 0.95 t)², but a trial of the whole step goes below 0. */
  @Test
  void aTrialThatLeavesTheDomainIsShortened() {
    assertThat(change(level -> -1.9 * Math.sqrt(level), 1, 1)).isCloseTo(-0.9975, within(1e-9));
  }

  @Test
  void aStateThatReallyLeavesTheDomainIsRefused() {
    for (DoubleUnaryOperator rate :
        List.<DoubleUnaryOperator>of(
            state -> Double.NaN,
            state -> Double.POSITIVE_INFINITY,
            state -> state < 1.5 ? 1 : Double.NaN,
            state -> state == 1 ? 1 : Double.NaN,
            state -> 2 * state * state)) {
      assertThatThrownBy(() -> change(rate, 1, 1))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("test: the device is too stiff");
    }
  }

  @Test
  void aTableIsExactForAffineDynamics() {
    Transition exact =
        new IntegratedTransition(
            new Rooms(3, 4, true), Collections.nCopies(3, 15.0), "test", HOURS, OUTDOOR);
    Transition table =
        new TabulatedTransition(
            exact, new Grid(Collections.nCopies(3, new Interval(15, 30)), 2), 2, OUTDOOR);

    Moves expected = move(exact, 1, 27.1, 21.3, 16.9);
    Moves actual = move(table, 1, 27.1, 21.3, 16.9);

    for (int variable = 0; variable < 3; variable++) {
      assertThat(actual.change[variable][0]).isCloseTo(expected.change[variable][0], within(1e-9));
    }
    assertThat(actual.cost[0]).isCloseTo(expected.cost[0], within(1e-9));
  }

  /** That of one variable in an hour. */
  private static double change(DoubleUnaryOperator law, double width, double start) {
    Dynamics dynamics =
        new Dynamics() {
          @Override
          public int controls() {
            return 1;
          }

          @Override
          public void derivative(double[] state, int control, double[] signals, double[] rate) {
            rate[0] = law.applyAsDouble(state[0]);
          }

          @Override
          public double power(double[] state, int control, double[] signals) {
            return 0;
          }
        };
    Transition hour = new IntegratedTransition(dynamics, List.of(width), "test", 1, OUTDOOR);
    return move(hour, 0, start).change[0][0];
  }

  private static Moves move(Transition transition, int control, double... state) {
    Moves move = new Moves(state.length, 1);
    transition.move(
        0,
        control,
        Arrays.stream(state).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
        1,
        move);
    return move;
  }
}
