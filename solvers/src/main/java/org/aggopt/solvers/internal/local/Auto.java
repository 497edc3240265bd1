package org.aggopt.solvers.internal.local;

import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.limits.LimitSearch;
import org.aggopt.solvers.internal.operator.Method;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.operator.Score;
import org.aggopt.solvers.internal.paper.Selection;
import org.aggopt.solvers.internal.protocol.Lottery;

/** The default solver: relax, round, improve, refine, and then tighten the bound if that pays. */
public final class Auto<D> implements Method {
  /** A small problem with no refiner is also rounded at random, so many times at most. */
  private static final int MOST_RESTARTS = 30;

  private static final double RESTART_WORK = 5e7;

  /** Stored in checkpoints by name. */
  private enum Phase {
    RELAX,
    ROUND,
    RESTART,
    REFINE,
    TIGHTEN,
    DONE
  }

  private final Operator operator;
  private final Monitor monitor;
  private final LocalShards<D> shards;
  private final Relaxation<D> relaxation;
  private final Improvement<D> improvement;
  private final boolean relaxes;
  private Phase phase;

  public Auto(Operator operator, Monitor monitor, LocalShards<D> shards) {
    this.operator = operator;
    this.monitor = monitor;
    this.shards = shards;
    relaxation = new Relaxation<>(operator, monitor, shards);
    improvement = new Improvement<>(operator, monitor, shards);
    relaxes = !operator.problem().hasWeakRelaxation() || operator.problem().refiner().isEmpty();
    phase = relaxes ? Phase.RELAX : Phase.REFINE;
  }

  @Override
  public boolean iterate(long k) {
    phase =
        switch (phase) {
          case RELAX -> relaxation.round(false) ? Phase.RELAX : Phase.ROUND;
          case ROUND -> round();
          case RESTART -> restart();
          case REFINE -> refine();
          case TIGHTEN -> relaxation.round(true) ? Phase.TIGHTEN : Phase.DONE;
          case DONE -> Phase.DONE;
        };
    return phase != Phase.DONE;
  }

  private Phase round() {
    operator.testLimits(relaxation.point());
    Score start = operator.best();
    boolean limited = !operator.objective().limits().isEmpty();
    if (limited && operator.conflict().isEmpty()) {
      roundUnderLimits();
    } else {
      Rounding.round(shards, operator.objective(), relaxation.point());
    }
    if (!limited
        || !operator.best().meetsLimits()
        || !operator.objective().isLinear(relaxation.point().aggregate())) {
      improvement.run(relaxation.negligible(), 0);
    }
    if (!operator.best().beats(start)) {
      shards.assign(agent -> shards.holding(agent).decisions().best(agent));
      improvement.run(relaxation.negligible(), 0);
    }
    return Refinement.improves(operator.problem()) || (limited && operator.best().meetsLimits())
        ? Phase.REFINE
        : Phase.RESTART;
  }

  private void roundUnderLimits() {
    LimitSearch<D> search = new LimitSearch<>(operator, monitor, shards);
    if (LimitSearch.hasVertex(operator)) {
      relaxation.close(search.dive());
    } else {
      Rounding.round(shards, operator.objective(), relaxation.point());
      operator.offerCurrent();
    }
    boolean isForRefiner = Refinement.improves(operator.problem()) && operator.best().meetsLimits();
    if (operator.conflict().isEmpty() && isOpen() && !isForRefiner) {
      search.improve();
    }
  }

  private Phase restart() {
    Problem<?> problem = operator.problem();
    double sweepsLeft = Budget.calls(problem, 0, RESTART_WORK) / problem.agents() - 10;
    for (int round = 1; round <= MOST_RESTARTS && sweepsLeft > 0 && isOpen(); round++) {
      new Selection(operator).select(new Lottery.OwnMixture(), 1, round);
      sweepsLeft -= 1 + improvement.run(relaxation.negligible(), round);
    }
    return afterSearch();
  }

  private Phase refine() {
    if (isOpen()) {
      Refinement.run(operator, monitor, shards);
    }
    return afterSearch();
  }

  private Phase afterSearch() {
    if (!relaxes || monitor.snapshot().relativeGap().orElse(0) > 0.01) {
      operator.certifyFloor();
    }
    return relaxes && relaxation.couldTighten() ? Phase.TIGHTEN : Phase.DONE;
  }

  /** Whether a better solution may exist, and is wanted. */
  private boolean isOpen() {
    double gap = monitor.snapshot().gap().orElse(Double.POSITIVE_INFINITY);
    return !monitor.isGapReached()
        && (!operator.problem().isCertifiable() || gap > operator.certificate().resolution());
  }

  @Override
  public boolean isRelaxing() {
    return phase == Phase.RELAX;
  }

  @Override
  public boolean isAtomic() {
    return false;
  }

  @Override
  public void finish() {
    if (phase.compareTo(Phase.ROUND) <= 0 && monitor.iterations() > 0 && !monitor.isGapReached()) {
      phase = Phase.ROUND;
      phase = round();
      if (!monitor.isOutOfIterations()) {
        refine();
      }
    }
  }

  @Override
  public void salvage() {
    operator.offerCurrent();
    if (phase.compareTo(Phase.ROUND) <= 0) {
      new Selection(operator).select(new Lottery.OwnMixture(), 1, 0);
    }
  }

  @Override
  public void transfer(CheckpointStream state) {
    phase = Phase.valueOf(state.text(phase.name()));
    relaxation.transfer(state);
  }
}
