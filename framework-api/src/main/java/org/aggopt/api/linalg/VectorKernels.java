package org.aggopt.api.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. {@link Kernels} loads this class by name. */
final class VectorKernels implements KernelSet {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    DoubleVector lanes = DoubleVector.zero(SPECIES);
    int k = 0;
    for (; k <= length - LANES; k += LANES) {
      lanes = lanes.add(load(a, aFrom + k).mul(load(b, bFrom + k)));
    }
    double sum = total(lanes.toArray());
    for (; k < length; k++) {
      sum += a[aFrom + k] * b[bFrom + k];
    }
    return sum;
  }

  @Override
  public double weightedSquares(
      double[] a, int aFrom, double[] weights, int weightsFrom, int length) {
    DoubleVector lanes = DoubleVector.zero(SPECIES);
    int k = 0;
    for (; k <= length - LANES; k += LANES) {
      DoubleVector values = load(a, aFrom + k);
      lanes = lanes.add(values.mul(values).mul(load(weights, weightsFrom + k)));
    }
    double sum = total(lanes.toArray());
    for (; k < length; k++) {
      sum += a[aFrom + k] * a[aFrom + k] * weights[weightsFrom + k];
    }
    return sum;
  }

  @Override
  public void addScaled(
      double scale, double[] a, int aFrom, double[] sum, int sumFrom, int length) {
    DoubleVector scales = DoubleVector.broadcast(SPECIES, scale);
    int k = 0;
    for (; k <= length - LANES; k += LANES) {
      load(a, aFrom + k).mul(scales).add(load(sum, sumFrom + k)).intoArray(sum, sumFrom + k);
    }
    for (; k < length; k++) {
      sum[sumFrom + k] += scale * a[aFrom + k];
    }
  }

  @Override
  public void addProduct(double[] a, double[] b, double[] sum, int rows, int inner, int columns) {
    int whole = columns - columns % LANES;
    for (int column = 0; column < whole; column += LANES) {
      int row = 0;
      for (; row <= rows - 4; row += 4) {
        addFourRows(a, row * inner, inner, b, column, columns, sum, row * columns + column);
      }
      for (; row < rows; row++) {
        addOneRow(a, row * inner, inner, b, column, columns, sum, row * columns + column);
      }
    }
    if (whole < columns) {
      ScalarKernels.addProductFrom(whole, a, b, sum, rows, inner, columns);
    }
  }

  /** Keeps a tile of the product in registers: four rows, one vector wide. */
  private static void addFourRows(
      double[] a, int aFrom, int inner, double[] b, int column, int columns, double[] sum, int at) {
    DoubleVector first = load(sum, at);
    DoubleVector second = load(sum, at + columns);
    DoubleVector third = load(sum, at + 2 * columns);
    DoubleVector fourth = load(sum, at + 3 * columns);
    for (int k = 0; k < inner; k++) {
      DoubleVector shared = load(b, k * columns + column);
      first = first.add(shared.mul(a[aFrom + k]));
      second = second.add(shared.mul(a[aFrom + inner + k]));
      third = third.add(shared.mul(a[aFrom + 2 * inner + k]));
      fourth = fourth.add(shared.mul(a[aFrom + 3 * inner + k]));
    }
    first.intoArray(sum, at);
    second.intoArray(sum, at + columns);
    third.intoArray(sum, at + 2 * columns);
    fourth.intoArray(sum, at + 3 * columns);
  }

  private static void addOneRow(
      double[] a, int aFrom, int inner, double[] b, int column, int columns, double[] sum, int at) {
    DoubleVector lanes = load(sum, at);
    for (int k = 0; k < inner; k++) {
      lanes = lanes.add(load(b, k * columns + column).mul(a[aFrom + k]));
    }
    lanes.intoArray(sum, at);
  }

  private static DoubleVector load(double[] values, int from) {
    return DoubleVector.fromArray(SPECIES, values, from);
  }

  /**
   * The order of {@code reduceLanes} changes once the JIT compiles it, and a seeded run with it.
   */
  private static double total(double[] lanes) {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
