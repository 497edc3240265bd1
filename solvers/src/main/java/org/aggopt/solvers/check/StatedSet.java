package org.aggopt.solvers.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.solvers.internal.highs.Programme;

/** An agent's linear model as it stated it, kept apart from the solver's own reading of it. */
final class StatedSet implements LinearSet {
  private static final int CONSTANT = -1;

  private record Variable(double lower, double upper, double cost, boolean isWhole) {}

  private record Row(double lower, double upper, Map<Integer, Double> terms) {}

  private record Pair(int one, int other) {}

  private record Entry(int variable, int coordinate, double amount) {}

  private final int agent;
  private final int dimension;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private double constantCost;

  StatedSet(int agent, int dimension) {
    this.agent = agent;
    this.dimension = dimension;
  }

  int size() {
    return variables.size();
  }

  @Override
  public int continuous(double lower, double upper, double cost) {
    return add(new Variable(lower, upper, cost, false));
  }

  @Override
  public int whole(double lower, double upper, double cost) {
    return add(new Variable(lower, upper, cost, true));
  }

  private int add(Variable variable) {
    require(
        variable.lower <= variable.upper && Double.isFinite(variable.cost),
        "a variable with no value, or no finite cost");
    variables.add(variable);
    return size() - 1;
  }

  @Override
  public void row(double lower, double upper, int[] members, double[] coefficients) {
    require(
        lower <= upper && members.length == coefficients.length,
        "a row with no value, or without one coefficient for each variable");
    Map<Integer, Double> terms = new TreeMap<>();
    for (int k = 0; k < members.length; k++) {
      require(
          terms.put(known(members[k]), coefficients[k]) == null && Double.isFinite(coefficients[k]),
          "a row with a variable twice, or a coefficient that is not finite");
    }
    rows.add(new Row(lower, upper, terms));
  }

  @Override
  public void exclusive(int one, int other) {
    for (Variable variable : List.of(variables.get(known(one)), variables.get(known(other)))) {
      require(
          variable.lower == 0 && Double.isFinite(variable.upper),
          "an exclusive variable that does not go from 0 to a finite value");
    }
    pairs.add(new Pair(one, other));
  }

  @Override
  public Contribution perUnit(int variable) {
    return receiver(known(variable));
  }

  @Override
  public Contribution constant(double cost) {
    constantCost += cost;
    return receiver(CONSTANT);
  }

  private Contribution receiver(int variable) {
    return (coordinate, amount) -> {
      require(
          coordinate >= 0 && coordinate < dimension && Double.isFinite(amount),
          "a contribution outside the aggregate, or not finite");
      entries.add(new Entry(variable, coordinate, amount));
    };
  }

  private int known(int variable) {
    require(variable >= 0 && variable < size(), "the number of a variable that it has not added");
    return variable;
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      throw Verdict.failed("the linear model of agent %d has %s", agent, fault);
    }
  }

  /** How a point fails to be in the model, if it does by more than a share of its terms. */
  Optional<String> fault(double[] point, double tolerance) {
    if (point.length != size()) {
      return Optional.of("has " + point.length + " values for " + size() + " variables");
    }
    for (int k = 0; k < size(); k++) {
      Variable variable = variables.get(k);
      double noise = tolerance * (1 + Math.abs(point[k]));
      if (!(point[k] >= variable.lower - noise && point[k] <= variable.upper + noise)
          || (variable.isWhole && Math.abs(point[k] - Math.rint(point[k])) > noise)) {
        return Optional.of(
            "gives variable " + k + " the value " + point[k] + ", which it cannot take");
      }
    }
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      double[] terms =
          row.terms.entrySet().stream()
              .mapToDouble(term -> term.getValue() * point[term.getKey()])
              .toArray();
      double sum = Arrays.stream(terms).sum();
      double noise = tolerance * (1 + Arrays.stream(terms).map(Math::abs).sum());
      if (sum < row.lower - noise || sum > row.upper + noise) {
        return Optional.of(
            "gives row "
                + k
                + " the value "
                + sum
                + ", outside ["
                + row.lower
                + ", "
                + row.upper
                + "]");
      }
    }
    return pairs.stream()
        .filter(pair -> Math.min(point[pair.one], point[pair.other]) > tolerance)
        .findFirst()
        .map(
            pair ->
                "has both of the exclusive variables "
                    + pair.one
                    + " and "
                    + pair.other
                    + " above 0");
  }

  Effect effect(double[] point) {
    double[] contribution = new double[dimension];
    entries.forEach(
        it ->
            contribution[it.coordinate] +=
                it.amount * (it.variable == CONSTANT ? 1 : point[it.variable]));
    return new Effect(
        contribution,
        constantCost
            + IntStream.range(0, size()).mapToDouble(k -> variables.get(k).cost * point[k]).sum());
  }

  /** The best point that HiGHS finds at a price, with pairs allowed to overlap; empty if none. */
  double[] cheapest(double[] price, int nodes) {
    double[] costs = variables.stream().mapToDouble(Variable::cost).toArray();
    entries.stream()
        .filter(it -> it.variable != CONSTANT)
        .forEach(it -> costs[it.variable] += price[it.coordinate] * it.amount);
    double scale = Arrays.stream(costs).map(Math::abs).max().orElse(0) + Double.MIN_NORMAL;
    try (Programme programme = new Programme()) {
      for (int k = 0; k < size(); k++) {
        Variable variable = variables.get(k);
        programme.setWhole(
            programme.addColumn(variable.lower, variable.upper, costs[k] / scale),
            variable.isWhole);
      }
      for (Row row : rows) {
        int number = programme.addRow(row.lower, row.upper);
        row.terms.forEach((variable, coefficient) -> programme.add(number, variable, coefficient));
      }
      return programme
          .option("mip_max_nodes", nodes)
          .option("mip_heuristic_run_feasibility_jump", false)
          .solve(() -> false)
          .point();
    }
  }
}
