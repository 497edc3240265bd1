package org.aggopt.solvers.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.Layout;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.operator.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A crowd as a few large agents, each a run of the problem's own that answer every price together.
 * Where thousands of agents must shift, a master on these does in tens of small programmes what one
 * with a row for each agent does in a very large one. A column keeps only its price and its sum.
 */
final class Bundles<D> implements Oracle<Bundles.Answer> {
  /** More bundles need fewer passes, but make each programme dearer. */
  private static final int COUNT = 32;

  /**
   * A bundle's decision: its agents' responses to a price or, with no price, their distributions.
   */
  static final class Answer {
    private final double @Nullable [] price;
    private final int[] coordinates;
    private final double[] values;
    private final double cost;

    private Answer(double @Nullable [] price, Sum total, double scale) {
      double[] dense = total.aggregate();
      this.price = price;
      coordinates = IntStream.range(0, dense.length).filter(j -> dense[j] != 0).toArray();
      values = Arrays.stream(coordinates).mapToDouble(j -> scale * dense[j]).toArray();
      cost = scale * total.privateCost();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Answer that
          && cost == that.cost
          && Arrays.equals(values, that.values)
          && Arrays.equals(coordinates, that.coordinates);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }

  private final Operator operator;
  private final LocalShards<D> shards;
  private final Agents<D> agents;

  /** The first agent of each bundle, and then N. */
  private final int[] starts;

  private final double scale;
  private final List<Answer> held;

  Bundles(Operator operator, LocalShards<D> shards) {
    this.operator = operator;
    this.shards = shards;
    agents = shards.agents();
    int count = agents.problem().agents();
    // A domain's own agents come last. Each stands for a cost on one row, and stays alone.
    int alone = Math.min(count / 10, agents.problem().limits().size());
    Layout layout = new Layout(count - alone, COUNT);
    starts =
        IntStream.concat(
                IntStream.range(0, COUNT).map(layout::start),
                IntStream.rangeClosed(count - alone, count))
            .toArray();
    scale = (double) size() / count;
    held =
        IntStream.range(0, size())
            .mapToObj(
                k ->
                    new Answer(
                        null,
                        agents.mean(starts[k], starts[k + 1], this::relaxed),
                        scale * (starts[k + 1] - starts[k])))
            .toList();
  }

  private int size() {
    return starts.length - 1;
  }

  private MixtureBuilder<D> relaxed(int agent) {
    return shards.holding(agent).mixture(agent);
  }

  /**
   * Solves the relaxed problem, gives the operator its bound, and the agents their distributions.
   */
  void solve(double[] price, double mostWork, double tolerance) {
    Problem<D> whole = agents.problem();
    Problem.Builder<Answer> builder =
        Problem.builder(size(), whole.cost(), this)
            .privateCosts(true)
            .effort(Budget.perPass(whole) / size());
    whole.namedLimits().forEach(builder::limit);
    Agents<Answer> bundles = new Agents<>(builder.build(), agents::shouldStop);
    Operator own =
        new Operator(
            bundles.problem(),
            operator.settings(),
            new LocalShards<>(bundles, held::get, shards.workers()),
            operator.clock());
    try (Master<Answer> master =
        Master.of(own, bundles, shards.workers(), k -> new MixtureBuilder<>(held.get(k)), price)) {
      master.solve(mostWork, tolerance, Double.POSITIVE_INFINITY);
      operator.certify(master.core.space.rows.point, master.price());
      List<List<MixtureBuilder<D>>> parts = new ArrayList<>(Collections.nCopies(size(), List.of()));
      shards.workers().forEach(size(), k -> parts.set(k, spread(k, master.mixture(k))));
      List<MixtureBuilder<D>> all = parts.stream().flatMap(List::stream).toList();
      shards.forEach(shard -> shard.setMixtures(all.subList(shard.from(), shard.to())));
    }
  }

  /** The distribution of each of a bundle's agents. */
  private List<MixtureBuilder<D>> spread(int bundle, MixtureBuilder<Answer> mixture) {
    int[] members = IntStream.range(starts[bundle], starts[bundle + 1]).toArray();
    List<MixtureBuilder<D>> spread =
        Arrays.stream(members)
            .mapToObj(this::relaxed)
            .map(own -> MixtureBuilder.of(own.decisions(), own::weight))
            .toList();
    // The held answer is the first, if it has any weight.
    double weight = 0;
    for (int index = 0; index < mixture.size(); index++) {
      weight += mixture.weight(index);
      double[] price = mixture.decision(index).price;
      List<D> responses = price == null ? List.of() : agents.bestResponses(members, price);
      for (int k = 0; k < responses.size(); k++) {
        spread.get(k).blend(responses.get(k), mixture.weight(index) / weight);
      }
    }
    return spread;
  }

  @Override
  public Answer start(int bundle) {
    return held.get(bundle);
  }

  @Override
  public Answer bestResponse(int bundle, double[] price) {
    int from = starts[bundle];
    int to = starts[bundle + 1];
    List<D> responses = agents.bestResponses(IntStream.range(from, to).toArray(), price);
    return new Answer(
        price.clone(), agents.sum(from, to, agent -> responses.get(agent - from)), scale);
  }

  @Override
  public void contribute(int bundle, Answer answer, Contribution out) {
    for (int k = 0; k < answer.values.length; k++) {
      out.add(answer.coordinates[k], answer.values[k]);
    }
  }

  @Override
  public double privateCost(int bundle, Answer answer) {
    return answer.cost;
  }

  /** Their bound only steers the master; the operator takes its own from the agents. */
  @Override
  public Exactness exactness() {
    return Exactness.HEURISTIC;
  }
}
