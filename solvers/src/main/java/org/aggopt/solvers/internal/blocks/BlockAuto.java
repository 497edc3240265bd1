package org.aggopt.solvers.internal.blocks;

import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.operator.Method;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.rows.Allowance;

/**
 * {@code auto} on blocks: all relax and round at once; then single blocks solve their problems
 * whole, and all improve and repair at once, for as long as that pays. Last it tightens the bound.
 */
public final class BlockAuto implements Method {
  private static final int MOST_SOLVES = 4;

  /** While limits are broken, more are allowed. */
  private static final int MOST_REPAIRS = 12;

  /** A step pays if it closes this share of the gap. */
  private static final double PAYS = 0.1;

  /** Moves of all agents are worth it if rounding has lost this share of the objective. */
  private static final double WORTH_IMPROVING = 1e-6;

  /** Steps of the golden ratio spread the blocks that solve over the agents. */
  private static final double STRIDE = (Math.sqrt(5) - 1) / 2;

  /** Stored in checkpoints by name. */
  private enum Phase {
    RELAX,
    SOLVE,
    IMPROVE,
    TIGHTEN,
    DONE
  }

  private final Operator operator;
  private final Monitor monitor;
  private final Flexibility.Answer flexibility;
  private final BlockDescent descent;

  /** The aggregate of the current decisions. */
  private final Sum current;

  private Phase phase = Phase.RELAX;
  private int solves;
  private boolean isImproved;

  /** Whether other blocks have moved since the last one took up their slack. */
  private boolean owesLastBlock;

  public BlockAuto(Operator operator, Monitor monitor) {
    this.operator = operator;
    this.monitor = monitor;
    flexibility = operator.shards().ask(new Flexibility());
    descent = new BlockDescent(operator, monitor, flexibility);
    current = operator.start();
    // A block keeps a limit up to the rounding of its terms, which may cancel.
    double rounding = Allowance.of(operator.problem());
    operator.objective().limits().allow(j -> rounding * flexibility.sizes().aggregate()[j]);
  }

  /** Whether the method suits a problem. Symmetric agents are cheaper to draw than to visit. */
  public static boolean suits(Problem<?> problem) {
    return !problem.isSymmetric();
  }

  @Override
  public boolean iterate(long k) {
    phase =
        switch (phase) {
          case RELAX -> descent.round(false) ? Phase.RELAX : round();
          case SOLVE -> solve();
          case IMPROVE -> improve();
          case TIGHTEN -> descent.round(true) ? Phase.TIGHTEN : Phase.DONE;
          case DONE -> Phase.DONE;
        };
    return phase != Phase.DONE;
  }

  private Phase round() {
    operator.testLimits(descent.point());
    Multipliers multipliers = Multipliers.of(operator.objective().limits());
    operator.shards().tell(new Round(descent.point().aggregate().clone(), radii(), multipliers));
    note("round", operator.offerCurrent());
    return Phase.SOLVE;
  }

  private Phase solve() {
    double gap = gap();
    double violation = violation();
    solveBlock(violation > 0 ? ablestRepairer() : nextSolver());
    if (isClosed() || flexibility.shards() == 1) {
      return endSearch();
    } else if (violation() > 0 && solves < MOST_REPAIRS) {
      return violation() < violation / 2 ? Phase.SOLVE : Phase.IMPROVE;
    } else if (solves < MOST_SOLVES && gap() < (1 - PAYS) * gap && roundingLoss() > PAYS * gap()) {
      return Phase.SOLVE;
    } else if (solves < MOST_REPAIRS
        && !isImproved
        && roundingLoss()
            > Math.max(gap() / 2, WORTH_IMPROVING * Math.abs(operator.best().objective()))) {
      return Phase.IMPROVE;
    }
    return endSearch();
  }

  private Phase endSearch() {
    if (owesLastBlock && violation() == 0) {
      solveBlock(operator.problem().agents() - 1);
    }
    return !isClosed() && descent.couldTighten() ? Phase.TIGHTEN : Phase.DONE;
  }

  private void solveBlock(int agent) {
    solves++;
    operator.shards().tell(new Solve(agent, current.aggregate().clone(), seed()));
    Solve.Solved.Answer answer = operator.shards().ask(new Solve.Solved(agent));
    operator.offer(answer.current());
    note("solve", answer.current());
    owesLastBlock = mayHaveSlack() && !answer.advice().stream().allMatch(Solve.Advice::isLast);
    if (!isClosed()) {
      answer.advice().forEach(this::certify);
    }
  }

  /** The last block comes first, since a domain's own agents are last, and they take up slack. */
  private int nextSolver() {
    int last = operator.problem().agents() - 1;
    return last - (int) (solves * STRIDE % 1 * last);
  }

  /** The block with the greatest share of the excesses. */
  private int ablestRepairer() {
    double[] weights = new double[radii().length];
    for (int j : operator.objective().limits().coordinates()) {
      double excess = operator.objective().limits().excess(j, current.aggregate()[j]);
      weights[j] = radii()[j] > 0 ? Math.abs(excess) / radii()[j] : 0;
    }
    return operator.shards().ask(new Ablest(weights)).agent();
  }

  private void certify(Solve.Advice advice) {
    double[] price = operator.objective().gradient(advice.point());
    for (int j = 0; j < advice.multipliers().length; j++) {
      price[j] += advice.multipliers()[j];
    }
    operator.certify(advice.point(), price);
  }

  private Phase improve() {
    isImproved = true;
    owesLastBlock = mayHaveSlack();
    operator.shards().tell(new Improve(current.aggregate().clone(), radii(), seed()));
    note("improve", operator.offerCurrent());
    return Phase.SOLVE;
  }

  private void note(String step, Sum aggregate) {
    current.blend(1, aggregate);
    monitor.note(step, operator.objective().value(current));
  }

  /** A divisible agent under limits may stand for a cost, as a peak does for a demand charge. */
  private boolean mayHaveSlack() {
    return operator.problem().divisible().isPresent() && !operator.problem().limits().isEmpty();
  }

  private double[] radii() {
    return flexibility.radii().aggregate();
  }

  private long seed() {
    return operator.settings().seed() + solves;
  }

  private double violation() {
    return operator.objective().limits().violation(current.aggregate());
  }

  private double gap() {
    return monitor.snapshot().gap().orElse(Double.POSITIVE_INFINITY);
  }

  private double roundingLoss() {
    return operator.objective().value(current) - operator.objective().value(descent.point());
  }

  private boolean isClosed() {
    return !operator.conflict().isEmpty() || gap() <= descent.negligible();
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
    if (phase == Phase.RELAX && monitor.iterations() > 0 && !monitor.isGapReached()) {
      phase = round();
    }
    if (phase == Phase.SOLVE && solves == 0 && violation() > 0) {
      phase = solve();
    }
  }

  @Override
  public void salvage() {
    if (phase == Phase.RELAX && monitor.iterations() > 0) {
      phase = round();
    }
  }

  @Override
  public void transfer(CheckpointStream state) {
    phase = Phase.valueOf(state.text(phase.name()));
    state.sum(current);
    solves = state.count(solves);
    isImproved = state.flag(isImproved);
    owesLastBlock = state.flag(owesLastBlock);
    descent.transfer(state);
  }
}
