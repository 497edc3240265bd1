package org.aggopt.neural.internal.output;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.neural.internal.model.MeanLoss;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Samples;
import org.aggopt.neural.internal.train.Lbfgs;

/**
 * The yardstick: a linear model under the network's loss. A ridge of ‖w‖²/2 beside the summed loss
 * keeps it defined when classes are separable or columns outnumber rows.
 */
public final class Yardstick {
  private static final int PASSES = 300;
  private static final double TOLERANCE = 1e-6;
  private static final int PATIENCE = 3;

  /** The weights of each output. */
  private final double[][] weights;

  private final boolean finished;

  /** Fits the model, unless it must stop. */
  public Yardstick(Observations rows, MeanLoss cost, BooleanSupplier stop) {
    int width = rows.samples().width();
    Lbfgs.Objective loss = (point, gradient) -> evaluate(rows, cost, split(point, width), gradient);
    double[] start = new double[rows.outputs() * width];
    weights = split(Lbfgs.minimise(loss, start, PASSES, TOLERANCE, PATIENCE, stop), width);
    finished = !stop.getAsBoolean();
  }

  /** Whether the fit ran to its end; if not, it is no fair yardstick. */
  boolean isFinished() {
    return finished;
  }

  /** Gives the outputs, row after row. */
  public double[] outputs(Samples samples) {
    double[] outputs = new double[samples.rows() * weights.length];
    Arrays.setAll(outputs, at -> samples.dot(at / weights.length, weights[at % weights.length]));
    return outputs;
  }

  private static double evaluate(
      Observations rows, MeanLoss cost, double[][] weights, double[] gradient) {
    Samples samples = rows.samples();
    double[][] slopes = new double[weights.length][samples.width()];
    double[] sums = new double[weights.length];
    double value = 0;
    for (int row = 0; row < samples.rows(); row++) {
      value += addRow(samples, row, cost, weights, sums, slopes);
    }
    int features = samples.width() - 1;
    double ridge = 1.0 / samples.rows();
    for (int k = 0; k < weights.length; k++) {
      value += ridge / 2 * Kernels.dot(weights[k], 0, weights[k], 0, features);
      Kernels.addScaled(ridge, weights[k], 0, slopes[k], 0, features);
      System.arraycopy(slopes[k], 0, gradient, k * samples.width(), samples.width());
    }
    return value;
  }

  private static double addRow(
      Samples samples,
      int row,
      MeanLoss cost,
      double[][] weights,
      double[] sums,
      double[][] slopes) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] = samples.dot(row, weights[k]);
    }
    double loss = cost.price(row, sums, 0);
    for (int k = 0; k < sums.length; k++) {
      samples.addRow(row, sums[k], slopes[k]);
    }
    return loss;
  }

  private static double[][] split(double[] point, int width) {
    return IntStream.range(0, point.length / width)
        .mapToObj(k -> Arrays.copyOfRange(point, k * width, (k + 1) * width))
        .toArray(double[][]::new);
  }
}
