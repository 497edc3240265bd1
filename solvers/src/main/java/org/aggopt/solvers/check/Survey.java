package org.aggopt.solvers.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Problem;

/** A sample of agents, and their answers to a sample of prices. */
final class Survey<D> {
  private static final int MOST_AGENTS = 64;
  private static final int MOST_PRICES = 48;
  private static final int LEAST_PRICES = 8;

  /** The operations that the best responses may take in all. */
  private static final double WORK = 2e8;

  /** What measuring and comparing a response takes for each coordinate. */
  private static final double WORK_PER_COORDINATE = 200;

  private final Probe<D> probe;
  private final SplittableRandom random;
  private final List<Subject<D>> subjects = new ArrayList<>();
  private final List<double[]> prices = new ArrayList<>();
  private final List<double[]> aggregates = new ArrayList<>();

  Survey(Probe<D> probe, SplittableRandom random) {
    this.probe = probe;
    this.random = random;
  }

  /** Asks the oracle, in the manner of Frank-Wolfe so that some prices are like a solver's. */
  String take() {
    Problem<D> problem = probe.problem();
    Calls.guarded("exactness", problem.oracle()::exactness);
    double responses = WORK / (problem.effort() + WORK_PER_COORDINATE * problem.dimension());
    int priceCount = (int) Math.max(LEAST_PRICES, Math.min(MOST_PRICES, responses / 2));
    chooseAgents((int) Math.max(2, Math.min(MOST_AGENTS, responses / priceCount)));
    double[] iterate = mean(subject -> subject.meet(probe.start(subject.agent())).effect());
    for (int k = 0; k < priceCount; k++) {
      double[] price = price(k, iterate);
      prices.add(price);
      double[] vertex = mean(subject -> subject.respond(price).effect());
      if (k % 4 == 0) {
        iterate = Region.between(iterate, vertex, 8.0 / (k + 12));
      }
    }
    return subjects.size() + " agents answered " + prices.size() + " prices";
  }

  List<Subject<D>> subjects() {
    return subjects;
  }

  List<double[]> prices() {
    return prices;
  }

  /** {@return where the aggregates were seen; around the origin if the oracle gave none} */
  Region region() {
    return new Region(
        aggregates.isEmpty() ? List.of(new double[probe.problem().dimension()]) : aggregates,
        random);
  }

  /** The first and the last are where an index is most often off by one. */
  private void chooseAgents(int wanted) {
    int agents = probe.problem().agents();
    Set<Integer> chosen = new TreeSet<>(List.of(0, agents - 1));
    while (chosen.size() < Math.min(wanted, agents)) {
      chosen.add(random.nextInt(agents));
    }
    chosen.forEach(agent -> subjects.add(new Subject<>(probe, agent)));
  }

  private double[] mean(Function<Subject<D>, Effect> effect) {
    double[] mean = new double[probe.problem().dimension()];
    for (Subject<D> subject : subjects) {
      Kernels.addScaled(1.0 / subjects.size(), effect.apply(subject).contribution(), mean);
    }
    aggregates.add(mean);
    return mean;
  }

  /**
   * Takes turns: a gradient, its opposite, and two draws over four orders of magnitude, around the
   * gradient's size and around the size at which private costs weigh as much. Multipliers of limits
   * can make a price of any sign. The first draws are 0 and a price with many ties.
   */
  private double[] price(int k, double[] iterate) {
    double[] gradient = gradientOrZero(iterate);
    double steepest = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
    double size = k % 4 == 3 ? balancingPrice() : steepest;
    double scale = (size > 0 ? size : 1) * Math.pow(10, random.nextDouble(-2, 2));
    double shift = random.nextBoolean() ? 0 : 2 * random.nextGaussian();
    double[] price = new double[gradient.length];
    for (int j = 0; j < price.length; j++) {
      double draw = shift + random.nextGaussian();
      price[j] =
          switch (k % 4) {
            case 0 -> gradient[j];
            case 1 -> -gradient[j];
            case 2 -> k == 2 ? 0 : scale * draw;
            default -> scale * (k == 3 ? Math.signum(draw) : draw);
          };
    }
    return price;
  }

  /** A fault in the cost is for the cost's own checks to report. */
  private double[] gradientOrZero(double[] aggregate) {
    try {
      return probe.gradient(aggregate);
    } catch (Verdict faultyCost) {
      return new double[aggregate.length];
    }
  }

  private double balancingPrice() {
    double costs = 0;
    double sizes = 0;
    for (Subject.Known<D> known : subjects.get(random.nextInt(subjects.size())).known()) {
      costs += Math.abs(known.effect().privateCost());
      sizes += known.effect().size();
    }
    return sizes > 0 ? costs / sizes : 0;
  }
}
