package org.aggopt.solvers;

import java.util.Optional;
import org.aggopt.api.result.Result;
import org.jspecify.annotations.Nullable;

/** A problem's or a solver's own code threw, or gave a value that is not finite. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Result<?> bestSoFar;

  /**
   * Reports a fault, as a host that runs the solvers does.
   *
   * @param message when and where it happened
   * @param cause what the plugin threw, if it did
   * @param bestSoFar the best solution before the fault, if there was one
   */
  public PluginException(String message, @Nullable Throwable cause, @Nullable Result<?> bestSoFar) {
    super(message, cause);
    this.bestSoFar = bestSoFar;
  }

  /**
   * {@return the best solution before the fault, with the status {@code FAILED}, if there was one}
   */
  public Optional<Result<?>> bestSoFar() {
    return Optional.ofNullable(bestSoFar);
  }
}
