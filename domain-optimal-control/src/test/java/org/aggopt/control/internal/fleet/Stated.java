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
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;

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
    Schedule response = agent.respond(StepCosts.linear(price));
    double[] written = points.point(response);
    assertHolds(written);
    assertThat(powers(written)).containsExactly(powers(response), within(1e-7));
    assertThat(cost(written, price)).isCloseTo(cost(response, price), within(1e-7));

    double[] best = minimise(price);
    assertThat(cost(best, price)).isCloseTo(cost(response, price), within(1e-5));
    assertThat(agent.bound(price))
        .isBetween(cost(response, price) - 1e-6, cost(response, price) + 1e-9);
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
    List<Row> all = new ArrayList<>(rows);
    for (int k = 0; k < variables.size(); k++) {
      all.add(
          new Row(variables.get(k).lower, variables.get(k).upper, new int[] {k}, new double[] {1}));
    }
    return branch(all, price, null);
  }

  private double[] branch(List<Row> all, double[] price, double[] best) {
    List<LinearConstraint> constraints = new ArrayList<>();
    for (Row row : all) {
      if (row.lower > -1e20)
        constraints.add(new LinearConstraint(dense(row), Relationship.GEQ, row.lower));
      if (row.upper < 1e20)
        constraints.add(new LinearConstraint(dense(row), Relationship.LEQ, row.upper));
    }
    double[] point;
    try {
      point =
          new SimplexSolver(1e-7, 10, 1e-11)
              .optimize(
                  new LinearObjectiveFunction(
                      variables.stream()
                          .mapToDouble(it -> it.cost + Kernels.dot(it.kw, price))
                          .toArray(),
                      0),
                  new LinearConstraintSet(constraints),
                  new org.hipparchus.optim.linear.NonNegativeConstraint(true))
              .getPoint();
    } catch (MathIllegalStateException infeasible) {
      return best;
    }
    if (best != null && cost(point, price) >= cost(best, price) - 1e-9) {
      return best;
    }
    for (int k = 0; k < point.length; k++) {
      if (variables.get(k).isWhole && Math.abs(point[k] - Math.rint(point[k])) > 1e-7) {
        return branch(
            with(all, k, Math.ceil(point[k]), 1e30),
            price,
            branch(with(all, k, -1e30, Math.floor(point[k])), price, best));
      }
    }
    for (int[] pair : pairs) {
      if (Math.min(point[pair[0]], point[pair[1]]) > 1e-7) {
        return branch(
            with(all, pair[0], -1e30, 0), price, branch(with(all, pair[1], -1e30, 0), price, best));
      }
    }
    return point;
  }

  private static List<Row> with(List<Row> all, int variable, double lower, double upper) {
    List<Row> more = new ArrayList<>(all);
    more.add(new Row(lower, upper, new int[] {variable}, new double[] {1}));
    return more;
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
