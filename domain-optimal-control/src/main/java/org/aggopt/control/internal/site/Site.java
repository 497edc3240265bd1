package org.aggopt.control.internal.site;

import java.util.Optional;
import org.aggopt.control.internal.bill.Tariff;

/**
 * All but the devices. The site's load is base + fleet − solar, in kW, and the objective is w · the
 * mean of (load − track)², plus the bill, plus the devices' private costs.
 *
 * @param base by node and step: the load at or below the node that nobody controls
 * @param weight w
 * @param solar the power available in each step; in a past one, that used
 * @param pastSteps so many steps are over, and no limit holds in them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Site(
    Timeline timeline,
    Network network,
    double[][] base,
    Optional<double[]> track,
    double weight,
    Optional<Tariff> tariff,
    Optional<double[]> solar,
    Optional<double[]> importLimit,
    Optional<double[]> exportLimit,
    int pastSteps) {
  public int steps() {
    return timeline.steps();
  }

  /** The load of the whole site that nobody controls. */
  public double[] baseLoad() {
    return base[Network.SITE];
  }

  public double availableSolar(int step) {
    return solar.isPresent() ? solar.get()[step] : 0;
  }

  /** The price of a kW drawn for a step. */
  public double buy(int step) {
    return tariff.isPresent() ? tariff.get().buy()[step] * timeline.stepHours() : 0;
  }

  /** The price of a kW fed in for a step. */
  public double sell(int step) {
    return tariff.isPresent() ? tariff.get().sell()[step] * timeline.stepHours() : 0;
  }

  /** The most that the site may draw in a step. */
  public double mostLoad(int step) {
    return importLimit.isPresent() && step >= pastSteps
        ? importLimit.get()[step]
        : Double.POSITIVE_INFINITY;
  }

  /** The least: what it may feed in, as a negative load. */
  public double leastLoad(int step) {
    return exportLimit.isPresent() && step >= pastSteps
        ? 0 - exportLimit.get()[step]
        : Double.NEGATIVE_INFINITY;
  }

  /** Whether stating it needs to know what the fleet can draw. */
  boolean needsEnvelope() {
    return network.size() > 1
        || exportLimit.isPresent()
        || tariff.filter(prices -> !prices.isLinear()).isPresent();
  }
}
