package org.aggopt.solvers.internal.run;

import org.aggopt.api.result.Result;
import org.aggopt.solvers.internal.engine.Fault;
import org.jspecify.annotations.Nullable;

/** A {@link Fault} that ended a run, with what the run had found. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final transient @Nullable Result<?> bestSoFar;

  Failure(String when, RuntimeException fault, @Nullable Result<?> bestSoFar) {
    super(when + ", " + fault.getMessage(), fault.getCause());
    this.bestSoFar = bestSoFar;
  }

  public @Nullable Result<?> bestSoFar() {
    return bestSoFar;
  }
}
