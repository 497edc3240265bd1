package org.aggopt.solvers.internal.engine;

import java.io.Serializable;

/** A price λ as the operator sent it. Its number lets a shard answer it only once. */
public final class Price implements Serializable {
  private static final long serialVersionUID = 1;

  private final long number;
  private final double[] values;

  /** The number is positive and unique in a run; the array never changes afterwards. */
  public Price(long number, double[] values) {
    this.number = number;
    this.values = values;
  }

  public long number() {
    return number;
  }

  public double[] values() {
    return values;
  }
}
