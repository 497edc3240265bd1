package org.aggopt.api.linalg;

/** One implementation of the operations of {@link Kernels}. */
interface KernelSet {
  double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

  double weightedSquares(double[] a, int aFrom, double[] weights, int weightsFrom, int length);

  void addScaled(double scale, double[] a, int aFrom, double[] sum, int sumFrom, int length);

  void addProduct(double[] a, double[] b, double[] sum, int rows, int inner, int columns);
}
