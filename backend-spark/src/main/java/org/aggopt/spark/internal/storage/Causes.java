package org.aggopt.spark.internal.storage;

import java.util.Objects;

/** Puts the failures of Spark and Hadoop into few words. */
public final class Causes {
  private Causes() {}

  /** The first line of the deepest cause: Spark puts whole stack traces in its messages. */
  public static String why(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? why(cause)
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString())
            .lines()
            .findFirst()
            .orElse("");
  }
}
