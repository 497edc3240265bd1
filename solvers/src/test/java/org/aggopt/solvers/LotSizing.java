package org.aggopt.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Divisible;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.highs.Programme;

/**
 * Items that meet their demands from one machine, with a cost and a time for each setup. A decision
 * holds what is made in each period, and then 1 for each period with a setup.
 */
class LotSizing implements Oracle<double[]>, Divisible<double[]>, LinearSets<double[]> {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double SETUP_TIME = 10;

  final int items;
  final int periods;
  final double capacity;
  private final double[][] demand;
  private final double[] setup;
  private final double[] holding;

  LotSizing(long seed, int items, int periods, double tightness) {
    this.items = items;
    this.periods = periods;
    SplittableRandom random = new SplittableRandom(seed);
    demand = new double[items][];
    Arrays.setAll(demand, item -> random.ints(periods, 20, 120).asDoubleStream().toArray());
    setup = random.ints(items, 100, 600).asDoubleStream().toArray();
    holding = random.ints(items, 1, 4).asDoubleStream().toArray();
    Arrays.stream(demand).forEach(row -> row[0] = Math.floor(row[0] / 2));
    capacity = items * (70 + SETUP_TIME) / tightness;
  }

  /** With the oracle alone, and the machine's time as the limits. */
  Problem.Builder<double[]> builder() {
    Problem.Builder<double[]> builder =
        Problem.builder(items, Costs.linear(new double[periods]), this).privateCosts(true);
    IntStream.range(0, periods)
        .forEach(
            t -> builder.limit(Limit.of("period " + t, t, -INFINITY, capacity).inUnits(items, 0)));
    return builder;
  }

  /** The least mean cost, by HiGHS on the formulation that assigns each demand to a period. */
  double optimum() {
    try (Programme programme = new Programme()) {
      IntStream.range(0, periods).forEach(t -> programme.addRow(-INFINITY, capacity));
      for (int item = 0; item < items; item++) {
        int first = programme.rows();
        IntStream.range(0, periods).forEach(t -> programme.addRow(1, 1));
        for (int made = 0; made < periods; made++) {
          int on = programme.addColumn(0, 1, setup[item]);
          programme.setWhole(on, true);
          programme.add(made, on, SETUP_TIME);
          for (int used = made; used < periods; used++) {
            int share =
                programme.addColumn(0, 1, holding[item] * (used - made) * demand[item][used]);
            programme.add(first + used, share, 1);
            programme.add(made, share, demand[item][used]);
            int link = programme.addRow(-INFINITY, 0);
            programme.add(link, share, 1);
            programme.add(link, on, -1);
          }
        }
      }
      return programme.option("mip_rel_gap", 0).solve(() -> false).objective() / items;
    }
  }

  /** Makes each demand in its cheapest period with a setup. */
  private double[] plan(int item, double[] setups, double[] price) {
    double[] plan = setups.clone();
    Arrays.fill(plan, 0, periods, 0);
    for (int used = 0, made = 0; used < periods; used++) {
      boolean cheaper = price[used] < price[made] + holding[item] * (used - made);
      made = plan[periods + used] == 1 && cheaper ? used : made;
      plan[made] += demand[item][used];
    }
    return plan;
  }

  @Override
  public double[] start(int item) {
    double[] plan = Arrays.copyOf(demand[item], 2 * periods);
    Arrays.fill(plan, periods, 2 * periods, 1);
    return plan;
  }

  /** The dynamic programme of Wagner and Whitin. A setup that is paid for is always made. */
  @Override
  public double[] bestResponse(int item, double[] price) {
    double[] least = new double[periods + 1];
    int[] next = new int[periods];
    double[] setups = new double[2 * periods];
    for (int made = periods - 1; made >= 0; made--) {
      double cost = setup[item] + SETUP_TIME * price[made];
      setups[periods + made] = cost < 0 ? 1 : 0;
      cost = Math.max(0, cost);
      least[made] = INFINITY;
      for (int last = made; last < periods; last++) {
        cost += (price[made] + holding[item] * (last - made)) * demand[item][last];
        if (cost + least[last + 1] < least[made]) {
          least[made] = cost + least[last + 1];
          next[made] = last + 1;
        }
      }
    }
    for (int made = 0; made < periods; made = next[made]) {
      setups[periods + made] = 1;
    }
    return plan(item, setups, price);
  }

  @Override
  public void contribute(int item, double[] plan, Contribution out) {
    IntStream.range(0, periods).forEach(t -> out.add(t, plan[t] + SETUP_TIME * plan[periods + t]));
  }

  @Override
  public double privateCost(int item, double[] plan) {
    double cost = 0;
    double stock = 0;
    for (int t = 0; t < periods; t++) {
      stock += plan[t] - demand[item][t];
      if (stock < -1e-7 || (plan[t] > 0 && plan[periods + t] != 1)) {
        throw new IllegalStateException("an infeasible plan: " + Arrays.toString(plan));
      }
      cost += holding[item] * stock + setup[item] * plan[periods + t];
    }
    return cost;
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public boolean canMix(int item, double[] one, double[] other) {
    return Arrays.equals(one, periods, 2 * periods, other, periods, 2 * periods);
  }

  @Override
  public double[] mix(int item, List<double[]> plans, double[] weights) {
    double[] mixed = plans.get(0).clone();
    for (int t = 0; t < periods; t++) {
      int period = t;
      mixed[t] =
          IntStream.range(0, weights.length)
              .mapToDouble(k -> weights[k] * plans.get(k)[period])
              .sum();
    }
    return mixed;
  }

  @Override
  public double[] bestResponseLike(int item, double[] like, double[] price) {
    return plan(item, like, price);
  }

  /** What is made in a period is held to the end, and each demand is refunded its share of that. */
  @Override
  public Optional<Points<double[]>> state(int item, LinearSet set) {
    double total = Arrays.stream(demand[item]).sum();
    for (int t = 0; t < periods; t++) {
      set.perUnit(set.continuous(0, total, holding[item] * (periods - t))).add(t, 1);
      set.constant(-holding[item] * (periods - t) * demand[item][t]);
    }
    double due = 0;
    for (int t = 0; t < periods; t++) {
      int on = set.whole(0, 1, setup[item]);
      set.perUnit(on).add(t, SETUP_TIME);
      set.row(-INFINITY, 0, new int[] {t, on}, new double[] {1, due - total});
      due += demand[item][t];
      double[] ones = DoubleStream.generate(() -> 1).limit(t + 1).toArray();
      set.row(due, total, IntStream.rangeClosed(0, t).toArray(), ones);
    }
    return Optional.of(
        new Points<>() {
          @Override
          public double[] decision(double[] point) {
            double[] plan = point.clone();
            for (int t = 0; t < periods; t++) {
              plan[t] = point[t] < 1e-8 ? 0 : point[t];
              plan[periods + t] = plan[t] > 0 ? 1 : Math.rint(point[periods + t]);
            }
            return plan;
          }

          @Override
          public double[] point(double[] plan) {
            return plan.clone();
          }
        });
  }
}
