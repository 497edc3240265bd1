package org.aggopt.solvers.internal.engine;

import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;

/**
 * Takes ⟨λ, g⟩ as g arrives, and bounds Σ_j |λ_j g_j|, to which its rounding error is proportional.
 */
public final class Valuation implements Contribution {
  private final double[] price;
  private final boolean sized;
  private double value;
  private double magnitude;
  private double priceNorm = Double.NaN;

  private Valuation(double[] price, boolean sized) {
    this.price = price;
    this.sized = sized;
  }

  /** Follows the array as it changes, and keeps no magnitude. */
  public static Valuation at(double[] price) {
    return new Valuation(price, false);
  }

  /** Also keeps the magnitude; the price must stay as it is. */
  public static Valuation withMagnitude(double[] price) {
    return new Valuation(price, true);
  }

  @Override
  public void add(int coordinate, double amount) {
    double term = price[coordinate] * amount;
    value += term;
    magnitude += Math.abs(term);
  }

  @Override
  public void addAll(int first, double scale, double[] values) {
    value += scale * Kernels.dot(values, 0, price, first, values.length);
    if (sized) {
      if (Double.isNaN(priceNorm)) {
        priceNorm = Math.sqrt(Kernels.dot(price, price));
      }
      magnitude += Math.abs(scale) * priceNorm * Math.sqrt(Kernels.dot(values, values));
    }
  }

  /** The magnitude of all that was valued so far. */
  public double magnitude() {
    return magnitude;
  }

  /** Closes one decision's valuation and starts the next. */
  double take(double privateCost) {
    double total = value + privateCost;
    magnitude += Math.abs(privateCost);
    value = 0;
    return total;
  }
}
