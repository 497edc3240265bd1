package org.aggopt.sparse.internal.search;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Search;
import org.aggopt.api.search.IteratedSearch;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Groups;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;

/**
 * Iterated local search: descend, then again and again kick the best subset and descend from there.
 * Successive calls go on from the subset found last, so sizes must not fall. Not thread-safe.
 */
public final class SubsetSearch {
  /** A restart needs about this many passes over the data; with less work left, none starts. */
  private static final int PASSES_PER_RESTART = 4;

  private static final int USUAL_KICK = 4;

  private final Sample sample;
  private final Search search;
  private final Goal goal;

  private final Descent descent;
  private final SplittableRandom random;

  public SubsetSearch(Sample sample, Goal goal, Search search) {
    this.sample = sample;
    this.search = search;
    this.goal = goal;
    descent =
        sample.loss() == Loss.SQUARED && goal.groups().areSingles()
            ? new SweepDescent(sample, goal, search)
            : new NewtonDescent(sample, goal, search);
    random = new SplittableRandom(search.seed());
  }

  /**
   * Searches within a size.
   *
   * @param hint a subset of that size or less, taken up if it beats the first descent
   * @param usual what restarts may use at an effort of 1
   */
  public Subset best(int maxNonzeros, Subset hint, Restarts usual) {
    Restarts budget = usual.times(search.effort());
    double deadline = descent.work() + budget.work();
    descent.descend(maxNonzeros);
    if (hint.size() > 0 && goal.objective(sample, hint) < descent.value() - descent.resolution()) {
      descent.jumpTo(hint);
      descent.descend(maxNonzeros);
    }
    restart(maxNonzeros, deadline, budget.patience());
    while (descent.magnify()) {
      descent.descend(maxNonzeros);
      restart(maxNonzeros, descent.work() + budget.work() / 4, budget.patience());
    }
    return descent.polished().sorted();
  }

  private void restart(int maxNonzeros, double deadline, int patience) {
    double lastStart = deadline - PASSES_PER_RESTART * GramColumns.passWork(sample.design());
    // With no penalty, a local optimum that has room for more is the optimum of a convex problem.
    // With room for one group, exact prices have tried them all.
    int room = maxNonzeros - goal.groups().kept().length;
    if (room <= (descent.pricesExactly() ? 1 : 0)
        || (goal.penalty() == 0 && goal.groups().size(descent.fit()) < maxNonzeros)) {
      return;
    }
    new Walk(maxNonzeros, lastStart, patience).run();
  }

  private final class Walk extends IteratedSearch<Subset> {
    private final int maxNonzeros;
    private final double lastStart;
    private final int patience;

    Walk(int maxNonzeros, double lastStart, int patience) {
      this.maxNonzeros = maxNonzeros;
      this.lastStart = lastStart;
      this.patience = patience;
    }

    void run() {
      iterate(Integer.MAX_VALUE);
    }

    @Override
    protected double value() {
      return descent.value();
    }

    @Override
    protected double tolerance() {
      return descent.resolution();
    }

    @Override
    protected Subset save() {
      return descent.fit();
    }

    @Override
    protected void restore(Subset saved) {
      if (!descent.fit().hasFeaturesOf(saved)) {
        descent.jumpTo(saved);
      }
    }

    @Override
    protected boolean goesOn(int failures) {
      return failures < patience && descent.work() < lastStart && !search.shouldStop();
    }

    /** Half the time, the walk goes on from the worse subset. */
    @Override
    protected void retreat(Subset best) {
      if (!descent.fit().hasFeaturesOf(best) && random.nextBoolean()) {
        descent.jumpTo(best);
      }
    }

    @Override
    protected void kick() {
      exchange(maxNonzeros);
    }
  }

  /** Drops some groups, forces others in, and descends, at first without those dropped. */
  private void exchange(int maxNonzeros) {
    Groups groups = goal.groups();
    Subset fit = descent.fit();
    int[] movable = descent.movable();
    int most = random.nextInt(4) == 0 ? movable.length : Math.min(movable.length, USUAL_KICK);
    BitSet dropped = new BitSet();
    int fewest = groups.size(fit) < maxNonzeros ? 0 : Math.min(1, most);
    for (int count = random.nextInt(fewest, most + 1); dropped.cardinality() < count; ) {
      dropped.set(movable[random.nextInt(movable.length)]);
    }
    Subset kicked = fit.filter(j -> !dropped.get(groups.of(j)));
    int room = Math.min(maxNonzeros - groups.size(kicked), random.nextInt(USUAL_KICK + 1));
    for (int group : outsiders(room)) {
      kicked = kicked.plus(groups.members(group)[0], 0);
    }
    descent.jumpTo(kicked);
    descent.descend(maxNonzeros, dropped.stream().toArray());
    descent.descend(maxNonzeros);
  }

  /** Draws at most so many groups from outside the subset: promising ones, or any. */
  private int[] outsiders(int count) {
    int[] promising = count > 0 && random.nextBoolean() ? descent.runnersUp() : new int[0];
    IntStream drawn =
        promising.length > 0
            ? random.ints(count, 0, promising.length).map(k -> promising[k])
            : random.ints(count, 0, goal.groups().count());
    return drawn.filter(descent::admits).distinct().toArray();
  }
}
