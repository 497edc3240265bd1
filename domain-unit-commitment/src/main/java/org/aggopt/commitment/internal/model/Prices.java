package org.aggopt.commitment.internal.model;

/** What a generator is paid in each period, per MW of power and of reserve. */
public final class Prices {
  private final double[] multipliers;
  private final int periods;

  /** Views the engine's price: a charge on each period's power, then on each period's reserve. */
  public Prices(double[] multipliers) {
    this.multipliers = multipliers;
    periods = multipliers.length / 2;
  }

  /** {@return prices at which nothing is paid} */
  public static Prices none(int periods) {
    return new Prices(new double[2 * periods]);
  }

  /** {@return the number of periods} */
  public int periods() {
    return periods;
  }

  /** {@return the payment for energy in a period} */
  public double energy(int period) {
    return 0.0 - multipliers[period];
  }

  /** {@return the payment for reserve in a period} */
  public double reserve(int period) {
    return 0.0 - multipliers[periods + period];
  }

  /** {@return the payment for a whole schedule} */
  public double revenue(Schedule schedule) {
    double revenue = 0;
    for (int t = 0; t < periods; t++) {
      revenue += energy(t) * schedule.power(t) + reserve(t) * schedule.reserve(t);
    }
    return revenue;
  }
}
