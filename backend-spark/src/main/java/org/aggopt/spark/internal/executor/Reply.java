package org.aggopt.spark.internal.executor;

import java.io.Serializable;
import java.util.List;
import org.aggopt.api.input.InputException;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.Stopped;
import org.aggopt.solvers.internal.settings.SettingException;
import org.jspecify.annotations.Nullable;

/**
 * What a part says to an {@link Order}. A failure is a value, because Spark would only try again.
 *
 * @param warnings those that the domain has for the user
 */
public record Reply(Outcome outcome, long oracleCalls, List<String> warnings)
    implements Serializable {
  public sealed interface Outcome extends Serializable {}

  public record Answered(Object answer) implements Outcome {}

  /** The order's news began later than the part needs. */
  public record Behind() implements Outcome {}

  /**
   * Something threw.
   *
   * @param entry that of the journal, if it was one
   */
  public record Failed(RuntimeException failure, @Nullable Integer entry) implements Outcome {
    /** Keeps the kinds that the driver tells apart, and of a plugin's classes only their words. */
    static Failed of(Throwable thrown, @Nullable Integer entry) {
      String message = String.valueOf(thrown.getMessage());
      if (thrown instanceof Stopped stopped) {
        return new Failed(stopped, entry);
      } else if (thrown instanceof SettingException refusal && refusal.getCause() == null) {
        return new Failed(refusal, entry);
      } else if (thrown instanceof InputException) {
        return new Failed(new InputException(message), entry);
      } else if (thrown instanceof Fault) {
        Fault fault = new Fault(message);
        fault.initCause(Copy.ofCause(thrown, 0));
        return new Failed(fault, entry);
      }
      return new Failed(new Copy(thrown, 0), entry);
    }
  }

  /** Reads like an exception whose class the driver may not have. */
  private static final class Copy extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int DEEPEST_CAUSE = 20;

    Copy(Throwable original, int depth) {
      super(original.toString(), ofCause(original, depth));
      setStackTrace(original.getStackTrace());
    }

    static @Nullable Copy ofCause(Throwable original, int depth) {
      Throwable cause = original.getCause();
      return cause == null || depth == DEEPEST_CAUSE ? null : new Copy(cause, depth + 1);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
