package org.aggopt.api.linalg;

/** The kernels as plain loops. */
final class ScalarKernels implements KernelSet {
  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < length; k += 2) {
      even += a[aFrom + k] * b[bFrom + k];
      odd += a[aFrom + k + 1] * b[bFrom + k + 1];
    }
    return k < length ? even + odd + a[aFrom + k] * b[bFrom + k] : even + odd;
  }

  @Override
  public double weightedSquares(
      double[] a, int aFrom, double[] weights, int weightsFrom, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[aFrom + k] * a[aFrom + k] * weights[weightsFrom + k];
    }
    return sum;
  }

  @Override
  public void addScaled(
      double scale, double[] a, int aFrom, double[] sum, int sumFrom, int length) {
    for (int k = 0; k < length; k++) {
      sum[sumFrom + k] += scale * a[aFrom + k];
    }
  }
}
