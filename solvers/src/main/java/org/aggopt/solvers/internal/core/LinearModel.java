package org.aggopt.solvers.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Options;
import org.aggopt.solvers.internal.rows.Space;

/** One agent's {@link LinearSet}, as it stated it, with its contributions as columns. */
final class LinearModel<D> {
  record Variable(double lower, double upper, boolean isWhole) {}

  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Row(double lower, double upper, int[] variables, double[] coefficients) {}

  /** Two variables of which at most one is above 0. */
  record Pair(int one, int other) {}

  final int agent;
  final List<Variable> variables;

  /** What a unit of each variable puts on the rows, and costs. */
  final List<Column> columns;

  final List<Row> rows;
  final List<Pair> pairs;
  final Column constant;
  final int wholes;
  private final LinearSets.Points<D> points;

  private LinearModel(int agent, Recorder recorder, LinearSets.Points<D> points) {
    this.agent = agent;
    this.points = points;
    variables = recorder.variables;
    columns = recorder.columns;
    rows = recorder.rows;
    pairs = recorder.pairs;
    constant = recorder.constant;
    wholes = (int) variables.stream().filter(Variable::isWhole).count();
  }

  /** Asks an agent for its model; empty if it has none. */
  static <D> Optional<LinearModel<D>> of(Space<D> space, int agent) {
    Recorder recorder = new Recorder(space.options);
    return space
        .agents
        .state(agent, recorder)
        .map(points -> new LinearModel<>(agent, recorder.closed(agent), points));
  }

  int size() {
    return variables.size();
  }

  /** Whether any variable contributes to one of some rows. */
  boolean touches(IntPredicate some) {
    return columns.stream().anyMatch(column -> Arrays.stream(column.rows).anyMatch(some));
  }

  D decision(double[] point) {
    return Fault.guard(piece(agent), () -> Objects.requireNonNull(points.decision(point)));
  }

  /** The decision's point, within the variables' bounds. */
  double[] point(D decision) {
    double[] point = Fault.guard(piece(agent), () -> points.point(decision).clone());
    if (point.length != size() || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new Fault(piece(agent) + " gave a point that lacks a finite value for each variable");
    }
    Arrays.setAll(point, k -> clean(k, point[k]));
    return point;
  }

  /** Takes a value into its variable's bounds, and to a whole number if it is next to one. */
  double clean(int variable, double value) {
    Variable range = variables.get(variable);
    double rounded = Math.rint(value);
    double cleaned = Math.abs(value - rounded) <= (range.isWhole ? 1e-9 : 1e-13) ? rounded : value;
    return Math.max(range.lower, Math.min(range.upper, cleaned)) + 0.0;
  }

  private static String piece(int agent) {
    return "the linear model of agent " + agent;
  }

  private static final class Recorder implements LinearSet {
    private static final int CONSTANT = -1;

    private final Options<?> options;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();
    private Column constant = Column.ZERO;

    /** The variable whose contribution the options' receiver is taking. */
    private int open = CONSTANT;

    Recorder(Options<?> options) {
      this.options = options;
    }

    @Override
    public int continuous(double lower, double upper, double cost) {
      return add(new Variable(lower, upper, false), cost);
    }

    @Override
    public int whole(double lower, double upper, double cost) {
      return add(new Variable(Math.ceil(lower), Math.floor(upper), true), cost);
    }

    private int add(Variable variable, double cost) {
      requireRange(variable.lower, variable.upper);
      variables.add(variable);
      columns.add(new Column(Column.ZERO.rows, Column.ZERO.values, cost));
      return variables.size() - 1;
    }

    @Override
    public void row(double lower, double upper, int[] members, double[] coefficients) {
      requireRange(lower, upper);
      for (int k = 0; k < Math.max(members.length, coefficients.length); k++) {
        Objects.checkIndex(members[k], variables.size());
        if (!Double.isFinite(coefficients[k])) {
          throw new IllegalArgumentException("a row has the coefficient " + coefficients[k]);
        }
      }
      rows.add(new Row(lower, upper, members.clone(), coefficients.clone()));
    }

    @Override
    public void exclusive(int one, int other) {
      for (Variable variable : List.of(variables.get(one), variables.get(other))) {
        if (variable.lower != 0 || Double.isInfinite(variable.upper)) {
          throw new IllegalArgumentException(
              "an exclusive variable must go from 0 to a finite value");
        }
      }
      pairs.add(new Pair(one, other));
    }

    @Override
    public Contribution perUnit(int variable) {
      turnTo(Objects.checkIndex(variable, variables.size()), 0);
      return options.receiver();
    }

    @Override
    public Contribution constant(double cost) {
      turnTo(CONSTANT, cost);
      return options.receiver();
    }

    private void turnTo(int next, double constantCost) {
      Column taken = options.take(0);
      if (open == CONSTANT) {
        constant = constant.plus(1, taken);
      } else {
        columns.set(open, columns.get(open).plus(1, taken));
      }
      constant = new Column(constant.rows, constant.values, constant.cost + constantCost);
      open = next;
    }

    Recorder closed(int agent) {
      turnTo(CONSTANT, 0);
      Agents.finite(agent, constant.cost);
      columns.forEach(column -> Agents.finite(agent, column.cost));
      return this;
    }

    private static void requireRange(double lower, double upper) {
      if (!(lower <= upper)) {
        throw new IllegalArgumentException("the range [" + lower + ", " + upper + "] is empty");
      }
    }
  }
}
