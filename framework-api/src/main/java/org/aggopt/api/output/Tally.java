package org.aggopt.api.output;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.aggopt.api.linalg.Kernels;

/** Named sums and maxima over agents, gathered wherever the agents are held. Not thread-safe. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  /** The vectors of sums, by name. */
  private final Map<String, double[]> sums = new HashMap<>();

  /** The maxima, by name. */
  private final Map<String, Double> maxima = new HashMap<>();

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
   * Merges in the tally of other agents.
   *
   * @param other left as it is
   */
  public void add(Tally other) {
    other.sums.forEach((name, vector) -> Kernels.addScaled(1, vector, sums(name, vector.length)));
    other.maxima.forEach(this::raise);
  }
}
