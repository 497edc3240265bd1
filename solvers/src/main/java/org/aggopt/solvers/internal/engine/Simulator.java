package org.aggopt.solvers.internal.engine;

import java.io.Serializable;
import java.util.function.IntConsumer;

/**
 * All the random draws of a run. Each is a hash of the seed and of what it is for, so it does not
 * depend on which thread or machine makes it, or when.
 */
public record Simulator(long seed) implements Serializable {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** Draws that are independent of this simulator's. */
  public Simulator fork(long key) {
    return new Simulator(mix(seed + GOLDEN_GAMMA * (key + 1)));
  }

  /** A uniform number in [0, 1). */
  public double uniform(long key) {
    return (mix(fork(key).seed) >>> 11) * 0x1p-53;
  }

  /** Visits each agent of a range with a probability, in time proportional to those visited. */
  public void bernoulli(int from, int to, double probability, IntConsumer visit) {
    if (probability <= 0) {
      return;
    }
    double logMiss = Math.log1p(-Math.min(1, probability));
    Simulator skips = fork(from);
    double agent = from - 1.0;
    for (int draw = 0; ; draw++) {
      agent += 1 + Math.floor(Math.log(1 - skips.uniform(draw)) / logMiss);
      if (agent >= to) {
        return;
      }
      visit.accept((int) agent);
    }
  }

  /** Shuffles the first {@code count} values. */
  public void shuffle(int[] values, int count) {
    shuffleRuns(values, count, 1);
  }

  /** The same in runs of neighbours, which stay together. Values after the last whole run stay. */
  public void shuffleRuns(int[] values, int count, int length) {
    for (int last = count / length - 1; last > 0; last--) {
      int other = (int) (uniform(last) * (last + 1));
      for (int k = 0; k < length; k++) {
        int value = values[last * length + k];
        values[last * length + k] = values[other * length + k];
        values[other * length + k] = value;
      }
    }
  }

  /** The index that a uniform number draws from the first {@code count} weights. */
  public static int pick(double[] weights, int count, double uniform) {
    int index = 0;
    for (double left = uniform - weights[0];
        left >= 0 && index < count - 1;
        left -= weights[index]) {
      index++;
    }
    return index;
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long mix(long bits) {
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
