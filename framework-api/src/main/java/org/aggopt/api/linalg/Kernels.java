package org.aggopt.api.linalg;

/**
 * Dense vector arithmetic. It runs on the Vector API if the JVM was started with {@code
 * --add-modules jdk.incubator.vector}, and on scalar loops otherwise. Both give the same bits, on
 * every processor.
 */
public final class Kernels {
  private Kernels() {}

  /** {@return whether the Vector API is at hand} */
  public static boolean isVectorised() {
    return Tiers.hasVectors();
  }

  /**
   * Has the vector kernels compiled on a background thread, and returns at once. Scalar loops serve
   * until then. This also happens by itself after some use; a call at start-up only gains time.
   */
  public static void warmUp() {
    Tiers.warmUp();
  }

  /**
   * Multiplies two vectors.
   *
   * @param a a vector
   * @param b a vector at least as long
   * @return Σ a_k b_k
   */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /**
   * Multiplies two stretches.
   *
   * @param a a vector
   * @param aFrom where its stretch starts
   * @param b a vector
   * @param bFrom where its stretch starts
   * @param length the length of both stretches
   * @return Σ a_k b_k
   */
  public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    return Tiers.forLength(length).dot(a, aFrom, b, bFrom, length);
  }

  /**
   * Takes a weighted squared norm of a stretch.
   *
   * @param a a vector
   * @param aFrom where its stretch starts
   * @param weights the weights
   * @param weightsFrom where their stretch starts
   * @param length the length of both stretches
   * @return Σ weights_k a_k²
   */
  public static double weightedSquares(
      double[] a, int aFrom, double[] weights, int weightsFrom, int length) {
    return Tiers.forLength(length).weightedSquares(a, aFrom, weights, weightsFrom, length);
  }

  /**
   * Adds a multiple of one vector to another.
   *
   * @param scale the multiple
   * @param a the vector to add
   * @param sum the vector to add to, at least as long
   */
  public static void addScaled(double scale, double[] a, double[] sum) {
    addScaled(scale, a, 0, sum, 0, a.length);
  }

  /**
   * Adds a multiple of one stretch to another.
   *
   * @param scale the multiple
   * @param a the vector to add
   * @param aFrom where its stretch starts
   * @param sum the vector to add to
   * @param sumFrom where its stretch starts
   * @param length the length of both stretches
   */
  public static void addScaled(
      double scale, double[] a, int aFrom, double[] sum, int sumFrom, int length) {
    if (aFrom == sumFrom) {
      // With one index, the JIT vectorises the loop itself, and better than the Vector API.
      for (int k = aFrom; k < aFrom + length; k++) {
        sum[k] += scale * a[k];
      }
      return;
    }
    for (int k = 0; k < length; k++) {
      sum[sumFrom + k] += scale * a[aFrom + k];
    }
  }

  /**
   * Adds the product of two matrices to a third. Each is stored row after row from index 0. The
   * terms of an entry are added in order, so its bits depend neither on its place in the matrix nor
   * on the Vector API. It is fastest if {@code b} fits in the cache and {@code columns} is a
   * multiple of two vectors: 8, or 16 with AVX-512.
   *
   * @param a {@code rows} by {@code inner}
   * @param b {@code inner} by {@code columns}
   * @param sum {@code rows} by {@code columns}, to add to; neither {@code a} nor {@code b}
   * @param rows the number of rows of the product
   * @param inner the number of terms in each entry
   * @param columns the number of columns of the product
   */
  public static void addProduct(
      double[] a, double[] b, double[] sum, int rows, int inner, int columns) {
    Tiers.fastest().addProduct(a, b, sum, rows, inner, columns);
  }
}
