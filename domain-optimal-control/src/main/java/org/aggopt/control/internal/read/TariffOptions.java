package org.aggopt.control.internal.read;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aggopt.api.input.Unit;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.read.Options.SeriesOptions;

/** The options that say what the site pays. */
public final class TariffOptions {
  static final String SAME = "same";

  static final SeriesOptions TARIFF =
      SeriesOptions.numberOrFile(
              "tariff", "PRICE", Unit.PRICE_PER_KILOWATT_HOUR, "The price of a kWh drawn.")
          .asSignal();
  static final SeriesOptions EXPORT_TARIFF =
      SeriesOptions.numberOrFile(
              "export-tariff",
              "PRICE",
              Unit.PRICE_PER_KILOWATT_HOUR,
              "What a kWh fed in earns; same is the price of one drawn. Needed if the site can feed in.")
          .orWord(SAME);
  static final Option<Path> RATE =
      Option.file(
          "rate",
          "A published rate, in the JSON of OpenEI's Utility Rate Database. A --tariff is added to it.");
  static final Option<Double> DEMAND_CHARGE =
      Option.of(
          "demand-charge",
          "PRICE",
          "The price of each kW of the highest load.",
          TariffOptions::amount);
  static final Option<BillingPeriod> BILLING_PERIOD =
      Option.choice(
          "billing-period",
          BillingPeriod.class,
          "What one --demand-charge is for. A horizon of over 31 days needs it.");
  static final SeriesOptions DEMAND_WEIGHT =
      SeriesOptions.file(
          "demand-weight",
          Unit.FRACTION,
          "How much each step's load counts towards the peak of --demand-charge, such as 0.5 at night.");
  static final Option<Duration> DEMAND_WINDOW =
      Option.duration(
          "demand-window",
          "The time over which the load is averaged for demand charges; by default, the rate's, or a step.");
  static final Option<PeakSoFar> PEAK_SO_FAR =
      Option.of(
              "peak-so-far",
              "[PERIOD=|YYYY-MM=]KW",
              "The highest load before the horizon: of its first month, of a rate's period of use in it, or of an earlier month.",
              PeakSoFar::parse)
          .repeatable();
  static final Option<Double> ENERGY_SO_FAR =
      Option.of(
          "energy-so-far",
          "KWH",
          "The energy drawn in the first month before the horizon, for a rate's tiers.",
          TariffOptions::amount);

  public static final Option<Boolean> BACKTEST =
      Option.flag(
          "backtest",
          "Replan as the vehicles arrive, and set the bill that was paid beside that of hindsight.");

  static final List<SeriesOptions> SERIES = List.of(TARIFF, EXPORT_TARIFF, DEMAND_WEIGHT);
  static final List<Option<?>> OTHERS =
      List.of(
          RATE, DEMAND_CHARGE, BILLING_PERIOD, DEMAND_WINDOW, PEAK_SO_FAR, ENERGY_SO_FAR, BACKTEST);

  /** What one demand charge is for. */
  enum BillingPeriod {
    MONTH,
    HORIZON
  }

  /**
   * A peak from before the horizon.
   *
   * @param of nothing for all hours, the number of a period of use, or an earlier month
   */
  record PeakSoFar(String of, double kw) {
    static PeakSoFar parse(String text) {
      int sign = text.indexOf('=');
      String of = text.substring(0, Math.max(0, sign)).strip();
      if (!of.matches("|\\d+|\\d{4}-(0[1-9]|1[0-2])")) {
        throw new IllegalArgumentException(
            "give KW, PERIOD=KW or YYYY-MM=KW, such as 80, 2=65 or 2024-08=120");
      }
      return new PeakSoFar(of, amount(text.substring(sign + 1)));
    }

    @Override
    public String toString() {
      return of.isEmpty() ? Double.toString(kw) : of + "=" + kw;
    }
  }

  private TariffOptions() {}

  private static double amount(String text) {
    double amount = Option.number("amount", 0, "").parse(text);
    if (amount > Require.LARGEST) {
      throw new IllegalArgumentException("give at most " + Prose.number(Require.LARGEST));
    }
    return amount;
  }
}
