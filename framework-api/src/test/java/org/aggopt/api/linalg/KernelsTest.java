package org.aggopt.api.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.aggopt.api.cost.CompensatedSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
  static List<KernelSet> implementations() throws ReflectiveOperationException {
    Class<?> vector = Class.forName("org.aggopt.api.linalg.VectorKernels");
    return List.of(new ScalarKernels(), (KernelSet) vector.getDeclaredConstructor().newInstance());
  }

  @ParameterizedTest
  @MethodSource("implementations")
  void agreeWithExactArithmeticAtEveryLength(KernelSet kernels) {
    SplittableRandom random = new SplittableRandom(2);
    for (int length = 0; length < 70; length++) {
      double[] a = random.doubles(length + 3, -1, 1).toArray();
      double[] b = random.doubles(length + 5, -1, 1).toArray();
      double[] expected = b.clone();
      BigDecimal dot = BigDecimal.ZERO;
      BigDecimal squares = BigDecimal.ZERO;
      for (int k = 0; k < length; k++) {
        BigDecimal product = new BigDecimal(a[k + 2]).multiply(new BigDecimal(b[k + 3]));
        dot = dot.add(product);
        squares = squares.add(product.multiply(new BigDecimal(a[k + 2])));
        expected[k + 3] += 0.3 * a[k + 2];
      }
      assertThat(kernels.dot(a, 2, b, 3, length)).isCloseTo(dot.doubleValue(), within(1e-13));
      assertThat(kernels.weightedSquares(a, 2, b, 3, length))
          .isCloseTo(squares.doubleValue(), within(1e-13));
      Kernels.addScaled(0.3, a, 2, b, 3, length);
      assertThat(b).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("implementations")
  void productsHaveTheBitsOfTheTextbookLoopAtEveryShape(KernelSet kernels) {
    SplittableRandom random = new SplittableRandom(3);
    for (int shape = 0; shape < 10 * 4 * 36; shape++) {
      int rows = shape % 10;
      int inner = shape / 10 % 4 * 3;
      int columns = shape / 40;
      double[] a = random.doubles((long) rows * inner, -1, 1).toArray();
      double[] b = random.doubles((long) inner * columns, -1, 1).toArray();
      double[] sum = random.doubles((long) rows * columns + 2, -1, 1).toArray();
      double[] expected = sum.clone();
      for (int at = 0; at < rows * columns; at++) {
        for (int k = 0; k < inner; k++) {
          expected[at] += a[at / columns * inner + k] * b[k * columns + at % columns];
        }
      }
      kernels.addProduct(a, b, sum, rows, inner, columns);
      assertThat(sum).isEqualTo(expected);
    }
  }

  @Test
  void sumsHaveTheSameBitsEitherWay() throws ReflectiveOperationException {
    KernelSet scalar = implementations().get(0);
    KernelSet vector = implementations().get(1);
    SplittableRandom random = new SplittableRandom(4);
    for (int length = 0; length < 300; length++) {
      double[] a = random.doubles(length + 1, -1, 1).toArray();
      double[] b = random.doubles(length + 2, -1, 1).toArray();
      assertThat(vector.dot(a, 1, b, 2, length)).isEqualTo(scalar.dot(a, 1, b, 2, length));
      assertThat(vector.weightedSquares(a, 1, b, 2, length))
          .isEqualTo(scalar.weightedSquares(a, 1, b, 2, length));
    }
  }

  @Test
  void aStretchIsAddedInItsPlace() {
    double[] sum = {1, 1, 1, 1};
    Kernels.addScaled(2, new double[] {1, 2, 3, 4}, 1, sum, 1, 2);
    assertThat(sum).containsExactly(1, 5, 7, 1);
  }

  @Test
  void theVectorApiIsChosenWhenPresent() {
    assertThat(Kernels.isVectorised()).isTrue();
    assertThat(Tiers.fastest()).isNotInstanceOf(ScalarKernels.class);
  }

  @Test
  void compensatedSumKeepsSmallTerms() {
    CompensatedSum sum = new CompensatedSum();
    for (double term : new double[] {1, 1e100, 1, -1e100}) {
      sum.add(term);
    }
    assertThat(sum.value()).isEqualTo(2);
  }

  @Test
  void sparseAndDenseMatricesAgree() {
    Matrix dense = Matrix.ofColumns(new double[] {1, 0, 2}, new double[] {0, -3, 0});
    Matrix sparse =
        Matrix.sparse(3, new int[] {0, 2, 3}, new int[] {0, 2, 1}, new double[] {1, 2, -3});
    double[] vector = {2, 3, 5};
    for (Matrix matrix : List.of(dense, sparse)) {
      assertThat(matrix.column(1)).containsExactly(0, -3, 0);
      assertThat(matrix.get(2, 0)).isEqualTo(2);
      assertThat(matrix.dot(0, vector)).isEqualTo(12);
      assertThat(matrix.weightedSquares(0, vector)).isEqualTo(22);
    }
  }
}
