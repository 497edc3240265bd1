package org.aggopt.solvers.theory;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Mixture;
import org.aggopt.solvers.Menu;
import org.aggopt.solvers.internal.extent.Blocks;

/** A menu with arithmetic of its own on mixtures, to check the estimators against. */
final class RelaxedMenu extends Menu {
  RelaxedMenu(double[][][] contributions, double[][] costs, SocialCost cost) {
    super(contributions, costs, cost);
  }

  /** Agents that all have one menu. */
  static RelaxedMenu alike(int agents, SocialCost cost, double[][] points, double... costs) {
    return new RelaxedMenu(
        Collections.nCopies(agents, points).toArray(double[][][]::new),
        Collections.nCopies(agents, costs).toArray(double[][]::new),
        cost);
  }

  /** Up to 5 agents, 4 lines and 3 coordinates, with each kind of cost and of menu. */
  static RelaxedMenu random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return random(random, random.nextInt(1, 6), random.nextInt(1, 4));
  }

  static RelaxedMenu random(SplittableRandom random, int agents, int dimension) {
    double[][][] points = new double[agents][][];
    double[][] privateCosts = new double[agents][];
    double privateScale = random.nextBoolean() ? 0 : Math.pow(10, -random.nextInt(3));
    for (int agent = 0; agent < agents; agent++) {
      double[] direction = random.doubles(dimension, -1, 1).toArray();
      boolean onLine = random.nextBoolean();
      points[agent] = new double[random.nextInt(1, 5)][dimension];
      for (double[] point : points[agent]) {
        double position = random.nextDouble(-1, 1);
        Arrays.setAll(point, j -> onLine ? position * direction[j] : random.nextDouble(-1, 1));
      }
      privateCosts[agent] =
          random.doubles(points[agent].length).map(u -> u * privateScale).toArray();
    }
    return new RelaxedMenu(points, privateCosts, randomCost(random, dimension));
  }

  private static SocialCost randomCost(SplittableRandom random, int dimension) {
    double[] target = random.doubles(dimension, -0.3, 0.3).toArray();
    double[] weights = random.doubles(dimension, -1, 3).map(w -> Math.max(0, w)).toArray();
    double[] slopes = random.doubles(dimension, -0.2, 0.2).toArray();
    return switch (random.nextInt(5)) {
      case 0 -> Costs.quadratic(target);
      case 1 -> Costs.huber(target, 0.2, 2);
      case 2 -> new SmoothNorm(dimension);
      default -> Costs.sum(Costs.quadratic(target, weights), Costs.linear(slopes));
    };
  }

  @Override
  public Problem<Integer> problem() {
    return Problem.builder(agents(), cost, this).choices(this::lines).build();
  }

  /** The same problem with the ranges that the solvers' step and stopping rules need. */
  Problem<Integer> problemWithRanges() {
    Points<Integer> buffer = new Points<>(this, new Blocks(cost));
    return problem().toBuilder().ranges(new ListedRanges<>(this, this::lines, buffer)).build();
  }

  double value(double[][] weights) {
    double value = cost.value(aggregate(weights));
    for (int agent = 0; agent < agents(); agent++) {
      value += Kernels.dot(weights[agent], costs[agent]) / agents();
    }
    return value;
  }

  double[] aggregate(double[][] weights) {
    double[] aggregate = new double[cost.dimension()];
    for (int agent = 0; agent < agents(); agent++) {
      for (int line = 0; line < weights[agent].length; line++) {
        contribute(agent, line, Contribution.into(aggregate, weights[agent][line] / agents()));
      }
    }
    return aggregate;
  }

  double[] price(double[][] weights) {
    double[] price = new double[cost.dimension()];
    cost.gradient(aggregate(weights), price);
    return price;
  }

  /** By how much a line loses to the agent's best response. */
  double regret(int agent, int line, double[] price) {
    return score(agent, line, price) - score(agent, bestResponse(agent, price), price);
  }

  /** β: the mean regret at the mixture's own price. */
  double primalDualGap(double[][] weights) {
    double[] price = price(weights);
    double gap = 0;
    for (int agent = 0; agent < agents(); agent++) {
      for (int line : lines(agent)) {
        gap += weights[agent][line] * regret(agent, line, price) / agents();
      }
    }
    return gap;
  }

  double[][] randomWeights(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] weights = new double[agents()][];
    for (int agent = 0; agent < agents(); agent++) {
      double[] draws = random.doubles(contributions[agent].length).map(u -> u * u * u).toArray();
      double total = Arrays.stream(draws).sum();
      weights[agent] = Arrays.stream(draws).map(draw -> draw / total).toArray();
    }
    return weights;
  }

  /** Minimises the relaxation by moving weight between two lines of one agent at a time. */
  double[][] relaxedOptimum() {
    double[][] weights = randomWeights(0);
    boolean moved = true;
    for (int pass = 0; pass < 20_000 && moved; pass++) {
      moved = false;
      for (int agent = 0; agent < agents(); agent++) {
        for (int line = 0; line < weights[agent].length; line++) {
          moved |= weights[agent][line] > 0 && shift(weights, agent, line);
        }
      }
    }
    return weights;
  }

  List<Mixture<Integer>> mixtures(double[][] weights) {
    return IntStream.range(0, agents())
        .mapToObj(i -> new Mixture<>(lines(i), Arrays.stream(weights[i]).boxed().toList()))
        .toList();
  }

  private boolean shift(double[][] weights, int agent, int line) {
    double[] price = price(weights);
    double regret = regret(agent, line, price);
    if (regret < 1e-11) {
      return false;
    }
    int best = bestResponse(agent, price);
    double curvature = 0;
    for (int j = 0; j < price.length; j++) {
      double distance = contributions[agent][line][j] - contributions[agent][best][j];
      curvature += cost.curvature(cost.block(j)).orElseThrow() * distance * distance / agents();
    }
    double step = Math.min(weights[agent][line], regret / curvature);
    weights[agent][line] -= step;
    weights[agent][best] += step;
    return true;
  }

  private double score(int agent, int line, double[] price) {
    return Kernels.dot(price, contributions[agent][line]) + costs[agent][line];
  }

  /** √(1 + ‖y‖²): a cost that is one block. */
  private record SmoothNorm(int dimension) implements SocialCost {
    @Override
    public double value(double[] aggregate) {
      return Math.sqrt(1 + Kernels.dot(aggregate, aggregate));
    }

    @Override
    public void gradient(double[] aggregate, double[] price) {
      Arrays.setAll(price, j -> aggregate[j] / value(aggregate));
    }

    @Override
    public OptionalDouble curvature(int block) {
      return OptionalDouble.of(1);
    }
  }
}
