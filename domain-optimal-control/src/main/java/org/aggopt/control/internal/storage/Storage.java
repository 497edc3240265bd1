package org.aggopt.control.internal.storage;

import org.aggopt.api.device.Parameters;
import org.aggopt.control.internal.fleet.Require;

/**
 * A store of energy behind a converter. Powers are at the plug, and energies in the store.
 *
 * @param floorKwh the least that it may hold
 * @param minKw the least power, either way, at which it runs; 0 if there is none
 * @param efficiency the share that is kept, each way
 * @param wearPerKwh the cost of each kWh that it feeds out
 * @param leakPerHour the rate at which it discharges itself, as a share of its charge
 * @param taperFrom the share of its capacity above which the charging power falls in a straight
 *     line, to a tenth at full
 */
public record Storage(
    double floorKwh,
    double capacityKwh,
    double chargeKw,
    double dischargeKw,
    double minKw,
    double efficiency,
    double wearPerKwh,
    double leakPerHour,
    double taperFrom) {
  private static final double SHARE_AT_FULL = 0.1;

  /** Reads the columns that batteries and vehicles share. It has no minimum power and no leak. */
  public static Storage read(
      Parameters row, double capacityKwh, double chargeKw, double dischargeKw, double efficiency) {
    if (efficiency <= 0 || efficiency > 1) {
      throw Require.refusal("efficiency", efficiency, "above 0 and at most 1");
    }
    return new Storage(
        Require.between("min_kwh", row.number("min_kwh", 0), 0, capacityKwh),
        capacityKwh,
        chargeKw,
        dischargeKw,
        0,
        efficiency,
        Require.notNegative(row, "wear_per_kwh", 0),
        0,
        Require.between("taper_from", row.number("taper_from", 1), 0, 1));
  }

  /** The rate at which a power fills it. */
  public double gain(double kw) {
    return kw > 0 ? kw * efficiency : kw / efficiency;
  }

  /** Whether it takes less than its full power at a charge. */
  public boolean tapersAt(double kwh) {
    return taperFrom < 1 && kwh > taperFrom * capacityKwh;
  }

  /** The charging power that each kWh more takes away, once it tapers. */
  double taperKwPerKwh() {
    return taperFrom < 1 ? chargeKw * (1 - SHARE_AT_FULL) / ((1 - taperFrom) * capacityKwh) : 0;
  }

  public Storage withFloor(double kwh) {
    return new Storage(
        kwh,
        capacityKwh,
        chargeKw,
        dischargeKw,
        minKw,
        efficiency,
        wearPerKwh,
        leakPerHour,
        taperFrom);
  }

  public Storage withPowers(double charge, double discharge, double least) {
    return new Storage(
        floorKwh,
        capacityKwh,
        charge,
        discharge,
        least,
        efficiency,
        wearPerKwh,
        leakPerHour,
        taperFrom);
  }

  public Storage withLeak(double perHour) {
    return new Storage(
        floorKwh,
        capacityKwh,
        chargeKw,
        dischargeKw,
        minKw,
        efficiency,
        wearPerKwh,
        perHour,
        taperFrom);
  }

  /**
   * What is asked of a store.
   *
   * @param leastKwh the least that it ends with, which it can reach
   * @param mostKwh the most that it ends with
   * @param shortfallCost the cost of each kWh by which it ends below {@code mostKwh}
   */
  public record Task(double startKwh, double leastKwh, double mostKwh, double shortfallCost) {}
}
