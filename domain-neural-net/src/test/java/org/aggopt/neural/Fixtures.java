package org.aggopt.neural;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Workers;
import org.aggopt.neural.internal.model.Activation;
import org.aggopt.neural.internal.model.Ball;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Samples;
import org.aggopt.neural.internal.train.NeuronSpace;
import org.aggopt.neural.internal.train.Trainer;

/** Small seeded data. */
public final class Fixtures {
  public static final Workers ONE_THREAD = Workers.of(1);

  private Fixtures() {}

  public static Samples samples(int rows, int features, Random random) {
    return new Samples(rows, features, (row, feature) -> random.nextGaussian());
  }

  public static double[] gaussian(int length, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  /** A neuron of a network with one output. */
  public static Neuron neuron(double output, double[] weights) {
    return new Neuron(new double[] {output}, weights);
  }

  /** Rows that weigh alike, for a network with one output. */
  public static Observations rows(Samples samples, double[] targets) {
    return new Observations(
        samples, targets, DoubleStream.of(targets).map(target -> 1).toArray(), 1);
  }

  public static Trainer trainer(int neurons, Activation activation, Loss loss) {
    return trainer(neurons, 1, activation, loss);
  }

  public static Trainer trainer(int neurons, int outputs, Activation activation, Loss loss) {
    return new Trainer(
        neurons,
        outputs,
        activation,
        new Ball(activation.inputBound()),
        loss,
        0.5,
        List.of(),
        0,
        ONE_THREAD);
  }

  /** σ, by the library's functions. */
  public static double activate(Activation activation, double z) {
    return switch (activation) {
      case RELU -> Math.max(0, z);
      case TANH -> Math.tanh(z);
      case SIGMOID -> 1 / (1 + Math.exp(-z));
    };
  }

  /** A neuron's σ on a row, without the kernels. */
  public static double hidden(NeuronSpace space, Neuron neuron, int row) {
    double z = neuron.bias();
    for (int k = 0; k < space.samples().width() - 1; k++) {
      z += neuron.weights()[k] * space.samples().get(row, k);
    }
    return activate(space.activation(), z);
  }

  /** What a neuron adds to one coordinate of the aggregate. */
  public static double output(NeuronSpace space, Neuron neuron, int coordinate) {
    return neuron.outputs()[coordinate % space.outputs()]
        * hidden(space, neuron, coordinate / space.outputs());
  }

  public static double rmse(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length)
            .mapToDouble(k -> Math.pow(a[k] - b[k], 2))
            .average()
            .orElseThrow());
  }

  /** What a neuron costs at a price. */
  public static double value(NeuronSpace space, Neuron neuron, double[] price) {
    double value = 0;
    for (int j = 0; j < price.length; j++) {
      value += price[j] * output(space, neuron, j);
    }
    return value;
  }

  public static void assertFeasible(NeuronSpace space, Neuron neuron) {
    assertThat(neuron.strength()).isLessThanOrEqualTo(space.bound());
    assertThat(Ball.norm(neuron.weights()))
        .isLessThanOrEqualTo(space.inputs().radius() * (1 + 1e-15));
  }
}
