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

  @Override
  public void addProduct(double[] a, double[] b, double[] sum, int rows, int inner, int columns) {
    addProductFrom(0, a, b, sum, rows, inner, columns);
  }

  /** Adds the product's columns from {@code first} on, four entries of a row at a time. */
  static void addProductFrom(
      int first, double[] a, double[] b, double[] sum, int rows, int inner, int columns) {
    for (int row = 0; row < rows; row++) {
      int column = first;
      for (; column <= columns - 4; column += 4) {
        addFourEntries(a, row * inner, inner, b, column, columns, sum, row * columns + column);
      }
      for (; column < columns; column++) {
        for (int k = 0; k < inner; k++) {
          sum[row * columns + column] += a[row * inner + k] * b[k * columns + column];
        }
      }
    }
  }

  private static void addFourEntries(
      double[] a, int aFrom, int inner, double[] b, int column, int columns, double[] sum, int at) {
    double first = sum[at];
    double second = sum[at + 1];
    double third = sum[at + 2];
    double fourth = sum[at + 3];
    for (int k = 0, from = column; k < inner; k++, from += columns) {
      double factor = a[aFrom + k];
      first += factor * b[from];
      second += factor * b[from + 1];
      third += factor * b[from + 2];
      fourth += factor * b[from + 3];
    }
    sum[at] = first;
    sum[at + 1] = second;
    sum[at + 2] = third;
    sum[at + 3] = fourth;
  }
}
