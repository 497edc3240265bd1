package org.aggopt.neural.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One agent's decision: the function a ↦ c σ(⟨w, a⟩ + b) of a standardised row. The output weight c
 * has an entry for each of the network's outputs. Immutable.
 */
public final class Neuron {
  private final double[] outputs;
  private final double[] weights;

  /** Takes over both arrays; {@code weights} holds w and then b / {@link Samples#BIAS_INPUT}. */
  public Neuron(double[] outputs, double[] weights) {
    for (int k = 0; k < outputs.length; k++) {
      outputs[k] += 0.0; // −0 becomes 0, so that equal neurons are equal
    }
    this.outputs = outputs;
    this.weights = weights;
  }

  public static Neuron of(double[] outputs, double[] inputWeights, double bias) {
    double[] weights = Arrays.copyOf(inputWeights, inputWeights.length + 1);
    weights[inputWeights.length] = bias / Samples.BIAS_INPUT;
    return new Neuron(outputs, weights);
  }

  /** The output weights c; not to be changed. */
  public double[] outputs() {
    return outputs;
  }

  /** ‖c‖, which the weight bound limits. */
  public double strength() {
    return outputs.length == 1 ? Math.abs(outputs[0]) : Ball.norm(outputs);
  }

  /** The weights of a row of {@link Samples}, the bias input included; not to be changed. */
  public double[] weights() {
    return weights;
  }

  /** A copy of w. */
  public double[] inputWeights() {
    return Arrays.copyOf(weights, weights.length - 1);
  }

  public double bias() {
    return weights[weights.length - 1] * Samples.BIAS_INPUT;
  }

  /** The same neuron with its output weights multiplied. */
  public Neuron times(double factor) {
    return new Neuron(Ball.scaled(factor, outputs), weights);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Neuron that
        && Arrays.equals(outputs, that.outputs)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(outputs) + Arrays.hashCode(weights);
  }

  @Override
  public String toString() {
    return Arrays.toString(outputs) + " * " + Arrays.toString(weights);
  }
}
