package org.aggopt.solvers.internal.rows;

import java.util.Arrays;

/** A sparse vector over the rows, with a cost. Its arrays are never changed. */
public final class Column {
  public static final Column ZERO = new Column(new int[0], new double[0], 0);

  public final int[] rows;
  public final double[] values;
  public final double cost;

  /** The rows rise. */
  public Column(int[] rows, double[] values, double cost) {
    this.rows = rows;
    this.values = values;
    this.cost = cost;
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += values[k] * dense[rows[k]];
    }
    return sum;
  }

  public double valueAt(double[] price) {
    return cost + dot(price);
  }

  public void addTo(double[] dense, double scale) {
    for (int k = 0; k < rows.length; k++) {
      dense[rows[k]] += scale * values[k];
    }
  }

  public double get(int row) {
    int k = Arrays.binarySearch(rows, row);
    return k < 0 ? 0 : values[k];
  }

  public Column minus(Column other) {
    return plus(-1, other);
  }

  /** The sum with a multiple of another, without its zeros. */
  public Column plus(double scale, Column other) {
    int[] at = new int[rows.length + other.rows.length];
    double[] amounts = new double[at.length];
    int size = 0;
    for (int a = 0, b = 0; a < rows.length || b < other.rows.length; ) {
      int mine = a < rows.length ? rows[a] : Integer.MAX_VALUE;
      int theirs = b < other.rows.length ? other.rows[b] : Integer.MAX_VALUE;
      at[size] = Math.min(mine, theirs);
      amounts[size] =
          (mine <= theirs ? values[a++] : 0) + (theirs <= mine ? scale * other.values[b++] : 0);
      size += amounts[size] == 0 ? 0 : 1;
    }
    return new Column(
        Arrays.copyOf(at, size), Arrays.copyOf(amounts, size), cost + scale * other.cost);
  }

  /** The Euclidean length. */
  public double norm() {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    return Math.sqrt(squares);
  }
}
