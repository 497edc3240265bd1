package org.aggopt.api.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. {@link Kernels} loads this class by name. */
final class VectorKernels implements KernelSet {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Whether the strands of a sum fill two vectors, or else one. */
  private static final boolean TWO = 2 * LANES == STRANDS;

  /** A second species would stop the JIT from compiling the first well. */
  private static final boolean SCALAR_SUMS = !TWO && LANES != STRANDS;

  private final ScalarKernels scalar = new ScalarKernels();

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    if (SCALAR_SUMS) {
      return scalar.dot(a, aFrom, b, bFrom, length);
    }
    DoubleVector low = DoubleVector.zero(SPECIES);
    DoubleVector high = low;
    int k = 0;
    for (; k <= length - STRANDS; k += STRANDS) {
      low = low.add(load(a, aFrom + k).mul(load(b, bFrom + k)));
      if (TWO) {
        high = high.add(load(a, aFrom + k + LANES).mul(load(b, bFrom + k + LANES)));
      }
    }
    double sum = total((TWO ? low.add(high) : low).toArray());
    for (; k < length; k++) {
      sum += a[aFrom + k] * b[bFrom + k];
    }
    return sum;
  }

  @Override
  public double weightedSquares(
      double[] a, int aFrom, double[] weights, int weightsFrom, int length) {
    if (SCALAR_SUMS) {
      return scalar.weightedSquares(a, aFrom, weights, weightsFrom, length);
    }
    DoubleVector low = DoubleVector.zero(SPECIES);
    DoubleVector high = low;
    int k = 0;
    for (; k <= length - STRANDS; k += STRANDS) {
      DoubleVector first = load(a, aFrom + k);
      low = low.add(first.mul(first).mul(load(weights, weightsFrom + k)));
      if (TWO) {
        DoubleVector second = load(a, aFrom + k + LANES);
        high = high.add(second.mul(second).mul(load(weights, weightsFrom + k + LANES)));
      }
    }
    double sum = total((TWO ? low.add(high) : low).toArray());
    for (; k < length; k++) {
      sum += a[aFrom + k] * a[aFrom + k] * weights[weightsFrom + k];
    }
    return sum;
  }

  @Override
  public void addProduct(double[] a, double[] b, double[] sum, int rows, int inner, int columns) {
    int whole = columns - columns % (2 * LANES);
    for (int column = 0; column < whole; column += 2 * LANES) {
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

  /** Keeps a tile of the product in registers: four rows, two vectors wide. */
  private static void addFourRows(
      double[] a, int aFrom, int inner, double[] b, int column, int columns, double[] sum, int at) {
    DoubleVector firstLeft = load(sum, at);
    DoubleVector firstRight = load(sum, at + LANES);
    DoubleVector secondLeft = load(sum, at + columns);
    DoubleVector secondRight = load(sum, at + columns + LANES);
    DoubleVector thirdLeft = load(sum, at + 2 * columns);
    DoubleVector thirdRight = load(sum, at + 2 * columns + LANES);
    DoubleVector fourthLeft = load(sum, at + 3 * columns);
    DoubleVector fourthRight = load(sum, at + 3 * columns + LANES);
    for (int k = 0; k < inner; k++) {
      DoubleVector left = load(b, k * columns + column);
      DoubleVector right = load(b, k * columns + column + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, a[aFrom + k]);
      firstLeft = firstLeft.add(left.mul(factor));
      firstRight = firstRight.add(right.mul(factor));
      factor = DoubleVector.broadcast(SPECIES, a[aFrom + inner + k]);
      secondLeft = secondLeft.add(left.mul(factor));
      secondRight = secondRight.add(right.mul(factor));
      factor = DoubleVector.broadcast(SPECIES, a[aFrom + 2 * inner + k]);
      thirdLeft = thirdLeft.add(left.mul(factor));
      thirdRight = thirdRight.add(right.mul(factor));
      factor = DoubleVector.broadcast(SPECIES, a[aFrom + 3 * inner + k]);
      fourthLeft = fourthLeft.add(left.mul(factor));
      fourthRight = fourthRight.add(right.mul(factor));
    }
    firstLeft.intoArray(sum, at);
    firstRight.intoArray(sum, at + LANES);
    secondLeft.intoArray(sum, at + columns);
    secondRight.intoArray(sum, at + columns + LANES);
    thirdLeft.intoArray(sum, at + 2 * columns);
    thirdRight.intoArray(sum, at + 2 * columns + LANES);
    fourthLeft.intoArray(sum, at + 3 * columns);
    fourthRight.intoArray(sum, at + 3 * columns + LANES);
  }

  private static void addOneRow(
      double[] a, int aFrom, int inner, double[] b, int column, int columns, double[] sum, int at) {
    DoubleVector left = load(sum, at);
    DoubleVector right = load(sum, at + LANES);
    for (int k = 0; k < inner; k++) {
      DoubleVector factor = DoubleVector.broadcast(SPECIES, a[aFrom + k]);
      left = left.add(load(b, k * columns + column).mul(factor));
      right = right.add(load(b, k * columns + column + LANES).mul(factor));
    }
    left.intoArray(sum, at);
    right.intoArray(sum, at + LANES);
  }

  private static DoubleVector load(double[] values, int from) {
    return DoubleVector.fromArray(SPECIES, values, from);
  }

  /** The order of {@code reduceLanes} is not fixed: it changes once the JIT compiles it. */
  private static double total(double[] lanes) {
    for (int lane = STRANDS / 2; lane < lanes.length; lane++) {
      lanes[lane - STRANDS / 2] += lanes[lane];
    }
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }
}
