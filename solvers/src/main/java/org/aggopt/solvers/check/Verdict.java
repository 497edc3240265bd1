package org.aggopt.solvers.check;

import java.util.Locale;
import org.aggopt.solvers.check.Finding.Outcome;

/** Ends a check that does not pass. */
final class Verdict extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Outcome outcome;

  private Verdict(Outcome outcome, String detail) {
    super(detail);
    this.outcome = outcome;
  }

  static Verdict failed(String detail) {
    return new Verdict(Outcome.FAILED, detail);
  }

  /** The numbers are written alike in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  static Verdict failed(String format, Object... values) {
    return failed(String.format(Locale.ROOT, format, values));
  }

  static Verdict skipped(String reason) {
    return new Verdict(Outcome.SKIPPED, reason);
  }

  Outcome outcome() {
    return outcome;
  }
}
