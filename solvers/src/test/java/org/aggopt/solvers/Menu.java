package org.aggopt.solvers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.problem.Codec;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.ExactMoves;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Ranges;

/** A small random problem whose optimum is found by enumeration, with no code of the solvers. */
public class Menu implements Oracle<Integer>, ExactMoves<Integer>, Ranges, Codec<Integer> {
  enum Cost {
    QUADRATIC,
    HUBER,
    LOGISTIC,
    LINEAR,
    /** Not separable, and with no declared curvature. */
    LOG_SUM_EXP
  }

  final int agents;
  final int dimension;

  /** The most options that an agent has. */
  final int options;

  protected final double[][][] contributions;
  protected final double[][] costs;
  protected final SocialCost cost;

  Menu(long seed, int agents, int options, int dimension, Cost kind) {
    this.agents = agents;
    this.options = options;
    this.dimension = dimension;
    Random random = new Random(seed);
    contributions = new double[agents][options][];
    costs = new double[agents][options];
    double privateScale = random.nextInt(3) * 0.2;
    for (int agent = 0; agent < agents; agent++) {
      for (int option = 0; option < options; option++) {
        contributions[agent][option] = random.doubles(dimension, -1, 2).toArray();
        costs[agent][option] = privateScale * random.nextGaussian();
      }
    }
    double[] target = random.doubles(dimension, -0.5, 1.5).toArray();
    cost =
        switch (kind) {
          case QUADRATIC -> Costs.quadratic(target);
          case HUBER -> Costs.huber(target, 0.3, 2);
          case LOGISTIC ->
              Costs.logistic(Arrays.stream(target).map(t -> t > 0.5 ? 1 : -1).toArray(), 1);
          case LINEAR -> Costs.linear(target);
          case LOG_SUM_EXP -> new LogSumExp(dimension);
        };
  }

  /** Both tables are indexed by agent, then option. */
  protected Menu(double[][][] contributions, double[][] costs, SocialCost cost) {
    this.contributions = contributions;
    this.costs = costs;
    this.cost = cost;
    agents = costs.length;
    dimension = cost.dimension();
    options = Arrays.stream(costs).mapToInt(row -> row.length).max().orElseThrow();
  }

  static Menu small(long seed, Cost kind) {
    Random random = new Random(~seed);
    return new Menu(
        seed, 1 + random.nextInt(6), 1 + random.nextInt(3), 1 + random.nextInt(3), kind);
  }

  Problem<Integer> bare() {
    return Problem.of(agents, cost, this);
  }

  Problem.Builder<Integer> builder() {

    return bare().toBuilder().exactMoves(this).ranges(this).codec(this).choices(this::lines);
  }

  public int agents() {
    return agents;
  }

  public List<Integer> lines(int agent) {
    return IntStream.range(0, costs[agent].length).boxed().toList();
  }

  /** Every choice of one option per agent. */
  public Stream<List<Integer>> solutions() {
    long count = Arrays.stream(costs).mapToLong(row -> row.length).reduce(1, (a, b) -> a * b);
    return LongStream.range(0, count)
        .mapToObj(
            code -> {
              List<Integer> picks = new ArrayList<>();
              for (double[] row : costs) {
                picks.add((int) (code % row.length));
                code /= row.length;
              }
              return picks;
            });
  }

  public Problem<Integer> problem() {
    return builder().build();
  }

  public double[] aggregate(List<Integer> picks) {
    double[] y = new double[dimension];
    for (int agent = 0; agent < agents; agent++) {
      for (int j = 0; j < dimension; j++) {
        y[j] += contributions[agent][picks.get(agent)][j] / agents;
      }
    }
    return y;
  }

  public double objective(List<Integer> picks) {
    return cost.value(aggregate(picks))
        + IntStream.range(0, agents).mapToDouble(i -> costs[i][picks.get(i)]).sum() / agents;
  }

  boolean meets(List<Integer> picks, Map<Integer, Interval> limits) {
    double[] y = aggregate(picks);
    return limits.entrySet().stream()
        .allMatch(
            e ->
                y[e.getKey()] >= e.getValue().lower() - 1e-11
                    && y[e.getKey()] <= e.getValue().upper() + 1e-11);
  }

  /** +∞ if no solution meets the limits. */
  public double optimum(Map<Integer, Interval> limits) {
    return solutions()
        .filter(picks -> meets(picks, limits))
        .mapToDouble(this::objective)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public Integer start(int agent) {
    return 0;
  }

  @Override
  public Integer bestResponse(int agent, double[] price) {
    return move(agent, 0, price, new double[dimension]);
  }

  @Override
  public Integer move(int agent, Integer current, double[] price, double[] stiffness) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < costs[agent].length; option++) {
      double value = costs[agent][option];
      for (int j = 0; j < dimension; j++) {
        double g = contributions[agent][option][j];
        double change = g - contributions[agent][current][j];
        value += price[j] * g + stiffness[j] * change * change;
      }
      if (value < least) {
        least = value;
        best = option;
      }
    }
    return best;
  }

  @Override
  public void contribute(int agent, Integer option, Contribution out) {
    out.addAll(0, 1, contributions[agent][option]);
  }

  @Override
  public double privateCost(int agent, Integer option) {
    return costs[agent][option];
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public void range(int agent, Contribution centre, Contribution radius) {
    for (int j = 0; j < dimension; j++) {
      int coordinate = j;
      var values =
          Arrays.stream(contributions[agent]).mapToDouble(g -> g[coordinate]).summaryStatistics();
      centre.add(j, (values.getMax() + values.getMin()) / 2);
      radius.add(j, (values.getMax() - values.getMin()) / 2);
    }
  }

  @Override
  public Optional<Interval> privateCostRange(int agent) {
    var values = Arrays.stream(costs[agent]).summaryStatistics();
    return Optional.of(new Interval(values.getMin(), values.getMax()));
  }

  @Override
  public void write(int agent, Integer option, DataOutput out) throws IOException {
    out.writeByte(option);
  }

  @Override
  public Integer read(int agent, DataInput in) throws IOException {
    return (int) in.readByte();
  }

  private record LogSumExp(int dimension) implements SocialCost {
    @Override
    public double value(double[] y) {
      return Math.log(Arrays.stream(y).map(v -> Math.exp(3 * v)).sum());
    }

    @Override
    public void gradient(double[] y, double[] price) {
      double total = Arrays.stream(y).map(v -> Math.exp(3 * v)).sum();
      Arrays.setAll(price, j -> 3 * Math.exp(3 * y[j]) / total);
    }
  }
}
