package org.aggopt.api.linalg;

/** One implementation of the operations of {@link Kernels}. All give the same bits. */
interface KernelSet {
  /**
   * Term k of a long sum goes to strand k mod 8. Strands four apart are added, then those sums in
   * pairs, and last the terms left over.
   */
  int STRANDS = 8;

  double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

  double weightedSquares(double[] a, int aFrom, double[] weights, int weightsFrom, int length);

  void addProduct(double[] a, double[] b, double[] sum, int rows, int inner, int columns);
}
