package org.aggopt.solvers.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Valuation;

/**
 * The decisions that are nearly as good as the agents' best at a price: their lists of choices, or
 * else their answers to prices nearby.
 */
public final class Menus<D> {
  private static final int MOST_PROBES = 200;
  private static final int FEWEST_PROBES = 24;

  /** An agent that answers more than this share of the probes differently has too many to list. */
  private static final double VARIED = 0.35;

  private static final int SAMPLE = 64;

  private final Agents<D> agents;
  private final double[] price;
  private final Comparator<Alternative<D>> byRegret =
      Comparator.comparingDouble(Alternative::regret);
  private final List<double[]> probes = new ArrayList<>();

  /** Takes the rows' prices. */
  public Menus(Space<D> space, double[] prices, SplittableRandom random) {
    agents = space.agents;
    price = space.rows.agentsPrice(prices);
    Problem<D> problem = agents.problem();
    double affordable =
        space.operator.calls(Budget.PROBES) / Math.max(problem.agents(), problem.dimension());
    double count =
        problem.choices().isPresent()
            ? 0
            : Math.max(
                Budget.asksSparingly(problem) ? FEWEST_PROBES / 3 : FEWEST_PROBES,
                Math.min(MOST_PROBES, affordable));
    while (probes.size() < count) {
      double spread = space.typicalCost * Math.pow(300, random.nextDouble()) / 100;
      probes.add(
          space.rows.agentsPrice(
              Arrays.stream(prices)
                  .map(value -> value + spread * random.nextGaussian())
                  .toArray()));
    }
  }

  /** Whether a sample of the agents has few enough decisions to list. */
  public boolean areShort() {
    int count = agents.problem().agents();
    int sample = Math.min(count, SAMPLE);
    return probes.isEmpty()
        || decisions(
                    IntStream.range(0, sample)
                        .map(k -> (int) ((long) k * count / sample))
                        .toArray())
                .stream()
                .mapToInt(List::size)
                .average()
                .orElseThrow()
            <= Math.min(24, VARIED * probes.size());
  }

  private List<List<D>> decisions(int[] some) {
    if (probes.isEmpty()) {
      return Arrays.stream(some).mapToObj(agents::choices).toList();
    }
    List<MixtureBuilder<D>> distinct =
        agents.bestResponses(some, price).stream().map(MixtureBuilder::new).toList();
    for (double[] probe : probes) {
      List<D> responses = agents.bestResponses(some, probe);
      IntStream.range(0, some.length).forEach(k -> distinct.get(k).include(responses.get(k)));
    }
    return distinct.stream().map(MixtureBuilder::decisions).toList();
  }

  /** One of an agent's decisions, and by how much it costs more than the best of them. */
  public record Alternative<D>(int agent, D decision, double regret) {}

  /** Values some of an agent's decisions at a price. */
  public static <D> List<Alternative<D>> valued(
      Agents<D> agents, int agent, List<D> decisions, double[] price) {
    Valuation valuation = Valuation.at(price);
    double[] values = new double[decisions.size()];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < values.length; k++) {
      values[k] = agents.value(agent, decisions.get(k), valuation);
      least = Math.min(least, values[k]);
    }
    List<Alternative<D>> valued = new ArrayList<>(values.length);
    for (int k = 0; k < values.length; k++) {
      valued.add(new Alternative<>(agent, decisions.get(k), values[k] - least));
    }
    return valued;
  }

  /**
   * The decisions of least regret, by agent.
   *
   * @param asked the agents that are looked at; their distributions join their menus
   * @param wanted which of their decisions count
   */
  public List<Alternative<D>> cheapest(
      int count, LocalShards<D> shards, IntPredicate asked, Predicate<Alternative<D>> wanted) {
    return shards.map(shard -> cheapest(count, shard, asked, wanted)).stream()
        .flatMap(List::stream)
        .sorted(byRegret)
        .limit(count)
        .sorted(Comparator.comparingInt(Alternative::agent))
        .toList();
  }

  private List<Alternative<D>> cheapest(
      int count, Shard<D> shard, IntPredicate asked, Predicate<Alternative<D>> wanted) {
    PriorityQueue<Alternative<D>> kept = new PriorityQueue<>(byRegret.reversed());
    int[] all = IntStream.range(shard.from(), shard.to()).filter(asked).toArray();
    int length = Math.min(all.length, agents.problem().batch());
    for (int from = 0; from < all.length; from += length) {
      agents.poll(from);
      int[] some = Arrays.copyOfRange(all, from, Math.min(all.length, from + length));
      List<List<D>> menus = decisions(some);
      for (int k = 0; k < some.length; k++) {
        for (Alternative<D> other :
            valued(agents, some[k], withRelaxed(shard, some[k], menus.get(k)), price)) {
          if ((kept.size() < count || other.regret() < kept.element().regret())
              && wanted.test(other)) {
            kept.add(other);
            if (kept.size() > count) {
              kept.remove();
            }
          }
        }
      }
    }
    return List.copyOf(kept);
  }

  private List<D> withRelaxed(Shard<D> shard, int agent, List<D> menu) {
    if (probes.isEmpty() || !shard.hasMixtures()) {
      return menu;
    }
    MixtureBuilder<D> known = MixtureBuilder.of(menu, index -> 1);
    shard.mixture(agent).decisions().forEach(known::include);
    return known.decisions();
  }
}
