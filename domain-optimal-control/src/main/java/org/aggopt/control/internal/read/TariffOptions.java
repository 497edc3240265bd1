package org.aggopt.control.internal.read;

import java.time.Duration;
import java.util.List;
import org.aggopt.api.input.Unit;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.read.Options.SeriesOptions;

/** The options that say what the site pays. */
final class TariffOptions {
  static final SeriesOptions TARIFF =
      SeriesOptions.numberOrFile(
              "tariff", "PRICE", Unit.PRICE_PER_KILOWATT_HOUR, "The price of a kWh drawn.")
          .asSignal();
  static final SeriesOptions EXPORT_TARIFF =
      SeriesOptions.numberOrFile(
          "export-tariff",
          "PRICE",
          Unit.PRICE_PER_KILOWATT_HOUR,
          "What a kWh fed in earns; by default, the tariff.");
  static final Option<Double> DEMAND_CHARGE =
      Option.of(
          "demand-charge",
          "PRICE",
          "The price of each kW of the highest load.",
          TariffOptions::amount);
  static final Option<Double> PEAK_SO_FAR =
      Option.of(
          "peak-so-far",
          "KW",
          "The highest load of the billing period so far, which is paid for in any case.",
          TariffOptions::amount);
  static final Option<Duration> DEMAND_WINDOW =
      Option.duration(
          "demand-window",
          "The time over which the load is averaged for the demand charge; by default, a step.");

  static final List<SeriesOptions> SERIES = List.of(TARIFF, EXPORT_TARIFF);
  static final List<Option<?>> OTHERS = List.of(DEMAND_CHARGE, PEAK_SO_FAR, DEMAND_WINDOW);

  private TariffOptions() {}

  private static double amount(String text) {
    double amount = Option.number("amount", 0, "").parse(text);
    if (amount > Require.LARGEST) {
      throw new IllegalArgumentException("give at most " + Prose.number(Require.LARGEST));
    }
    return amount;
  }
}
