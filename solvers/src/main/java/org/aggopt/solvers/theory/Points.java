package org.aggopt.solvers.theory;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Oracle;
import org.aggopt.solvers.internal.extent.Blocks;

/**
 * A few decisions of one agent, as dense rows over just the coordinates that they touch. One thread
 * reuses it from agent to agent, so the work follows the non-zeros and not q.
 */
final class Points<D> {
  private final Oracle<D> oracle;
  private final double[] curvatures;
  private final int[] columnOf;
  private final int[] coordinates;
  private final Contribution receiver = this::add;
  private double[][] rows = new double[0][];
  private double[] privateCosts = new double[0];
  private int capacity = 8;
  private int count;
  private int columns;

  Points(Oracle<D> oracle, Blocks blocks) {
    this.oracle = oracle;
    curvatures = blocks.curvatures();
    coordinates = new int[curvatures.length];
    columnOf = new int[curvatures.length];
    Arrays.fill(columnOf, -1);
  }

  /** Replaces the points by those of these decisions. */
  Points<D> load(int agent, List<D> decisions) {
    clear(decisions.size());
    for (D decision : decisions) {
      oracle.contribute(agent, decision, receiver);
      privateCosts[count++] = oracle.privateCost(agent, decision);
    }
    return this;
  }

  int count() {
    return count;
  }

  int columns() {
    return columns;
  }

  int coordinate(int column) {
    return coordinates[column];
  }

  double curvature(int column) {
    return curvatures[coordinates[column]];
  }

  /** One point's contribution, by column; it may be longer than {@link #columns}. */
  double[] row(int point) {
    return rows[point];
  }

  double privateCost(int point) {
    return privateCosts[point];
  }

  /** Σ_j L̃_j ‖a_j − b_j‖², the metric in which the cost has curvature 1. */
  double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int column = 0; column < columns; column++) {
      double difference = a[column] - b[column];
      sum += curvature(column) * difference * difference;
    }
    return sum;
  }

  /** ⟨λ, g_i(x)⟩ + l_i(x) at one point. */
  double score(int point, double[] price) {
    double sum = privateCosts[point];
    for (int column = 0; column < columns; column++) {
      sum += price[coordinates[column]] * rows[point][column];
    }
    return sum;
  }

  /** The points' mean under the given weights, by column. */
  double[] mean(List<Double> weights) {
    double[] mean = new double[columns];
    for (int point = 0; point < count; point++) {
      Kernels.addScaled(weights.get(point), rows[point], 0, mean, 0, columns);
    }
    return mean;
  }

  private void clear(int room) {
    for (int point = 0; point < count; point++) {
      Arrays.fill(rows[point], 0, columns, 0);
    }
    while (columns > 0) {
      columnOf[coordinates[--columns]] = -1;
    }
    count = 0;
    if (room > rows.length) {
      rows = new double[room][capacity];
      privateCosts = new double[room];
    }
  }

  private void add(int coordinate, double value) {
    if (columnOf[coordinate] < 0) {
      if (columns == capacity) {
        capacity = Math.min(2 * capacity, coordinates.length);
        Arrays.setAll(rows, point -> Arrays.copyOf(rows[point], capacity));
      }
      coordinates[columns] = coordinate;
      columnOf[coordinate] = columns++;
    }
    rows[count][columnOf[coordinate]] += value;
  }
}
