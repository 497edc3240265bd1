package org.aggopt.solvers.internal.branch;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aggopt.api.problem.Branching;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.local.HostSearch;
import org.aggopt.solvers.internal.operator.Method;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.operator.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Another method, whose gap is then closed by branch and bound. Unless a proof is asked for, or a
 * gap with a time limit, the search is a trial, on a budget near the work of that method.
 */
public final class WithBranching<D> implements Method {
  /** Stored in checkpoints by name. */
  private enum Phase {
    METHOD,
    BRANCH,
    DONE
  }

  private final Method method;
  private final Operator operator;
  private final Monitor monitor;
  private final LocalShards<D> shards;
  private final Host<D> host;
  private final boolean proves;
  private final Tolerance tolerance;
  private Phase phase = Phase.METHOD;
  private double budget;
  private @Nullable Seedling<D> seedling;
  private @Nullable Tree<D> tree;

  public WithBranching(Method method, Operator operator, Monitor monitor, LocalShards<D> shards) {
    this.method = method;
    this.operator = operator;
    this.monitor = monitor;
    this.shards = shards;
    Settings settings = operator.settings();
    host =
        new Host<>(
            shards.agents(),
            operator.objective(),
            new HostSearch(settings.seed(), shards.workers(), operator.clock()));
    proves = settings.prove() || (monitor.persists() && isWorthATrial(operator.problem()));
    tolerance = Tolerance.of(settings);
    if (settings.prove()) {
      operator.certificate().dropEstimates();
    }
  }

  /** Whether a problem offers a way to branch on which a certificate can rest. */
  public static boolean canBranch(Problem<?> problem) {
    return problem.branching().isPresent() || PricedBranching.applies(problem);
  }

  private static boolean isWorthATrial(Problem<?> problem) {
    return !problem.isSymmetric()
        && (problem.branching().isPresent() || PricedBranching.isWorthATrial(problem));
  }

  @Override
  public boolean iterate(long k) {
    if (phase == Phase.METHOD) {
      boolean follows =
          (proves && canBranch(operator.problem())) || isWorthATrial(operator.problem());
      if (method.iterate(k) && !(follows && k + 1 >= method.usualIterations())) {
        return true;
      } else if (!follows) {
        return false;
      }
      method.finish();
      double spent = monitor.snapshot().oracleCalls() * Budget.perCall(operator.problem());
      budget =
          Math.max(
              operator.budget(Budget.LEAST_TRIAL),
              Math.min(operator.budget(Budget.MOST_TRIAL), spent * operator.settings().effort()));
      phase = Phase.BRANCH;
    } else if (phase == Phase.BRANCH) {
      phase = isOpen() && round() ? Phase.BRANCH : Phase.DONE;
    }
    if (phase == Phase.BRANCH && !isOpen()) {
      phase = Phase.DONE;
    }
    return phase != Phase.DONE;
  }

  private boolean round() {
    if (tree == null) {
      seedling = Seedling.of(operator, shards);
      tree = grow(seedling);
    }
    boolean more = tree.round(proves ? Double.POSITIVE_INFINITY : budget);
    adoptSolution();
    operator.prove(tree.bound());
    monitor.noteNodes(Math.max(monitor.snapshot().nodes(), tree.nodes()));
    monitor.note("branch", operator.best().objective());
    return more;
  }

  private Tree<D> grow(Seedling<D> from) {
    Branching<D> branching =
        shards
            .agents()
            .problem()
            .branching()
            .orElseGet(() -> new PricedBranching<>(operator, shards.agents(), !proves));
    return new Tree<>(
        host, () -> from.root(branching), tolerance, tolerance.cutoff(operator.best()));
  }

  private void adoptSolution() {
    Optional<List<D>> found = tree == null ? Optional.empty() : tree.takeSolution();
    if (found.isPresent()) {
      double[] rounding = Host.rounding(shards.agents(), found.get());
      operator.objective().limits().allow(j -> 2 * rounding[j]);
      shards.assign("the branching", found.get());
      operator.offerCurrent();
    }
  }

  /** Whether a better solution may exist, and is wanted. */
  private boolean isOpen() {
    if (!operator.conflict().isEmpty()) {
      return false;
    }
    Snapshot now = monitor.snapshot();
    return !operator.certificate().isCertain()
        || !(now.relativeGap().orElse(1) < 1.5 * Tolerance.OPTIMAL.relative()
            || monitor.isGapReached()
            || operator.certificate().isClosed(operator.best())
            || operator.isExactFit());
  }

  @Override
  public long usualIterations() {
    return proves ? Long.MAX_VALUE : method.usualIterations();
  }

  @Override
  public boolean isRelaxing() {
    return phase == Phase.METHOD && method.isRelaxing();
  }

  @Override
  public boolean isAtomic() {
    return phase != Phase.METHOD
        || (method.isAtomic() && (!proves || !operator.problem().isSymmetric()));
  }

  @Override
  public void finish() {
    if (phase == Phase.METHOD) {
      method.finish();
    }
  }

  @Override
  public void salvage() {
    if (phase == Phase.METHOD) {
      method.salvage();
    }
    adoptSolution();
  }

  /** A stored tree is dropped, and the search begun anew, if it cannot serve these settings. */
  @Override
  public void transfer(CheckpointStream state) {
    method.transfer(state);
    phase = Phase.valueOf(state.text(phase.name()));
    budget = state.number(budget);
    String maker = maker();
    boolean serves = state.text(maker).equals(maker);
    if (state.flag(tree != null)) {
      seedling = Seedling.transfer(seedling, shards.agents().problem(), state);
      tree = tree == null ? grow(seedling) : tree;
      tree.transfer(state);
      serves &= tree.isWithin(tolerance);
      monitor.noteNodes(tree.nodes());
    }
    if (!serves && phase != Phase.METHOD) {
      tree = null;
      phase = Phase.BRANCH;
    }
    operator.certificate().transferProof(state);
  }

  /** Names the kind of search, and the versions of the code that makes its nodes. */
  private String maker() {
    Object nodes = operator.problem().branching().<Object>map(own -> own).orElse(this);
    return Stream.of(this, nodes)
        .map(code -> String.valueOf(code.getClass().getPackage().getImplementationVersion()))
        .collect(Collectors.joining(" ", proves ? "proof " : "trial ", ""));
  }

  @Override
  public boolean hasMoreToDo() {
    return phase == Phase.BRANCH || (phase == Phase.METHOD && (proves || method.hasMoreToDo()));
  }
}
