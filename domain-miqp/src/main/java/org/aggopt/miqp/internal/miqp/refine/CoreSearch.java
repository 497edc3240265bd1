package org.aggopt.miqp.internal.miqp.refine;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.search.IteratedSearch;
import org.aggopt.miqp.internal.miqp.model.ValueSet;
import org.aggopt.miqp.internal.search.Budget;

/**
 * Iterated local search on a core: kick a few variables to neighbouring values, descend by single
 * and pair moves, and keep the outcome unless it is worse.
 */
final class CoreSearch extends IteratedSearch<Core.Snapshot> {

  private static final int LARGEST_KICK = 6;

  private final Core core;
  private final Budget budget;
  private final SplittableRandom random;
  private final double tolerance;

  private final int[] discrete;
  private final boolean[] held;

  /** The variables whose pair moves have not been tried since they last moved. */
  private final BitSet unsettled = new BitSet();

  /** A gain in F counts only if it is above the tolerance. */
  CoreSearch(Core core, double tolerance, SplittableRandom random, Budget budget) {
    this.core = core;
    this.tolerance = tolerance;
    this.random = random;
    this.budget = budget;
    discrete = IntStream.range(0, core.size()).filter(i -> !core.set(i).isContinuous()).toArray();

    held = new boolean[core.size()];
  }

  /** Spends the budget, and leaves the core at the best point found. */
  void run() {
    deepen();
    iterate(core.size());
  }

  @Override
  protected double value() {
    return core.change();
  }

  @Override
  protected double tolerance() {
    return tolerance;
  }

  @Override
  protected Core.Snapshot save() {
    return core.snapshot();
  }

  @Override
  protected void restore(Core.Snapshot saved) {
    core.restore(saved);
  }

  @Override
  protected boolean goesOn(int failures) {
    return discrete.length > 0 && budget.isLeft();
  }

  /** The others answer first, or the descent would only undo the kick. */
  @Override
  protected void kick() {
    int count = 1 + random.nextInt(Math.min(LARGEST_KICK, discrete.length));
    for (int k = 0; k < count; k++) {
      int i = discrete[random.nextInt(discrete.length)];
      double above = core.set(i).above(core.value(i));
      double below = core.set(i).below(core.value(i));
      boolean up = below == core.value(i) || (above != core.value(i) && random.nextBoolean());
      core.move(i, up ? above : below);
      held[i] = true;
    }
    descend();
    for (int i : discrete) {
      if (held[i]) {
        held[i] = false;
        unsettled.set(i);
      }
    }
    descend();
  }

  /** Descends until no single or pair move gains. */
  @Override
  protected void deepen() {
    double before;
    do {
      before = core.change();
      for (int i : discrete) {
        unsettled.set(i);
      }
      descend();
    } while (core.change() < before - tolerance && budget.isLeft());
  }

  private void descend() {
    boolean moved = true;
    while (moved && budget.isLeft()) {
      moved = core.fitContinuous() > tolerance || moveOne() || moveTwo();
    }
  }

  private boolean moveOne() {
    return answer(core.bestAnswer(0, core.value(0), held, -tolerance));
  }

  private boolean moveTwo() {
    for (int i = unsettled.nextSetBit(0); i >= 0; i = unsettled.nextSetBit(i + 1)) {
      ValueSet set = core.set(i);
      if (moveTwo(i, set.above(core.value(i))) || moveTwo(i, set.below(core.value(i)))) {
        return true;
      }
      unsettled.clear(i);
    }
    return false;
  }

  private boolean moveTwo(int i, double value) {
    if (value == core.value(i)) {
      return false;
    }
    int partner = core.bestAnswer(i, value, held, -Math.max(0, core.rise(i, value)) - tolerance);
    if (partner >= 0) {
      core.move(i, value);
    }
    return answer(partner);
  }

  private boolean answer(int i) {
    if (i < 0) {
      return false;
    }
    core.move(i, core.bestValue(i));
    unsettled.set(i, !core.set(i).isContinuous());
    return true;
  }
}
