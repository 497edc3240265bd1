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
