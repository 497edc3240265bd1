package org.aggopt.solvers.internal.engine;

/** Abandons a pass over the agents, because the time is up or the run was cancelled. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Stopped() {
    super(null, null, false, false);
  }
}
