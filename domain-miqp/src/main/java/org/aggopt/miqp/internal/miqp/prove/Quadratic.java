package org.aggopt.miqp.internal.miqp.prove;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Branching;
import org.aggopt.api.problem.Search;
import org.aggopt.api.search.BoxQuadratic;
import org.aggopt.miqp.internal.miqp.model.Model;
import org.aggopt.miqp.internal.search.Gram;
import org.jspecify.annotations.Nullable;

/**
 * F in some variables, with the others fixed: value + slopesᵀd + dᵀQd, at a step d from an origin.
 * It keeps the sizes of what was summed, which bound the rounding. Immutable.
 */
final class Quadratic {
  private static final double RIDGE = 1e-12;

  final Model model;

  /** The model's number for each variable. */
  final int[] variables;

  final double[][] gram;
  final double[] norms;

  /** μ: a diagonal that the true Q can lose and stay positive semidefinite. */
  final double[] shifts;

  private final double[] origin;
  private final Tangent atOrigin;
  private final Fixed fixed;

  /** The values of variables that have left, over those that had left before. */
  private record Fixed(IntUnaryOperator variable, Box box, @Nullable Fixed earlier) {
    void writeTo(Double[] values) {
      if (earlier != null) {
        earlier.writeTo(values);
      }
      for (int i = 0; i < box.size(); i++) {
        values[variable.applyAsInt(i)] = box.nearest(i, box.point[i]);
      }
    }
  }

  private Quadratic(
      Model model,
      int[] variables,
      double[][] gram,
      double[] origin,
      Tangent atOrigin,
      Fixed fixed,
      Search search) {
    this.model = model;
    this.variables = variables;
    this.gram = gram;
    this.origin = origin;
    this.atOrigin = atOrigin;
    this.fixed = fixed;
    norms = new double[variables.length];
    shifts = new double[variables.length];
    for (int i = 0; i < norms.length; i++) {
      norms[i] = Math.sqrt(gram[i][i]);
    }
    double share = DiagonalShift.of(gram, norms, model.target().length, search);
    for (int i = 0; i < norms.length; i++) {
      shifts[i] = share * gram[i][i];
    }
  }

  /** Keeps the free variables of a box of all the model's, with its point as the origin. */
  static Quadratic of(Model model, Box all, Search search) {
    int[] free = all.free();
    return new Quadratic(
        model,
        free,
        Gram.of(model.matrix(), free, search.workers()),
        Box.select(all.point, free),
        Tangent.of(model, all.point, free),
        new Fixed(i -> i, all, null),
        search);
  }

  /** Keeps the variables that a box leaves free. The box must not change afterwards. */
  Quadratic narrowed(Box box, Search search) {
    int[] free = box.free();
    double[] moved = box.point.clone();
    int[] numbers = new int[free.length];
    double[][] rows = new double[free.length][];
    for (int k = 0; k < free.length; k++) {
      moved[free[k]] = origin[free[k]];
      numbers[k] = variables[free[k]];
      rows[k] = Box.select(gram[free[k]], free);
    }
    return new Quadratic(
        model, numbers, rows, Box.select(origin, free), at(moved).select(free), over(box), search);
  }

  private Fixed over(Box box) {
    // Only the numbers are kept alive, and not this Gram matrix.
    int[] numbers = variables;
    return new Fixed(i -> numbers[i], box, fixed);
  }

  /** {@return the value and the gradient at a point, computed afresh} */
  Tangent at(double[] point) {
    double[] slopes = atOrigin.slopes.clone();
    double reach = atOrigin.reach;
    double linear = atOrigin.linear;
    for (int i = 0; i < point.length; i++) {
      double step = point[i] - origin[i];
      if (step != 0) {
        Kernels.addScaled(2 * step, gram[i], slopes);
        reach += norms[i] * Math.abs(step);
        linear += Math.abs(cost(i) * step);
      }
    }
    double value = atOrigin.value;
    for (int i = 0; i < point.length; i++) {
      value += (point[i] - origin[i]) * (atOrigin.slopes[i] + slopes[i]) / 2;
    }
    return new Tangent(value, slopes, reach, linear, atOrigin.drift, atOrigin.rounding);
  }

  /**
   * Moves a box's point to where the {@link SeparableBound} is greatest.
   *
   * @param shifted if not, every variable is taken as continuous, and may go far in few steps
   */
  void minimise(Box box, boolean shifted, Branching.Visit<?> visit) {
    Tangent tangent = at(box.point);
    new BoxQuadratic(gram, box.lower, box.upper, box.point, tangent.slopes, RIDGE)
        .with(i -> shifted && !box.sets[i].isContinuous() ? shifts[i] : 0, box)
        .minimise(32 * Math.ulp(1.0) * tangent.reach, visit::spend, visit::shouldStop);
  }

  /** {@return the variable's coefficient in N cᵀx} */
  double cost(int i) {
    return model.variables() * model.cost(variables[i]);
  }

  /** {@return all the model's variables, with the box's at the values nearest to its point} */
  List<Double> solution(Box box) {
    Double[] values = new Double[model.variables()];
    over(box).writeTo(values);
    return Arrays.asList(values);
  }
}
