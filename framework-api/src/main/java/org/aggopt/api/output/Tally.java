package org.aggopt.api.output;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.aggopt.api.linalg.Kernels;

/**
 * Named sums, maxima and rankings over agents, gathered wherever the agents are held. Not
 * thread-safe.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  /** The vectors of sums, by name. */
  private final Map<String, double[]> sums = new HashMap<>();

  /** The maxima, by name. */
  private final Map<String, Double> maxima = new HashMap<>();

  /** The rankings, by name, each with its best first. */
  private final Map<String, Ranking> rankings = new HashMap<>();

  private record Ranked(int agent, double value, List<String> cells) implements Serializable {}

  private record Ranking(int places, List<Ranked> entries) implements Serializable {}

  /** Starts with nothing counted. */
  public Tally() {}

  /**
   * Gives a vector of sums, to add to or to read.
   *
   * @param name its name
   * @param length its length, the same on every call
   * @return the live vector, all 0 at first
   */
  public double[] sums(String name, int length) {
    double[] vector = sums.get(name);
    if (vector == null) {
      vector = new double[length];
      sums.put(name, vector);
    }
    return vector;
  }

  /**
   * Raises a maximum.
   *
   * @param name its name
   * @param value a value that it must reach
   */
  public void raise(String name, double value) {
    maxima.merge(name, value, Math::max);
  }

  /**
   * Reads a maximum.
   *
   * @param name its name
   * @return the greatest value raised, if any was
   */
  public OptionalDouble maximum(String name) {
    Double maximum = maxima.get(name);
    return maximum == null ? OptionalDouble.empty() : OptionalDouble.of(maximum);
  }

  /**
   * Enters an agent in a ranking, which keeps those of the greatest values. Of two equal values,
   * that of the lower agent goes first.
   *
   * @param name the ranking's name
   * @param places how many it keeps, the same on every call
   * @param agent the agent, from 0
   * @param value what it is ranked by
   * @param cells gives what is to be said of it; asked only if it gains a place
   */
  public void rank(String name, int places, int agent, double value, Supplier<List<String>> cells) {
    List<Ranked> entries =
        rankings.computeIfAbsent(name, unseen -> new Ranking(places, new ArrayList<>())).entries;
    int place = entries.size();
    while (place > 0
        && (value > entries.get(place - 1).value
            || (value == entries.get(place - 1).value && agent < entries.get(place - 1).agent))) {
      place--;
    }
    if (place < places) {
      entries.add(place, new Ranked(agent, value, List.copyOf(cells.get())));
      entries.subList(Math.min(places, entries.size()), entries.size()).clear();
    }
  }

  /**
   * Reads a ranking.
   *
   * @param name its name
   * @return the cells of each place, the greatest value first
   */
  public List<List<String>> ranking(String name) {
    Ranking ranking = rankings.get(name);
    return ranking == null ? List.of() : ranking.entries.stream().map(Ranked::cells).toList();
  }

  /**
   * Merges in the tally of other agents.
   *
   * @param other left as it is
   */
  public void add(Tally other) {
    other.sums.forEach((name, vector) -> Kernels.addScaled(1, vector, sums(name, vector.length)));
    other.maxima.forEach(this::raise);
    other.rankings.forEach(
        (name, ranking) ->
            ranking.entries.forEach(
                entry -> rank(name, ranking.places, entry.agent, entry.value, entry::cells)));
  }
}
