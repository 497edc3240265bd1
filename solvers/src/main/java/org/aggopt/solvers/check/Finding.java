package org.aggopt.solvers.check;

/**
 * The outcome of one check.
 *
 * @param check its name, one of those that {@link Conformance} lists
 * @param outcome whether it held
 * @param detail what was tried, what went wrong, or why the check does not apply
 */
public record Finding(String check, Outcome outcome, String detail) {
  /** Whether a check held. */
  public enum Outcome {
    /** No sample broke the contract. */
    PASSED,
    /** A sample broke it. */
    FAILED,
    /** The problem makes no such promise, or an earlier failure is in the way. */
    SKIPPED
  }
}
