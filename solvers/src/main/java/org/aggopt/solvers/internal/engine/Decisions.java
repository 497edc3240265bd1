package org.aggopt.solvers.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A shard's current decisions and its best ones. It takes no memory until one leaves the start. */
public final class Decisions<D> {
  private final int from;
  private final int size;
  private final IntFunction<D> start;
  private final BitSet changed = new BitSet();
  private int[] changes = new int[8];
  private int changeCount;
  private @Nullable Object[] current = new Object[0];
  private @Nullable Object[] best = new Object[0];

  Decisions(int from, int to, IntFunction<D> start) {
    this.from = from;
    this.size = to - from;
    this.start = start;
  }

  public D start(int agent) {
    return start.apply(agent);
  }

  public D current(int agent) {
    return lookUp(current, agent);
  }

  public D best(int agent) {
    return lookUp(best, agent);
  }

  public void set(int agent, D decision) {
    if (current.length == 0) {
      current = new Object[size];
      best = new Object[size];
    }
    int index = agent - from;
    current[index] = decision;
    if (!changed.get(index)) {
      changed.set(index);
      if (changeCount == changes.length) {
        changes = Arrays.copyOf(changes, 2 * changeCount);
      }
      changes[changeCount++] = index;
    }
  }

  /** Changes an agent's best decision, and its current one with it. */
  public void setBest(int agent, D decision) {
    set(agent, decision);
    best[agent - from] = decision;
  }

  /** Makes the current decisions the best, in time proportional to those that differ. */
  public void keep() {
    while (changeCount > 0) {
      int index = changes[--changeCount];
      best[index] = current[index];
    }
    changed.clear();
  }

  @SuppressWarnings("unchecked")
  private D lookUp(@Nullable Object[] decisions, int agent) {
    Object decision = decisions.length == 0 ? null : decisions[agent - from];
    return decision == null ? start.apply(agent) : (D) decision;
  }
}
