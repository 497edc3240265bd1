package org.aggopt.api.linalg;

/**
 * Dense vector arithmetic. It runs on the Vector API if the JVM was started with {@code
 * --add-modules jdk.incubator.vector}, and on scalar loops otherwise. The two may round
 * differently; each gives the same bits on every call.
 */
public final class Kernels {
  /** Below this length, a scalar loop is faster. */
  private static final int SHORT = 32;

  private static final ScalarKernels SCALAR = new ScalarKernels();
  private static final KernelSet LONG = choose();

  private Kernels() {}

  /** {@return whether the Vector API is in use} */
  public static boolean isVectorised() {
    return LONG != SCALAR;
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
    return length < SHORT
        ? SCALAR.dot(a, aFrom, b, bFrom, length)
        : LONG.dot(a, aFrom, b, bFrom, length);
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
    return length < SHORT
        ? SCALAR.weightedSquares(a, aFrom, weights, weightsFrom, length)
        : LONG.weightedSquares(a, aFrom, weights, weightsFrom, length);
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
    if (length < SHORT) {
      SCALAR.addScaled(scale, a, aFrom, sum, sumFrom, length);
    } else {
      LONG.addScaled(scale, a, aFrom, sum, sumFrom, length);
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
    LONG.addProduct(a, b, sum, rows, inner, columns);
  }

  private static KernelSet choose() {
    try {
      // The command line adds the module after start-up, so it need not be in the boot layer.
      Class.forName("jdk.incubator.vector.DoubleVector");
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
          .asSubclass(KernelSet.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError absentOrIncompatible) {
      return SCALAR;
    }
  }
}
