package org.aggopt.spark.internal.executor;

/** Spark could not go on, through no fault of the input or of a plugin. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ClusterException(String message) {
    super(message);
  }

  /** The command line shows this, so it is the message alone. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return String.valueOf(getMessage());
  }
}
