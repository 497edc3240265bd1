package org.aggopt.api.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.aggopt.api.linalg.Kernels;
import org.junit.jupiter.api.Test;

class BoxQuadraticTest {
  /** F is convex, so a point is best if no slope leads into the box. Some columns are dependent. */
  @Test
  void endsWhereNoSlopeLeadsIntoTheBox() {
    Random random = new Random(1);
    for (int draw = 0; draw < 300; draw++) {
      int size = 1 + random.nextInt(8);
      int rows = 1 + random.nextInt(10);
      double[] target = random.doubles(rows, -3, 3).toArray();
      double[][] columns = new double[size][];
      Arrays.setAll(columns, i -> random.doubles(rows, -1, 1).toArray());
      double[][] gram = new double[size][size];
      double[] slopes = new double[size];
      for (int i = 0; i < size; i++) {
        double[] column = columns[i];
        Arrays.setAll(gram[i], j -> Kernels.dot(column, columns[j]));
        slopes[i] = -2 * Kernels.dot(column, target);
      }
      double[] lower = random.ints(size, -2, 1).asDoubleStream().toArray();
      double[] upper =
          random.ints(size, 0, 3).mapToDouble(k -> k == 2 ? Double.POSITIVE_INFINITY : k).toArray();
      double[] x = new double[size];

      new BoxQuadratic(gram, lower, upper, x, slopes, 1e-12).minimise(0, work -> {}, () -> false);

      for (int i = 0; i < size; i++) {
        double slope = 2 * (Kernels.dot(gram[i], x) - Kernels.dot(columns[i], target));
        assertThat(x[i]).isBetween(lower[i], upper[i]);
        assertThat(x[i] == (slope > 0 ? lower[i] : upper[i]) ? 0 : slope).isBetween(-1e-7, 1e-7);
      }
    }
  }
}
