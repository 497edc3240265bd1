package org.aggopt.solvers.internal.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A range of agents with all that is private to them. One thread uses it at a time. */
public final class Shard<D> {
  /** How many prices a symmetric shard remembers its one response to. */
  private static final int REMEMBERED = 4096;

  private final Agents<D> agents;
  private final int from;
  private final int to;
  private final Decisions<D> decisions;
  private final Map<Long, D> sharedResponses = new LinkedHashMap<>();
  private List<MixtureBuilder<D>> mixtures = List.of();
  private @Nullable Object notes;
  private double @Nullable [] earlierMean;
  private Object[] responses = new Object[0];
  private long[] respondedTo = new long[0];

  public Shard(Agents<D> agents, int from, int to, IntFunction<D> start) {
    this.agents = agents;
    this.from = from;
    this.to = to;
    this.decisions = new Decisions<>(from, to, start);
  }

  public Agents<D> agents() {
    return agents;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  /** The end of the agents that can differ: in the symmetric case, the first stands for all. */
  public int distinctTo() {
    return agents.problem().isSymmetric() ? from + 1 : to;
  }

  /** How many agents each distinct one stands for. */
  public int copies() {
    return agents.problem().isSymmetric() ? to - from : 1;
  }

  public boolean holds(int agent) {
    return from <= agent && agent < to;
  }

  /** What a method keeps here between its messages. */
  public <T> T notes(Class<T> type, Supplier<T> blank) {
    if (notes == null) {
      notes = blank.get();
    }
    return type.cast(notes);
  }

  /** Drops the notes, as the agents' state has been replaced. */
  public void forgetNotes() {
    notes = null;
  }

  /** The mean of the distributions before their latest move, if a method has kept it. */
  public Optional<double[]> earlierMean() {
    return Optional.ofNullable(earlierMean);
  }

  public void setEarlierMean(double[] mean) {
    earlierMean = mean;
  }

  public Decisions<D> decisions() {
    return decisions;
  }

  public Sum newSum() {
    return new Sum(agents.problem().dimension());
  }

  /** The best response, computed once for as long as the price is the agent's latest. */
  @SuppressWarnings("unchecked")
  public D respond(int agent, Price price) {
    if (agents.problem().isSymmetric()) {
      if (sharedResponses.size() > REMEMBERED) {
        sharedResponses.remove(sharedResponses.keySet().iterator().next());
      }
      return sharedResponses.computeIfAbsent(
          price.number(), unused -> agents.bestResponse(0, price.values()));
    }
    makeRoom();
    int index = agent - from;
    if (respondedTo[index] != price.number()) {
      responses[index] = agents.bestResponse(agent, price.values());
      respondedTo[index] = price.number();
    }
    return (D) responses[index];
  }

  /** Has all agents answer a price ahead of {@link #respond}, if the problem wants batches. */
  public void prepare(Price price) {
    if (agents.problem().batch() > 1 && !agents.problem().isSymmetric()) {
      makeRoom();
      int[] due =
          IntStream.range(from, to)
              .filter(agent -> respondedTo[agent - from] != price.number())
              .toArray();
      List<D> answers = agents.bestResponses(due, price.values());
      for (int k = 0; k < due.length; k++) {
        responses[due[k] - from] = answers.get(k);
        respondedTo[due[k] - from] = price.number();
      }
    }
  }

  private void makeRoom() {
    if (responses.length == 0) {
      responses = new Object[to - from];
      respondedTo = new long[to - from];
    }
  }

  public boolean hasMixtures() {
    return !mixtures.isEmpty();
  }

  /** The agent's μ_i, at first all on its start. Symmetric agents share one. */
  public MixtureBuilder<D> mixture(int agent) {
    if (mixtures.isEmpty()) {
      setMixtures(
          IntStream.range(from, distinctTo())
              .mapToObj(i -> new MixtureBuilder<>(decisions.start(i)))
              .toList());
    }
    return mixtures.get(mixtures.size() == 1 ? 0 : agent - from);
  }

  /** Takes one distribution per agent, or one for all. */
  public void setMixtures(List<MixtureBuilder<D>> mixtures) {
    this.mixtures = mixtures;
  }
}
