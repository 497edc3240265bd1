package org.aggopt.miqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Problem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;

/** A random instance with every kind of finite set, small enough to enumerate. */
final class SmallMiqp {
  final List<List<Double>> sets = new ArrayList<>();
  final Problem<Double> problem;
  private final DMatrixRMaj matrix;
  private final double[] target;
  private final double[] costs;

  SmallMiqp(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int variables = 1 + random.nextInt(8);
    int rows = 1 + random.nextInt(6);
    boolean sparse = random.nextBoolean();
    double scale = Math.pow(10, random.nextInt(-3, 4));
    double[] entries = new double[rows * variables];
    Arrays.setAll(entries, k -> sparse && random.nextBoolean() ? 0 : scale * random.nextGaussian());
    matrix = DMatrixRMaj.wrap(rows, variables, entries);
    target = random.doubles(rows, -3 * scale, 3 * scale).toArray();
    double price = random.nextBoolean() ? 0 : scale * scale / variables;
    costs = random.doubles(variables, -1, 1).map(cost -> price * cost).toArray();
    Miqp miqp =
        sparse
            ? Miqp.of(DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null, 0), target)
            : Miqp.of(matrix, target);
    for (int i = 0; i < variables; i++) {
      switch (random.nextInt(6)) {
        case 0 -> {
          miqp.integers(i, -1.5, 2);
          sets.add(List.of(-1.0, 0.0, 1.0, 2.0));
        }
        case 1 -> {
          miqp.values(i, new double[] {2.5, -3, 0.25});
          sets.add(List.of(-3.0, 0.25, 2.5));
        }
        case 2 -> {
          miqp.continuous(i, 1, 1);
          sets.add(List.of(1.0));
        }
        default -> sets.add(List.of(0.0, 1.0));
      }
    }
    problem = miqp.costs(costs).problem();
  }

  /** {@return ‖Ax − y‖²/N² + cᵀx/N, by the definition} */
  double objective(List<Double> x) {
    double value = 0;
    for (int j = 0; j < target.length; j++) {
      double residual = -target[j];
      for (int i = 0; i < costs.length; i++) {
        residual += matrix.get(j, i) * x.get(i);
      }
      value += residual * residual / costs.length;
    }
    for (int i = 0; i < costs.length; i++) {
      value += costs[i] * x.get(i);
    }
    return value / costs.length;
  }

  double optimum() {
    return Fixtures.minimum(sets, this::objective);
  }

  double rounding() {
    return 1e-11 * Kernels.dot(target, target) + 1e-11 * Math.abs(optimum());
  }

  boolean isFeasible(List<Double> x) {
    return IntStream.range(0, sets.size()).allMatch(i -> sets.get(i).contains(x.get(i)));
  }
}
