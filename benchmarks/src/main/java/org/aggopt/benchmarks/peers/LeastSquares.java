package org.aggopt.benchmarks.peers;

import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Minimise ‖Ax − y‖² over binary x, where each of some groups of variables has a given number of
 * ones. It holds both the MIQP and the on/off fleet.
 */
record LeastSquares(int variables, List<Row> rows, List<Row> groups) {
  /** One non-zero of a row. */
  record Term(int variable, double coefficient) {}

  /** A linear form, and the value that it should take. */
  record Row(List<Term> terms, double target) {
    double least() {
      return terms.stream().mapToDouble(term -> Math.min(0, term.coefficient())).sum() - target;
    }

    double greatest() {
      return terms.stream().mapToDouble(term -> Math.max(0, term.coefficient())).sum() - target;
    }
  }

  /** {@return the model in a file that {@code peers.py} wrote, all as big-endian doubles} */
  static LeastSquares read(Path file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return new LeastSquares((int) in.readDouble(), readRows(in), readRows(in));
    }
  }

  private static List<Row> readRows(DataInput in) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (int left = (int) in.readDouble(); left > 0; left--) {
      List<Term> terms = new ArrayList<>();
      for (int count = (int) in.readDouble(); count > 0; count--) {
        terms.add(new Term((int) in.readDouble(), in.readDouble()));
      }
      rows.add(new Row(terms, in.readDouble()));
    }
    return rows;
  }

  /** {@return AᵀA} */
  double[][] gram() {
    double[][] gram = new double[variables][variables];
    for (Row row : rows) {
      for (Term one : row.terms()) {
        for (Term other : row.terms()) {
          gram[one.variable()][other.variable()] += one.coefficient() * other.coefficient();
        }
      }
    }
    return gram;
  }

  /** {@return −2Aᵀy} */
  double[] slopes() {
    double[] slopes = new double[variables];
    for (Row row : rows) {
      row.terms().forEach(term -> slopes[term.variable()] -= 2 * row.target() * term.coefficient());
    }
    return slopes;
  }

  /** {@return ‖y‖²} */
  double constant() {
    return rows.stream().mapToDouble(row -> row.target() * row.target()).sum();
  }
}
