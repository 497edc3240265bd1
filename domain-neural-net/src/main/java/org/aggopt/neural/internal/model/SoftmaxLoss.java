package org.aggopt.neural.internal.model;

import java.util.OptionalDouble;
import org.aggopt.api.cost.CompensatedSum;

/** The negative log-likelihood of one of several classes: ln Σ_k exp(z_k) − z_class in each row. */
record SoftmaxLoss(Observations rows) implements MeanLoss {
  /** No eigenvalue of a row's Hessian, diag(p) − ppᵀ, is greater. */
  static final double CURVATURE = 0.5;

  /** Replaces scores z by their probabilities, and returns ln Σ_k exp(z_k − z_reference). */
  static double toProbabilities(double[] scores, int at, int classes, int reference) {
    int top = at;
    for (int k = at + 1; k < at + classes; k++) {
      top = scores[k] > scores[top] ? k : top;
    }
    double greatest = scores[top];
    double lead = greatest - scores[at + reference];
    double others = 0;
    for (int k = at; k < at + classes; k++) {
      scores[k] = Math.exp(scores[k] - greatest);
      others += k == top ? 0 : scores[k];
    }
    double share = 1 / (1 + others);
    for (int k = at; k < at + classes; k++) {
      scores[k] *= share;
    }
    return lead + Math.log1p(others);
  }

  @Override
  public int dimension() {
    return rows.rows() * rows.outputs();
  }

  @Override
  public double price(int row, double[] sums, int at) {
    int actual = (int) rows.targets()[row];
    double weight = rows.weights()[row] / rows.rows();
    double loss = toProbabilities(sums, at, rows.outputs(), actual);
    sums[at + actual] -= 1;
    for (int k = at; k < at + rows.outputs(); k++) {
      sums[k] *= weight;
    }
    return weight * loss;
  }

  @Override
  public double value(double[] aggregate) {
    double[] scores = aggregate.clone();
    CompensatedSum sum = new CompensatedSum();
    for (int row = 0; row < rows.rows(); row++) {
      sum.add(price(row, scores, row * rows.outputs()));
    }
    return sum.value();
  }

  @Override
  public void gradient(double[] aggregate, double[] price) {
    System.arraycopy(aggregate, 0, price, 0, dimension());
    for (int row = 0; row < rows.rows(); row++) {
      price(row, price, row * rows.outputs());
    }
  }

  @Override
  public int block(int coordinate) {
    return coordinate / rows.outputs();
  }

  @Override
  public OptionalDouble curvature(int row) {
    return OptionalDouble.of(CURVATURE * rows.weights()[row] / rows.rows());
  }
}
