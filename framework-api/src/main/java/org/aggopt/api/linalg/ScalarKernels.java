package org.aggopt.api.linalg;

/** The kernels as plain loops. */
final class ScalarKernels implements KernelSet {
  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    int k = 0;
    for (; k <= length - STRANDS; k += STRANDS) {
      int i = aFrom + k;
      int j = bFrom + k;
      s0 += a[i] * b[j];
      s1 += a[i + 1] * b[j + 1];
      s2 += a[i + 2] * b[j + 2];
      s3 += a[i + 3] * b[j + 3];
      s4 += a[i + 4] * b[j + 4];
      s5 += a[i + 5] * b[j + 5];
      s6 += a[i + 6] * b[j + 6];
      s7 += a[i + 7] * b[j + 7];
    }
    double sum = ((s0 + s4) + (s1 + s5)) + ((s2 + s6) + (s3 + s7));
    for (; k < length; k++) {
      sum += a[aFrom + k] * b[bFrom + k];
    }
    return sum;
  }

  @Override
  public double weightedSquares(
      double[] a, int aFrom, double[] weights, int weightsFrom, int length) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    int k = 0;
    for (; k <= length - STRANDS; k += STRANDS) {
      int i = aFrom + k;
      int j = weightsFrom + k;
      s0 += a[i] * a[i] * weights[j];
      s1 += a[i + 1] * a[i + 1] * weights[j + 1];
      s2 += a[i + 2] * a[i + 2] * weights[j + 2];
      s3 += a[i + 3] * a[i + 3] * weights[j + 3];
      s4 += a[i + 4] * a[i + 4] * weights[j + 4];
      s5 += a[i + 5] * a[i + 5] * weights[j + 5];
      s6 += a[i + 6] * a[i + 6] * weights[j + 6];
      s7 += a[i + 7] * a[i + 7] * weights[j + 7];
    }
    double sum = ((s0 + s4) + (s1 + s5)) + ((s2 + s6) + (s3 + s7));
    for (; k < length; k++) {
      sum += a[aFrom + k] * a[aFrom + k] * weights[weightsFrom + k];
    }
    return sum;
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
