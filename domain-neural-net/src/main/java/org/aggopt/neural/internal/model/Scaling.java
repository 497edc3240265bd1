package org.aggopt.neural.internal.model;

import java.util.Arrays;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.output.Document;

/** The change of units x ↦ (x − centre)/spread. A spread of 0 marks a constant column. */
public record Scaling(double centre, double spread) {
  public static final Scaling NONE = new Scaling(0, 1);

  /** Standardised values are cut off here, so that no sum of their squares overflows. */
  private static final double LIMIT = 1e100;

  /** A spread below this share of the values is rounding noise. */
  private static final double NOISE = 1e-15;

  /** The median absolute deviation of the standard normal distribution. */
  private static final double NORMAL_DEVIATION = 0.6744897501960817;

  /** By weighted mean and standard deviation, at any magnitude. */
  public static Scaling of(double[] values, double[] weights) {
    double largest = Double.MIN_NORMAL;
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      largest = Math.max(largest, Math.abs(values[row]));
      total += weights[row];
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    // Measured from one of the values, a constant column is exactly 0.
    double origin = values[0] / unit;
    CompensatedSum sum = new CompensatedSum();
    for (int row = 0; row < values.length; row++) {
      sum.add(weights[row] / total * (values[row] / unit - origin));
    }
    double mean = origin + sum.value();
    double variance = 0;
    for (int row = 0; row < values.length; row++) {
      double distance = values[row] / unit - mean;
      variance += weights[row] / total * distance * distance;
    }
    double deviation = Math.sqrt(variance);
    return new Scaling(mean * unit, deviation > NOISE ? deviation * unit : 0);
  }

  /**
   * By weighted median and median deviation, which outliers do not move; if most values are equal,
   * as usual.
   */
  public static Scaling robust(double[] values, double[] weights) {
    double median = median(values, weights);
    double spread =
        median(Arrays.stream(values).map(x -> Math.abs(x - median)).toArray(), weights)
            / NORMAL_DEVIATION;
    boolean usable = Double.isFinite(spread) && spread > NOISE * Math.abs(median);

    return new Scaling(median, usable ? spread : of(values, weights).spread());
  }

  public static Scaling from(Document document) {
    Scaling scaling = new Scaling(document.number("centre"), document.number("spread"));
    Model.require(scaling.spread() > 0, "a spread is not positive");
    return scaling;
  }

  public Document toDocument() {
    return new Document().put("centre", centre).put("spread", spread);
  }

  public double standardise(double value) {
    // Halved first, so that the difference cannot overflow.
    return Math.max(-LIMIT, Math.min(LIMIT, (value / 2 - centre / 2) / spread * 2));
  }

  public double restore(double standardised) {
    return finite(centre + spread * standardised);
  }

  /** The nearest finite number. */
  public static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }

  /** Midway between the least and the greatest value with at most half the weight on each side. */
  private static double median(double[] values, double[] weights) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double[] byRank = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      byRank[Arrays.binarySearch(sorted, values[row])] += weights[row];
    }
    Arrays.setAll(byRank, rank -> byRank[rank] + (rank > 0 ? byRank[rank - 1] : 0));
    double half = byRank[values.length - 1] / 2;
    int lower = (int) Arrays.stream(byRank).filter(sum -> sum < half).count();
    int upper = (int) Arrays.stream(byRank).filter(sum -> sum <= half).count();
    return sorted[lower] / 2 + sorted[upper] / 2;
  }
}
