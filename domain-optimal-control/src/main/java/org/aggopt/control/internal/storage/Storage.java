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
 * @param booksMinimum whether a step in which the taper holds it below its minimum counts at that
 *     minimum, which is what its charger then offers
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
    double taperFrom,
    boolean booksMinimum) {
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
        Require.between("taper_from", row.number("taper_from", 1), 0, 1),
        false);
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
        taperFrom,
        booksMinimum);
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
        taperFrom,
        booksMinimum);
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
        taperFrom,
        booksMinimum);
  }

  public Storage bookingMinimum(boolean books) {
    return new Storage(
        floorKwh,
        capacityKwh,
        chargeKw,
        dischargeKw,
        minKw,
        efficiency,
        wearPerKwh,
        leakPerHour,
        taperFrom,
        books);
  }

  /** Whether the taper holds it below its minimum at a charge. */
  public boolean tricklesAt(double kwh) {
    return taperedKw(kwh) < minKw;
  }

  private double taperedKw(double kwh) {
    return chargeKw - taperKwPerKwh() * Math.max(0, kwh - taperFrom * capacityKwh);
  }

  /** What it holds once a power has been on offer for some hours, if it does not leak. */
  public double offered(double kwh, double kw, double hours) {
    if (kw <= 0
        || chargeKw == 0
        || !tapersAt(kwh + gain(kw) * hours)
        || taperedKw(kwh + gain(kw) * hours) >= kw) {
      return kwh + gain(kw) * hours;
    }
    double bend =
        Math.max(kwh, taperFrom * capacityKwh + Math.max(0, chargeKw - kw) / taperKwPerKwh());
    double left = hours - (bend - kwh) / gain(kw);
    double approach = -StrictMath.expm1(-efficiency * taperKwPerKwh() * left);
    return Math.min(capacityKwh, bend + approach * taperedKw(bend) / taperKwPerKwh());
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
