package org.aggopt.api.linalg;

import org.aggopt.api.problem.Contribution;

/** A matrix stored by column, dense or sparse. It shares the arrays that it was made from. */
public sealed interface Matrix permits DenseMatrix, SparseMatrix {
  /**
   * Wraps dense columns, without copying them.
   *
   * @param columns at least one, all of the same length, not to be changed afterwards
   * @return the matrix
   */
  static Matrix ofColumns(double[]... columns) {
    return new DenseMatrix(columns);
  }

  /**
   * Wraps compressed sparse columns, without copying them.
   *
   * @param rows the number of rows
   * @param columnStarts where each column starts in the next two arrays, then where the last ends
   * @param rowIndices the row of each entry, rising within a column
   * @param values the value of each entry
   * @return the matrix
   */
  static Matrix sparse(int rows, int[] columnStarts, int[] rowIndices, double[] values) {
    return new SparseMatrix(rows, columnStarts, rowIndices, values);
  }

  /** {@return the number of rows} */
  int rows();

  /** {@return the number of columns} */
  int columns();

  /** {@return whether only non-zeros are stored} */
  boolean isSparse();

  /** {@return the number of values stored} */
  long entries();

  /**
   * Reads one value.
   *
   * @param row from 0
   * @param column from 0
   * @return the value there
   */
  double get(int row, int column);

  /**
   * Gives a column as a dense vector.
   *
   * @param column from 0
   * @return its values, not to be changed: a dense matrix returns its own array
   */
  double[] column(int column);

  /**
   * Multiplies a column by a vector.
   *
   * @param column from 0
   * @param vector at least one value per row
   * @return Σ_j A_j,column vector_j
   */
  double dot(int column, double[] vector);

  /**
   * Takes a column's weighted squared norm.
   *
   * @param column from 0
   * @param weights at least one per row
   * @return Σ_j weights_j A_j,column²
   */
  double weightedSquares(int column, double[] weights);

  /**
   * Adds a multiple of a column to a vector.
   *
   * @param column from 0
   * @param scale the multiple
   * @param sum at least one value per row
   */
  default void addColumn(int column, double scale, double[] sum) {
    contribute(column, scale, Contribution.into(sum, 1));
  }

  /**
   * Sends a multiple of a column's stored values to a receiver; nothing if the multiple is 0.
   *
   * @param column from 0
   * @param scale the multiple
   * @param out receives row j as coordinate j
   */
  void contribute(int column, double scale, Contribution out);
}
