package org.aggopt.testing;

/**
 * How a command ended.
 *
 * @param status its exit status
 * @param out its standard output
 * @param err its standard error
 */
public record Outcome(int status, String out, String err) {
  /** Asserts the exit status, and that no stack trace was printed. */
  public Outcome exits(int expected) {
    if (status != expected || err.contains("\tat ")) {
      throw new AssertionError(
          "expected the exit status %d and no stack trace, but got %d after:%n%s%s"
              .formatted(expected, status, out, err));
    }
    return this;
  }
}
