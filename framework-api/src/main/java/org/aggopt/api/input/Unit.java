package org.aggopt.api.input;

/** A unit in which a domain wants a file's numbers. More may be added. */
public enum Unit {
  /** Power in kW. A series of energies is divided by the length of each interval. */
  KILOWATT,
  /** Power in MW. A series of energies is divided by the length of each interval. */
  MEGAWATT,
  /** Energy in kWh. */
  KILOWATT_HOUR,
  /** Energy in MWh. */
  MEGAWATT_HOUR,
  /** The price of a kWh, in whole units of the file's own currency, and never in cents. */
  PRICE_PER_KILOWATT_HOUR,
  /** The price of a MWh, in whole units of the file's own currency, and never in cents. */
  PRICE_PER_MEGAWATT_HOUR,
  /** Temperature in degrees Celsius. */
  CELSIUS,
  /** Current in amperes. */
  AMPERE,
  /** A length of time in hours. */
  HOUR,
  /** A length of time in minutes. */
  MINUTE,
  /** A share of 1, so that 80% is 0.8. */
  FRACTION
}
