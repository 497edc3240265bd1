package org.aggopt.control.internal.storage;

/**
 * What one step does to a store that holds one power while it is plugged in. Powers are means over
 * the whole step. A power must be one that the taper still allows when the step ends, so that the
 * store can hold it throughout.
 */
public final class StepLaw {
  /** The share of a charge that outlasts the step. */
  final double kept;

  /** The kWh gained for each kW drawn, and lost for each kW fed out. */
  final double gainPerKw;

  final double lossPerKw;

  final double chargeKw;
  final double dischargeKw;

  /** The least sizes of the power, unless it is 0. */
  final double lowestChargeKw;

  final double lowestDischargeKw;

  /** The taper allows {@code taperTopKw − taperKwPerKwh ·} the charge after the step. */
  final double taperTopKw;

  final double taperKwPerKwh;

  /** The least power that a step which charges counts at; 0 unless the store books its minimum. */
  final double bookedKw;

  /** The store is plugged in for a share of the step, which is above 0. */
  public StepLaw(Storage storage, double stepHours, double cover) {
    double decay = storage.leakPerHour() * stepHours * cover;
    double hours = decay == 0 ? stepHours : stepHours * -StrictMath.expm1(-decay) / decay;
    kept = StrictMath.exp(-decay);
    gainPerKw = hours * storage.efficiency();
    lossPerKw = hours / storage.efficiency();
    chargeKw = storage.chargeKw() * cover;
    dischargeKw = storage.dischargeKw() * cover;
    lowestChargeKw = Math.min(storage.minKw() * cover, chargeKw);
    lowestDischargeKw = Math.min(storage.minKw() * cover, dischargeKw);
    bookedKw = storage.booksMinimum() ? lowestChargeKw : 0;
    taperKwPerKwh = storage.taperKwPerKwh() * cover;
    taperTopKw = chargeKw + taperKwPerKwh * storage.taperFrom() * storage.capacityKwh();
  }

  double gainKwh(double kw) {
    return kw * (kw > 0 ? gainPerKw : lossPerKw);
  }

  /** The inverse of {@link #gainKwh}. */
  double powerFor(double gainKwh) {
    return gainKwh / (gainKwh > 0 ? gainPerKw : lossPerKw);
  }

  /** The charge after the step. */
  public double after(double kwh, double kw) {
    return kept * kwh + gainKwh(bookedKw > 0 ? Math.min(kw, mostKwFrom(kwh)) : kw);
  }

  /** What a power that the store takes counts as. */
  double booked(double kw) {
    return kw > 0 ? Math.max(kw, bookedKw) : kw;
  }

  /** The greatest power from a charge, whatever the capacity. */
  double mostKwFrom(double kwh) {
    double tapered = (taperTopKw - taperKwPerKwh * kept * kwh) / (1 + taperKwPerKwh * gainPerKw);
    return Math.min(chargeKw, tapered);
  }

  /** The greatest power in a step that ends at a charge. */
  double mostKwTo(double kwh) {
    return Math.min(chargeKw, taperTopKw - taperKwPerKwh * kwh);
  }
}
