package org.aggopt.miqp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;

/**
 * A feasible x with its residual Ax − y. The refiner works on F(x) = ‖Ax − y‖² + N cᵀx, which is N²
 * times the objective.
 */
final class Point {
  private static final int COLUMNS_PER_TASK = 256;

  private final Model model;
  private final double[] values;
  private final double[] residual;

  Point(Model model, List<Double> decisions) {
    this.model = model;
    values = new double[model.variables()];
    residual = new double[model.target().length];
    Kernels.addScaled(-1, model.target(), residual);
    for (int variable = 0; variable < values.length; variable++) {
      set(variable, decisions.get(variable));
    }
  }

  double get(int variable) {
    return values[variable];
  }

  void set(int variable, double value) {
    model.matrix().addColumn(variable, value - values[variable], residual);
    values[variable] = value;
  }

  List<Double> decisions() {
    return Arrays.stream(values).boxed().toList();
  }

  /** {@return F(x)} */
  double value() {
    double linear = 0;
    for (int variable = 0; variable < values.length; variable++) {
      linear += model.cost(variable) * values[variable];
    }
    return Kernels.dot(residual, residual) + values.length * linear;
  }

  /** {@return ∂F/∂x_i} */
  double slope(int variable) {
    return 2 * model.matrix().dot(variable, residual) + values.length * model.cost(variable);
  }

  /** {@return ∇F(x)} */
  double[] slopes(Workers workers) {
    return forEachVariable(workers, this::slope);
  }

  /** {@return F(x) less the dual value at a price: the most that any search can gain} */
  double dualityGap(double[] price, Workers workers) {
    double gap = 0;
    for (int row = 0; row < residual.length; row++) {
      double mismatch = residual[row] - values.length * price[row] / 2;
      gap += mismatch * mismatch;
    }
    for (double regret : forEachVariable(workers, variable -> regret(variable, price))) {
      gap += values.length * regret;
    }
    return gap;
  }

  private double regret(int variable, double[] price) {
    double reducedCost = model.matrix().dot(variable, price) + model.cost(variable);
    ValueSet set = model.set(variable);
    return reducedCost * (values[variable] - (reducedCost < 0 ? set.upper() : set.lower()));
  }

  private double[] forEachVariable(Workers workers, IntToDoubleFunction figure) {
    double[] figures = new double[values.length];
    workers.forEach(
        1 + (values.length - 1) / COLUMNS_PER_TASK,
        task -> {
          int end = Math.min(values.length, (task + 1) * COLUMNS_PER_TASK);
          for (int variable = task * COLUMNS_PER_TASK; variable < end; variable++) {
            figures[variable] = figure.applyAsDouble(variable);
          }
        });
    return figures;
  }
}
