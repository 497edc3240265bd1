package org.aggopt.solvers;

/** Stops a solve from another thread. The solve returns its best solution so far. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** Starts out not cancelled. */
  public Cancellation() {}

  /** Asks every solve that holds this object to stop. */
  public void cancel() {
    cancelled = true;
  }

  /** {@return whether {@link #cancel} was called} */
  public boolean isCancelled() {
    return cancelled;
  }
}
