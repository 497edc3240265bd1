package org.aggopt.solvers.internal.core;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.operator.Score;
import org.aggopt.solvers.internal.rows.Space;

/**
 * Improves the best solution by solving one neighbourhood of it after another. They grow while
 * HiGHS finishes them quickly, and shrink when it does not.
 */
public final class NeighbourhoodSearch<D> {
  /** Sizes count the whole variables that are free. */
  private static final double FIRST_SIZE = 80;

  private static final double LEAST_SIZE = 20;
  private static final double MOST_SIZE = 1e5;

  /** It ends after so many neighbourhoods in a row that hold nothing better. */
  private static final int PATIENCE = 25;

  private static final double GROWTH = 1.2;

  /** The operations for one neighbourhood. */
  private static final double WORK = 3e8;

  /** One that takes less than this share of them was easy. */
  private static final double EASY = 0.7;

  /** A neighbourhood is solved to this share of the gap. */
  private static final double SHARE_OF_GAP = 0.01;

  /**
   * At a wider gap, all disputed variables are first searched at once, with this share of the work.
   * On rts_gmlc in July that gains over thirty times what the small neighbourhoods do.
   */
  private static final double DISPUTED_GAP = 1e-3;

  private static final double DISPUTED_SHARE = 0.3;
  private static final int MOST_NEARBY_PRICES = 8;

  private final Operator operator;
  private final Monitor monitor;
  private final LocalShards<D> shards;
  private double size = FIRST_SIZE;

  public NeighbourhoodSearch(Operator operator, Monitor monitor, LocalShards<D> shards) {
    this.operator = operator;
    this.monitor = monitor;
    this.shards = shards;
  }

  /**
   * Searches until the work is done, or the relative gap is within an aim.
   *
   * @param round keys the draws
   */
  public void run(double mostWork, double aim, long round) {
    Space<D> space = CoreSteps.space(operator, shards);
    Neighbourhoods<D> neighbourhoods =
        new Neighbourhoods<>(
            space,
            shards,
            new SplittableRandom(operator.simulator("neighbourhoods").fork(round).seed()));
    double work =
        monitor.isWithin(DISPUTED_GAP) ? 0 : searchDisputed(neighbourhoods, mostWork, round);
    List<D> held = shards.best();
    Sum aggregate = operator.measureBest();
    double patience = PATIENCE * operator.settings().effort();
    double fruitless = 0;
    while (work < mostWork && fruitless < patience && !monitor.isWithin(aim)) {
      Score before = operator.best();
      double gap = SHARE_OF_GAP * monitor.snapshot().gap().orElse(space.typicalCost / space.size);
      Subproblem<D> drawn =
          neighbourhoods.draw(held, space.rows.loads(aggregate.aggregate(), space.size), size);
      Subproblem.Found<D> found = drawn.search(held, aggregate, WORK, gap, false);
      if (!found.isExact() && !space.agents.shouldStop()) {
        CoreSteps.offer(operator, shards, found.decisions());
        work += found.work();
        found = drawn.search(shards.best(), operator.measureBest(), WORK, gap, false);
      }
      CoreSteps.offer(operator, shards, found.decisions());
      held = shards.best();
      aggregate = operator.measureBest();
      work += found.work() + Math.min(2e7, 2 * Budget.perPass(operator.problem()));
      resize(found);
      // Where all was searched at once, only other followers can give more.
      fruitless =
          operator.best().beats(before) ? 0 : fruitless + (drawn.isWhole() ? patience / 2 : 1);
      monitor.note("search", operator.best().objective());
      monitor.report();
      space.agents.poll(0);
    }
  }

  /** Each round asks for the answers to one more nearby price. Returns the work. */
  private double searchDisputed(Neighbourhoods<D> neighbourhoods, double mostWork, long round) {
    Optional<Subproblem<D>> disputed =
        neighbourhoods.disputed(shards.best(), (int) Math.min(1 + round, MOST_NEARBY_PRICES));
    if (disputed.isEmpty() || !operator.best().meetsLimits()) {
      return 0;
    }
    double gap = SHARE_OF_GAP * monitor.snapshot().gap().orElse(0);
    Subproblem.Found<D> found =
        disputed
            .get()
            .search(shards.best(), operator.measureBest(), DISPUTED_SHARE * mostWork, gap, false);
    CoreSteps.offer(operator, shards, found.decisions());
    return found.work();
  }

  private void resize(Subproblem.Found<D> found) {
    if (!found.isFinished()) {
      size = Math.max(LEAST_SIZE, size / GROWTH);
    } else if (found.work() < EASY * WORK) {
      size = Math.min(MOST_SIZE, size * GROWTH);
    }
  }

  public void transfer(CheckpointStream state) {
    size = state.number(size);
  }
}
