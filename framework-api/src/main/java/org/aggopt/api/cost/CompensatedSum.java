package org.aggopt.api.cost;

/** A running sum whose error does not grow with the number of terms (Knuth's two-sum). */
public final class CompensatedSum {
  private double sum;
  private double error;

  /** Starts at 0. */
  public CompensatedSum() {}

  /**
   * Adds a term.
   *
   * @param term any finite value
   */
  public void add(double term) {
    double next = sum + term;
    double taken = next - sum;
    error += (sum - (next - taken)) + (term - taken);
    sum = next;
  }

  /** {@return the sum so far} */
  public double value() {
    return sum + error;
  }
}
