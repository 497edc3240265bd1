package org.aggopt.solvers.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Ranges;
import org.aggopt.solvers.internal.extent.Blocks;

/**
 * Guesses the ranges of a problem that declares none. The agents are cut into equal groups, and one
 * of each answers a few random prices; the box around its answers stands for the whole group.
 */
final class SampledRanges implements Ranges {
  private static final int PRICE_PAIRS = 4;
  private static final int AGENTS_PER_GROUP = 64;
  private static final int FEWEST_GROUPS = 8;
  private static final int MOST_GROUPS = 256;

  private final int agents;
  private final List<Box> boxes = new ArrayList<>();
  private final List<Optional<Interval>> privateCosts = new ArrayList<>();

  <D> SampledRanges(Problem<D> problem, Blocks blocks) {
    agents = problem.agents();
    SplittableRandom random = new SplittableRandom(0);
    int[] sample = sample(problem, random);
    List<double[]> prices = prices(problem, sample, random);
    Oracle<D> oracle = problem.oracle();
    Points<D> points = new Points<>(oracle, blocks);
    for (int agent : sample) {
      List<D> answers = new ArrayList<>(List.of(oracle.start(agent)));
      prices.forEach(price -> answers.add(oracle.bestResponse(agent, price)));
      boxes.add(new Box(points.load(agent, answers)));
      privateCosts.add(Box.privateCosts(oracle, agent, answers));
    }
  }

  @Override
  public void range(int agent, Contribution centre, Contribution radius) {
    boxes.get(group(agent)).describe(centre, radius);
  }

  @Override
  public Optional<Interval> privateCostRange(int agent) {
    return privateCosts.get(group(agent));
  }

  /** Says what the guess rests on. */
  String note() {
    return "the problem declares no ranges, so they are taken from the answers of "
        + boxes.size()
        + " of its "
        + agents
        + " agents to "
        + 2 * PRICE_PAIRS
        + " random prices";
  }

  private int group(int agent) {
    return (int) ((long) agent * boxes.size() / agents);
  }

  private static int[] sample(Problem<?> problem, SplittableRandom random) {
    long agents = problem.isSymmetric() ? 1 : problem.agents();
    long wanted = Math.max(FEWEST_GROUPS, Math.min(MOST_GROUPS, agents / AGENTS_PER_GROUP));
    int groups = (int) Math.min(agents, wanted);
    int[] sample = new int[groups];
    for (int group = 0; group < groups; group++) {
      sample[group] = (int) random.nextLong(group * agents / groups, (group + 1) * agents / groups);
    }
    return sample;
  }

  /** Opposite pairs of prices, about as large as the gradient where the sample starts. */
  private static <D> List<double[]> prices(
      Problem<D> problem, int[] sample, SplittableRandom random) {
    double[] start = new double[problem.dimension()];
    Contribution mean = Contribution.into(start, 1.0 / sample.length);
    for (int agent : sample) {
      problem.oracle().contribute(agent, problem.oracle().start(agent), mean);
    }
    double[] gradient = new double[start.length];
    problem.cost().gradient(start, gradient);
    double size = Math.sqrt(Kernels.dot(gradient, gradient) / gradient.length);
    double scale = size > 0 ? 2 * size : 1;
    List<double[]> prices = new ArrayList<>();
    for (int pair = 0; pair < PRICE_PAIRS; pair++) {
      double[] price = random.doubles(start.length, -scale, scale).toArray();
      prices.add(price);
      prices.add(Arrays.stream(price).map(value -> -value).toArray());
    }
    return prices;
  }
}
