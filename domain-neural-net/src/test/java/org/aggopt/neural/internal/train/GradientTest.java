package org.aggopt.neural.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggopt.neural.Fixtures;
import org.aggopt.neural.internal.model.Activation;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Samples;
import org.aggopt.neural.internal.output.Yardstick;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GradientTest {
  private static final double STEP = 1e-6;

  @ParameterizedTest
  @EnumSource
  void activationsMatchTheLibrary(Activation activation) {
    double[] inputs =
        DoubleStream.concat(
                IntStream.range(-3000, 3000).mapToDouble(k -> k / 71.0),
                DoubleStream.of(-1e200, 1e200))
            .toArray();
    double[] values = inputs.clone();
    activation.apply(values, values.length);
    for (int k = 0; k < inputs.length; k++) {
      assertThat(values[k]).isCloseTo(Fixtures.activate(activation, inputs[k]), within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource
  void lossesMatchPlainLoopsAndGradientsMatchFiniteDifferences(Activation activation) {
    Random random = new Random(1);
    for (Loss loss : Loss.values()) {
      check(activation, loss, 1, random);
    }
    check(activation, Loss.LOGISTIC, 3, random);
    check(activation, Loss.LOGISTIC, 9, random);
  }

  private static void check(Activation activation, Loss loss, int outputs, Random random) {
    // The rows fill two chunks and end in a partial block.
    Samples samples = Fixtures.samples(530, 3, random);
    double[] targets =
        outputs > 1
            ? random.ints(530, 0, outputs).asDoubleStream().toArray()
            : Fixtures.gaussian(530, random);
    Observations rows = new Observations(samples, targets, random.doubles(530).toArray(), outputs);
    Trainer trainer = Fixtures.trainer(5, outputs, activation, loss);
    NeuronSpace space = trainer.space(samples, 3);
    List<Neuron> network = trainer.silent(samples);
    for (boolean inputsMove : new boolean[] {true, false}) {
      NetworkLoss objective =
          new NetworkLoss(space, trainer.cost(rows), network, inputsMove, Fixtures.ONE_THREAD);
      double[] free = Fixtures.gaussian(objective.free(1).length, random);
      network = objective.network(free);
      check(objective, free, plainLoss(space, loss, rows, network));
    }
  }

  @Test
  void descentFindsTheBottomOfRosenbrocksValley() {
    Lbfgs.Objective valley =
        (at, gradient) -> {
          double off = at[1] - at[0] * at[0];
          gradient[0] = 2 * (at[0] - 1) - 400 * at[0] * off;
          gradient[1] = 200 * off;
          return Math.pow(at[0] - 1, 2) + 100 * off * off;
        };
    assertThat(Lbfgs.minimise(valley, new double[] {-1.2, 1}, 80, 0, 20, () -> false))
        .containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(Lbfgs.minimise(valley, new double[] {-1.2, 1}, 80, 0, 20, () -> true))
        .containsExactly(-1.2, 1);
  }

  @Test
  void theLinearModelIsRidgeRegression() {
    double[] inputs = {-1, -1, 1, 1};
    Samples samples = new Samples(4, 1, (row, feature) -> inputs[row]);
    Observations rows = Fixtures.rows(samples, new double[] {0, 2, 6, 8});
    Yardstick model = new Yardstick(rows, Loss.SQUARED.mean(rows, 0), () -> false);
    double slope = 12 / (4 + 0.5);
    assertThat(model.outputs(samples))
        .containsExactly(Arrays.stream(inputs).map(x -> 4 + slope * x).toArray(), within(1e-6));
  }

  private static double plainLoss(
      NeuronSpace space, Loss loss, Observations rows, List<Neuron> network) {
    network.forEach(neuron -> Fixtures.assertFeasible(space, neuron));
    double total = 0;
    for (int row = 0; row < rows.rows(); row++) {
      double[] z =
          IntStream.range(row * rows.outputs(), (row + 1) * rows.outputs())
              .mapToDouble(
                  j ->
                      network.stream()
                          .mapToDouble(n -> Fixtures.output(space, n, j))
                          .average()
                          .orElseThrow())
              .toArray();
      total += rows.weights()[row] * plainLoss(loss, z, rows.targets()[row]);
    }
    return total / Arrays.stream(rows.weights()).sum();
  }

  private static double plainLoss(Loss loss, double[] z, double y) {
    double miss = Math.abs(z[0] - y);
    return switch (loss) {
      case SQUARED -> miss * miss;
      case HUBER -> miss < 0.5 ? miss * miss / 2 : 0.5 * miss - 0.125;
      case LOGISTIC ->
          z.length == 1
              ? Math.log(1 + Math.exp(-y * z[0]))
              : Math.log(Arrays.stream(z).map(Math::exp).sum()) - z[(int) y];
    };
  }

  private static void check(Lbfgs.Objective objective, double[] point, double expected) {
    double[] gradient = new double[point.length];
    assertThat(objective.evaluate(point, gradient)).isCloseTo(expected, within(1e-12));
    for (int k = 0; k < point.length; k++) {
      double[] moved = point.clone();
      moved[k] = point[k] + STEP;
      double above = objective.evaluate(moved, new double[point.length]);
      moved[k] = point[k] - STEP;
      double below = objective.evaluate(moved, new double[point.length]);
      assertThat(gradient[k]).isCloseTo((above - below) / (2 * STEP), within(1e-7));
    }
  }
}
