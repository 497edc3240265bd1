package org.aggopt.solvers.internal.engine;

import java.util.function.Supplier;
import org.aggopt.api.input.InputException;

/** A plugin's code threw, or gave a value that is not finite. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Fault(String message) {
    super(message);
  }

  private Fault(String message, Throwable cause) {
    super(message, cause);
  }

  /** What to throw when the named piece of a plugin has thrown. */
  public static RuntimeException in(String piece, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError error) {
      throw error;
    } else if (thrown instanceof Fault
        || thrown instanceof Stopped
        || thrown instanceof InputException) {
      return (RuntimeException) thrown;
    }
    return new Fault(piece + " threw " + thrown, thrown);
  }

  /** Runs the named piece of a plugin. */
  public static <T> T guard(String piece, Supplier<T> code) {
    try {
      return code.get();
    } catch (RuntimeException | Error thrown) {
      throw in(piece, thrown);
    }
  }
}
