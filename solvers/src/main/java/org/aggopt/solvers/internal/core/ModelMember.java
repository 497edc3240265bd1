package org.aggopt.solvers.internal.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Space;

/** An agent that enters a core by its linear model, perhaps with some of its variables fixed. */
final class ModelMember<D> implements Member<D> {
  private static final int FIXED = -1;

  /** Both of a pair above this, or a fraction above it, is more than HiGHS's tolerance. */
  private static final double NOISE = 1e-8;

  private final Programme programme;
  private final LinearModel<D> model;
  private final double[] held;
  private final int[] columns;

  /** What the core counts as fixed for it. */
  private final Column fixed;

  /** The whole variable of each pair that has one: 1 allows the first, and 0 the second. */
  private final Map<LinearModel.Pair, Integer> switches = new HashMap<>();

  /** Variables that are not free keep the values that they have in the held decision. */
  ModelMember(
      Space<D> space,
      Programme programme,
      SharedRows shared,
      LinearModel<D> model,
      D decision,
      IntPredicate free) {
    this.programme = programme;
    this.model = model;
    held = model.point(decision);
    columns = new int[model.size()];
    for (int k = 0; k < columns.length; k++) {
      LinearModel.Variable variable = model.variables.get(k);
      boolean moves = variable.lower() < variable.upper() && free.test(k);
      columns[k] =
          moves ? shared.add(model.columns.get(k), variable.lower(), variable.upper()) : FIXED;
    }
    fixed = model.constant.plus(1, sum(0, columns.length));
    shared.fix(space.options.of(model.agent, decision).column(), -1);
    shared.fix(fixed, 1);
    model.rows.forEach(this::addRow);
    for (LinearModel.Pair pair : model.pairs) {
      excludeBy(pair.one(), pair.other());
      excludeBy(pair.other(), pair.one());
    }
  }

  /** The column of the fixed variables in a range, summed by halves since columns are sparse. */
  private Column sum(int from, int to) {
    if (to - from > 1) {
      Column left = sum(from, (from + to) / 2);
      Column right = sum((from + to) / 2, to);
      return right.equals(Column.ZERO) ? left : left.plus(1, right);
    }
    return from < to && columns[from] == FIXED && held[from] != 0
        ? Column.ZERO.plus(held[from], model.columns.get(from))
        : Column.ZERO;
  }

  private void addRow(LinearModel.Row own) {
    double fixedPart = 0;
    double heldPart = 0;
    int free = 0;
    for (int k = 0; k < own.variables().length; k++) {
      int variable = own.variables()[k];
      fixedPart += columns[variable] == FIXED ? own.coefficients()[k] * held[variable] : 0;
      heldPart += columns[variable] == FIXED ? 0 : own.coefficients()[k] * held[variable];
      free += columns[variable] == FIXED ? 0 : 1;
    }
    if (free == 0) {
      return;
    }
    double lower = own.lower() - fixedPart;
    double upper = own.upper() - fixedPart;
    // The held point meets its rows only up to rounding, which fixed variables cannot take back.
    boolean widens = free < own.variables().length;
    int row =
        programme.addRow(
            widens && lower - heldPart > SharedRows.TOLERANCE / 10 ? heldPart : lower,
            widens && heldPart - upper > SharedRows.TOLERANCE / 10 ? heldPart : upper);
    for (int k = 0; k < own.variables().length; k++) {
      if (columns[own.variables()[k]] != FIXED) {
        programme.add(row, columns[own.variables()[k]], own.coefficients()[k]);
      }
    }
  }

  private void excludeBy(int variable, int other) {
    if (columns[variable] == FIXED && held[variable] > NOISE) {
      pin(other, 0);
    }
  }

  private void pin(int variable, double value) {
    if (columns[variable] != FIXED) {
      programme.setBounds(columns[variable], value, value);
    }
  }

  private double value(int variable, double[] point) {
    int column = columns[variable];
    return column == FIXED || column >= point.length
        ? held[variable]
        : model.clean(variable, point[column]);
  }

  @Override
  public MixtureBuilder<D> mixture(double[] point) {
    double[] own = new double[columns.length];
    Arrays.setAll(own, variable -> value(variable, point));
    return new MixtureBuilder<>(model.decision(own));
  }

  @Override
  public double doubt(double[] point) {
    double doubt = overlaps(point).isEmpty() ? 0 : NOISE;
    for (int variable = 0; model.wholes > 0 && variable < columns.length; variable++) {
      if (model.variables.get(variable).isWhole()) {
        double value = value(variable, point);
        doubt = Math.max(doubt, Math.abs(value - Math.rint(value)));
      }
    }
    return doubt;
  }

  /** The pairs of which both are above 0. */
  List<LinearModel.Pair> overlaps(double[] point) {
    return model.pairs.stream()
        .filter(pair -> Math.min(value(pair.one(), point), value(pair.other(), point)) > NOISE)
        .toList();
  }

  @Override
  public void keepTo(D decision, double[] point) {
    double[] own = model.point(decision);
    for (int variable = 0; variable < own.length; variable++) {
      if (model.variables.get(variable).isWhole()) {
        pin(variable, Math.rint(own[variable]));
      }
    }
    for (LinearModel.Pair pair : overlaps(point)) {
      double lead = own[pair.one()] - own[pair.other()];
      lead = lead != 0 ? lead : value(pair.one(), point) - value(pair.other(), point);
      pin(lead > 0 ? pair.other() : pair.one(), 0);
    }
  }

  @Override
  public void release() {
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] != FIXED) {
        programme.setBounds(
            columns[k], model.variables.get(k).lower(), model.variables.get(k).upper());
      }
    }
  }

  @Override
  public void makeWhole() {
    for (int variable = 0; variable < columns.length; variable++) {
      if (columns[variable] != FIXED && model.variables.get(variable).isWhole()) {
        programme.setWhole(columns[variable], true);
      }
    }
  }

  /** Gives each of some pairs a whole variable that keeps it apart. */
  void separate(Set<LinearModel.Pair> some) {
    for (LinearModel.Pair pair : model.pairs) {
      if (columns[pair.one()] != FIXED && columns[pair.other()] != FIXED && some.contains(pair)) {
        int first = programme.addColumn(0, 1, 0);
        programme.setWhole(first, true);
        switches.put(pair, first);
        double most = model.variables.get(pair.other()).upper();
        link(pair.one(), first, -model.variables.get(pair.one()).upper(), 0);
        link(pair.other(), first, most, most);
      }
    }
  }

  private void link(int variable, int whole, double coefficient, double upper) {
    int row = programme.addRow(Double.NEGATIVE_INFINITY, upper);
    programme.add(row, columns[variable], 1);
    programme.add(row, whole, coefficient);
  }

  @Override
  public void writeHeld(double[] point) {
    for (int variable = 0; variable < columns.length; variable++) {
      if (columns[variable] != FIXED) {
        point[columns[variable]] = held[variable];
      }
    }
    switches.forEach((pair, first) -> point[first] = held[pair.one()] > held[pair.other()] ? 1 : 0);
  }

  @Override
  public void addLoad(Column decision, double[] loads) {
    decision.addTo(loads, 1);
    fixed.addTo(loads, -1);
  }
}
