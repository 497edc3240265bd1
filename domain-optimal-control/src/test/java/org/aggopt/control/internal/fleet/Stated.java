package org.aggopt.control.internal.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.highs.Solution;

/** A device's linear model, solved apart from its oracle. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public final class Stated implements LinearSet {
  private record Variable(double lower, double upper, double cost, boolean isWhole, double[] kw) {}

  private record Row(double lower, double upper, int[] variables, double[] coefficients) {}

  private final Agent agent;
  private final int steps;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<int[]> pairs = new ArrayList<>();
  private final double[] constantKw;
  private double constantCost;
  private final LinearSets.Points<Schedule> points;

  public Stated(Agent agent, int steps) {
    this.agent = agent;
    this.steps = steps;
    constantKw = new double[steps];
    points = agent.state(this).orElseThrow();
  }

  /**
   * The model's optimum is the oracle's, both ways round, and any point gives a feasible schedule.
   */
  public void assertAgrees(double[] price, Random random) {
    assertAgrees(price, random, 0);
  }

  /** The same, for an oracle that may miss the optimum by a slack, as may its bound. */
  public void assertAgrees(double[] price, Random random, double slack) {
    Schedule response = agent.respond(StepCosts.linear(price));
    double[] written = points.point(response);
    assertHolds(written);
    assertThat(powers(written)).containsExactly(powers(response), within(1e-7));
    assertThat(cost(written, price)).isCloseTo(cost(response, price), within(1e-7));

    double[] best = minimise(price);
    assertThat(agent.bound(price))
        .isBetween(cost(best, price) - slack - 1e-6, cost(best, price) + 1e-6);
    assertThat(cost(response, price))
        .isBetween(cost(best, price) - 1e-6, cost(best, price) + slack + 1e-6);
    double[] noisy = Arrays.stream(best).map(x -> x + 1e-7 * (random.nextDouble() - 0.5)).toArray();
    for (double[] point : List.of(best, noisy)) {
      Schedule read = assertFeasible(point);
      assertThat(powers(read)).containsExactly(powers(best), within(1e-4));
      assertThat(cost(read, price)).isCloseTo(cost(best, price), within(1e-4));
    }
    assertFeasible(
        variables.stream()
            .mapToDouble(it -> it.lower + (it.upper - it.lower) * random.nextDouble())
            .toArray());
  }

  private Schedule assertFeasible(double[] point) {
    Schedule read = points.decision(point);
    assertThat(agent.replay(read).violation()).isLessThan(1e-8);
    assertThat(agent.replay(read).powerError()).isLessThan(1e-8);
    assertHolds(points.point(read));
    return read;
  }

  private void assertHolds(double[] point) {
    assertThat(point).hasSize(variables.size());
    for (int k = 0; k < point.length; k++) {
      assertThat(point[k]).isBetween(variables.get(k).lower - 1e-7, variables.get(k).upper + 1e-7);
      assertThat(!variables.get(k).isWhole || point[k] == Math.rint(point[k])).isTrue();
    }
    for (Row row : rows) {
      assertThat(Kernels.dot(dense(row), point)).isBetween(row.lower - 1e-7, row.upper + 1e-7);
    }
    assertThat(pairs).allMatch(pair -> point[pair[0]] == 0 || point[pair[1]] == 0);
  }

  private double[] powers(Schedule schedule) {
    return Enumeration.powers(agent, schedule, steps);
  }

  private double cost(Schedule schedule, double[] price) {
    return Kernels.dot(powers(schedule), price) + agent.privateCost(schedule);
  }

  private double[] powers(double[] point) {
    double[] powers = constantKw.clone();
    for (int k = 0; k < point.length; k++) {
      Contribution.into(powers, 1).addAll(0, point[k], variables.get(k).kw);
    }
    return powers;
  }

  private double cost(double[] point, double[] price) {
    return constantCost
        + Kernels.dot(powers(point), price)
        + IntStream.range(0, point.length).mapToDouble(k -> point[k] * variables.get(k).cost).sum();
  }

  private double[] dense(Row row) {
    double[] dense = new double[variables.size()];
    for (int k = 0; k < row.variables.length; k++) {
      dense[row.variables[k]] = row.coefficients[k];
    }
    return dense;
  }

  private double[] minimise(double[] price) {
    if (variables.isEmpty()) {
      return new double[0];
    }
    try (Programme programme = new Programme()) {
      for (Variable variable : variables) {
        double cost = variable.cost + Kernels.dot(variable.kw, price);
        programme.setWhole(
            programme.addColumn(variable.lower, variable.upper, cost), variable.isWhole);
      }
      List<Row> all = new ArrayList<>(rows);
      for (int[] pair : pairs) {
        int isFirst = programme.addColumn(0, 1, 0);
        programme.setWhole(isFirst, true);
        double one = variables.get(pair[0]).upper;
        double other = variables.get(pair[1]).upper;
        all.add(new Row(-one, 0, new int[] {pair[0], isFirst}, new double[] {1, -one}));
        all.add(new Row(0, other, new int[] {pair[1], isFirst}, new double[] {1, other}));
      }
      for (Row row : all) {
        int number = programme.addRow(row.lower, row.upper);
        for (int k = 0; k < row.variables.length; k++) {
          programme.add(number, row.variables[k], row.coefficients[k]);
        }
      }
      Solution solution = exactly(programme);
      assertThat(solution.ending()).isEqualTo(Solution.Ending.OPTIMAL);
      return Arrays.copyOf(solution.point(), variables.size());
    }
  }

  /**
   * Solves a small programme with no gap, and without the heuristics that take most of the time.
   */
  public static Solution exactly(Programme programme) {
    return programme
        .option("mip_rel_gap", 0.0)
        .option("mip_abs_gap", 1e-8)
        .option("mip_feasibility_tolerance", 1e-8)
        .option("mip_heuristic_run_feasibility_jump", false)
        .solve(() -> false);
  }

  @Override
  public int continuous(double lower, double upper, double cost) {
    variables.add(new Variable(lower, upper, cost, false, new double[steps]));
    return variables.size() - 1;
  }

  @Override
  public int whole(double lower, double upper, double cost) {
    variables.add(new Variable(lower, upper, cost, true, new double[steps]));
    return variables.size() - 1;
  }

  @Override
  public void row(double lower, double upper, int[] numbers, double[] coefficients) {
    assertThat(numbers).doesNotHaveDuplicates();
    rows.add(new Row(lower, upper, numbers.clone(), coefficients.clone()));
  }

  @Override
  public void exclusive(int one, int other) {
    pairs.add(new int[] {one, other});
  }

  @Override
  public Contribution perUnit(int variable) {
    return Contribution.into(variables.get(variable).kw, 1);
  }

  @Override
  public Contribution constant(double cost) {
    constantCost += cost;
    return Contribution.into(constantKw, 1);
  }
}
