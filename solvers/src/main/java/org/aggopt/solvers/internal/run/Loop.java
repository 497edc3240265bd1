package org.aggopt.solvers.internal.run;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.result.Status;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Stopped;
import org.aggopt.solvers.internal.operator.Method;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;

/** Runs a method's iterations until there is a reason to stop. */
final class Loop {
  /** The share of a time limit after which a relaxed solution is rounded. */
  private static final double RELAXING_SHARE = 0.75;

  /** Rounding takes longer where it must also meet limits. */
  private static final double RELAXING_SHARE_UNDER_LIMITS = 0.4;

  private final Operator operator;
  private final Monitor monitor;
  private final Method method;
  private final Checkpoints checkpoints;
  private boolean converged;

  Loop(Operator operator, Monitor monitor, Method method) {
    this.operator = operator;
    this.monitor = monitor;
    this.method = method;
    this.checkpoints = new Checkpoints(operator, this::transfer);
  }

  /** Returns why it stopped. */
  Status run() {
    boolean resumable = false;
    try {
      checkpoints.begin();
      monitor.report();
      Optional<Status> reason = reason();
      while (reason.isEmpty()) {
        long k = monitor.iterations();
        resumable = method.isAtomic();
        converged = !method.iterate(k);
        if (monitor.iterations() == k) {
          monitor.endIteration();
        }
        checkpoints.saveIfDue();
        reason = reason();
      }
      resumable = false;
      checkpoints.update();
      operator.clock().poll();
      method.finish();
      return reason.get();
    } catch (Stopped stopped) {
      operator.clock().suspend();
      if (resumable) {
        checkpoints.update();
      }
      method.salvage();
      return operator.clock().isCancelled() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }
  }

  List<String> warnings() {
    return checkpoints.warnings();
  }

  private Optional<Status> reason() {
    Status reason = null;
    if (monitor.isGapReached()) {
      reason = Status.GAP_REACHED;
    } else if (monitor.iterations()
        >= operator.settings().iterations().orElse(method.usualIterations())) {
      reason = Status.ITERATION_LIMIT;
    } else if (converged) {
      reason = Status.CONVERGED;
    } else if (operator.clock().isCancelled()) {
      reason = Status.INTERRUPTED;
    } else if (operator.clock().hasUsed(method.isRelaxing() ? relaxingShare() : 1)) {
      reason = Status.TIME_LIMIT;
    }
    return Optional.ofNullable(reason);
  }

  private double relaxingShare() {
    return operator.problem().limits().isEmpty() ? RELAXING_SHARE : RELAXING_SHARE_UNDER_LIMITS;
  }

  private void transfer(CheckpointStream state) {
    converged = state.flag(converged);
    monitor.transfer(state);
    method.transfer(state);
    if (state.isReading() && method.hasMoreToDo()) {
      converged = false;
    }
  }
}
