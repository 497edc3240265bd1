package org.aggopt.solvers.internal.paper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Newton's direction for the weights of some vertices, which must keep their sum. */
final class Newton {
  /** Keeps the system regular when the vertices are affinely dependent. */
  private static final double DAMPING = 1e-13;

  /** Each vertex's products with the earlier ones, weighted by the curvature. */
  private final Map<Vertex, Map<Vertex, Double>> products = new HashMap<>();

  private double[] curvature = new double[0];

  /** The change of weights that minimises the quadratic model, if it has any curvature. */
  Optional<double[]> change(List<Vertex> vertices, double[] price, double[] localCurvature) {
    if (!Arrays.equals(curvature, localCurvature)) {
      products.clear();
      curvature = localCurvature;
    }
    int size = vertices.size() - 1;
    if (size < 2) {
      return Optional.empty();
    }
    // The first vertex makes up for the change in the others, which leaves no constraint.
    Vertex first = vertices.get(0);
    double[] withFirst = vertices.stream().mapToDouble(vertex -> product(vertex, first)).toArray();
    double damping = 0;
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    DMatrixRMaj descent = new DMatrixRMaj(size, 1);
    double firstValue = first.sum.valueAt(price);
    for (int row = 0; row < size; row++) {
      Vertex vertex = vertices.get(row + 1);
      descent.set(row, firstValue - vertex.sum.valueAt(price));
      for (int column = 0; column <= row; column++) {
        double product = product(vertex, vertices.get(column + 1));
        double entry = product - withFirst[row + 1] - withFirst[column + 1] + withFirst[0];
        hessian.set(row, column, entry);
        hessian.set(column, row, entry);
      }
      damping = Math.max(damping, DAMPING * (product(vertex, vertex) + withFirst[0]));
    }
    for (int row = 0; row < size; row++) {
      hessian.add(row, row, damping);
    }
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(size);
    if (damping == 0 || !cholesky.setA(hessian)) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    cholesky.solve(descent, solution);
    double[] change = new double[size + 1];
    for (int row = 0; row < size; row++) {
      change[row + 1] = solution.get(row);
      change[0] -= solution.get(row);
    }
    return Optional.of(change);
  }

  void forget(List<Vertex> dropped) {
    dropped.forEach(products::remove);
    products.values().forEach(row -> dropped.forEach(row::remove));
  }

  private double product(Vertex later, Vertex earlier) {
    return products
        .computeIfAbsent(later, unused -> new HashMap<>())
        .computeIfAbsent(
            earlier, unused -> weighted(later.sum.aggregate(), earlier.sum.aggregate()));
  }

  private double weighted(double[] one, double[] other) {
    double sum = 0;
    for (int j = 0; j < one.length; j++) {
      sum += curvature[j] * one[j] * other[j];
    }
    return sum;
  }
}
