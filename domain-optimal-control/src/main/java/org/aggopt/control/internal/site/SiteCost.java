package org.aggopt.control.internal.site;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.aggopt.api.cost.SeparableCost;
import org.aggopt.api.linalg.Kernels;

/**
 * The smooth part of the objective. In a step whose coordinate is y, the load is fixed + y, and
 * costs w / steps · (load − track)² + price · load. The first step also bears the fixed charges,
 * and the coordinates after the steps cost nothing.
 */
final class SiteCost implements SeparableCost {
  private final int dimension;
  private final double[] fixed;
  private final double[] price;
  private final double[] offset;
  private final double stepWeight;
  private final double constant;

  SiteCost(Site site, int dimension, double[] fixed, Billing billing) {
    this.dimension = dimension;
    this.fixed = fixed;
    price = billing.price();
    constant = billing.constant();
    stepWeight = site.weight() / site.steps();
    offset = fixed.clone();
    site.track().ifPresent(track -> Kernels.addScaled(-1, track, offset));
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double term(int step, double y) {
    if (step >= fixed.length) {
      return 0;
    }
    double deviation = offset[step] + y;
    return stepWeight * deviation * deviation
        + price[step] * (fixed[step] + y)
        + (step == 0 ? constant : 0);
  }

  @Override
  public double derivative(int step, double y) {
    return step < fixed.length ? 2 * stepWeight * (offset[step] + y) + price[step] : 0;
  }

  @Override
  public OptionalDouble curvature(int step) {
    return OptionalDouble.of(step < fixed.length ? 2 * stepWeight : 0);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double floor() {
    return Arrays.stream(price).allMatch(one -> one == 0) ? constant : Double.NEGATIVE_INFINITY;
  }
}
