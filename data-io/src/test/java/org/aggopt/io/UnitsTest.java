package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Conversion;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest extends Fixture {
  private static final Duration HALF_HOUR = Duration.ofMinutes(30);

  /** Reads a half-hourly series, whose cells are parted by blanks. */
  private Series series(String header, String cells, Unit unit, String given, double scale) {
    String[] values = cells.split(" ", -1);
    String rows =
        IntStream.range(0, values.length)
            .mapToObj(
                k -> LocalDateTime.of(2025, 1, 20, 8, 0).plusMinutes(30L * k) + ";" + values[k])
            .collect(Collectors.joining("\n"));
    return inputs()
        .series(
            save("time;" + header + "\n" + rows), Optional.empty(), "--column", Optional.empty())
        .in(new Conversion(unit, Optional.ofNullable(given), scale, "--x"));
  }

  @ParameterizedTest
  @CsvSource({
    "price (EUR/MWh), 90 80, PRICE_PER_KILOWATT_HOUR, , 1.2, 0.108",
    "price (EUR/MWh), 90 80, PRICE_PER_KILOWATT_HOUR, MWh, 0.001, 0.00009",
    "price (ct/kWh), 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "Preis [Cent/kWh], 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "price（EUR/MWh）, 90 80, PRICE_PER_KILOWATT_HOUR, , 1, 0.09",
    "price_p_kwh, 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "price_ct_kwh, 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "price (c/kWh), 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "Pris (øre/kWh), 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "Rate (p/kWh inc VAT), 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "price (cents), 8 9, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "price (cents), 8 9, PRICE_PER_KILOWATT_HOUR, kWh, 1, 0.08",
    "price per kWh, 8ct 9ct, PRICE_PER_KILOWATT_HOUR, , 1, 0.08",
    "price_eur_mwh, 90 80, PRICE_PER_KILOWATT_HOUR, , 1, 0.09",
    "price (JPY/kWh), 30 31, PRICE_PER_KILOWATT_HOUR, , 1, 30",
    "price, 90 80, PRICE_PER_KILOWATT_HOUR, MWh, 1, 0.09",
    "price, 90 80, PRICE_PER_KILOWATT_HOUR, , 0.001, 0.09",
    "price, 30 31, PRICE_PER_KILOWATT_HOUR, kWh, 1, 30",
    "price, 30 31, PRICE_PER_KILOWATT_HOUR, p/kWh, 1, 0.3",
    "price, 0.3 0.2, PRICE_PER_MEGAWATT_HOUR, EUR/kWh, 1, 300",
    "energy (Wh), 1500 900, KILOWATT, , 2, 6",
    "consumption, 2 1, KILOWATT, kWh, 1, 4",
    "limit (A), 16 10, KILOWATT, kW, 0.69, 11.04",
    "load (MW), 2 1, KILOWATT, W, 1, 0.002",
    "Reading (kWh), 5200 5204 5209, KILOWATT, kWh-total, 1, 8",
    "Reading (kWh), 5200 5204 5209, KILOWATT, kWh, 1, 10400",
    "Energy (kWh), 1 2 3 4, KILOWATT, , 1, 2",
    "W, 2000 1000, KILOWATT, , 1, 2",
    "Load (avg. W), 2000 1000, KILOWATT, , 1, 2",
    "current_load, 2 1, KILOWATT, , 1, 2",
    "P(t), 2 1, KILOWATT, , 1, 2",
    "Load (min), 2 1, KILOWATT, , 1, 2",
    "load_a, 2 1, KILOWATT, , 1, 2",
    "Feeder (A) (MW), 2 1, KILOWATT, , 1, 2000",
    "t2m, 283.15 280, CELSIUS, K, 1, 10"
  })
  void theUnitComesFirstAndThenTheScale(
      String header, String cells, Unit unit, String given, double scale, double expected) {
    Series series = series(header, cells, unit, given, scale);
    assertThat(series.means(series.start(), HALF_HOUR, 1)[0]).isCloseTo(expected, within(1e-12));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "limit (A), 16 10, KILOWATT, , 1, is in A",
    "limit_a, 16 10, KILOWATT, , 1, is in a",
    "limit_amps, 16 10, KILOWATT, , 0.69, is in amps",
    "limit, 16A 10A, KILOWATT, , 1, no finite number",
    "A, 16 10, KILOWATT, , 1, is in A",
    "max_current, 16 10, KILOWATT, , 1, is in A",
    "Limit (A per phase), 16 10, KILOWATT, , 1, is in A",
    "capacity_factor, 0.5 0.4, KILOWATT, , 1, is in per unit",
    "price, 0 0 0 0 0 0 0 0 0 45, PRICE_PER_KILOWATT_HOUR, , 1, --x-unit MWh",
    "import_kwh, 120 124 127 133 140, KILOWATT, , 1, kwh-total",
    "load (%), 16 10, KILOWATT, , 1, is in %",
    "load, 16% 10%, KILOWATT, , 1, where kW is needed",
    "load_kva, 16 10, KILOWATT, , 1, is in kva",
    "GHI (W/m^2), 16 10, KILOWATT, , 1, is in W/m^2",
    "sun_w_m2, 16 10, KILOWATT, , 1, is in w/m2",
    "G(i), 16 10, KILOWATT, , 1, is in W/m",
    "price, 90 80, PRICE_PER_KILOWATT_HOUR, , 1, --x-unit MWh",
    "price (EUR), 90 -80, PRICE_PER_KILOWATT_HOUR, , 1.2, --x-unit MWh",
    "price (EUR/MWh), 90 80, PRICE_PER_KILOWATT_HOUR, , 0.001, convert it twice",
    "price (ct/kWh), 9 8, PRICE_PER_KILOWATT_HOUR, , 0.01, convert it twice",
    "energy (kWh), 9 8, KILOWATT, , 2, convert it twice",
    "consumption, 2 1, KILOWATT, , 1, --x-unit kW or kWh",
    "Reading (kWh), 5200 5204 5209, KILOWATT, , 1, --x-unit kWh-total",
    "Wh, 0 1 2 3 3 4 5 6 7 8 9 10 11, KILOWATT, , 1, --x-unit Wh-total",
    "meter reading, 5200 5204 5209, KILOWATT, , 1, --x-unit kWh-total",
    "kWh, 5200 5204 3, KILOWATT, kWh-total, 1, line 4",
    "load, 2 1, KILOWATT, furlongs, 1, such as kW",
    "load, 2 1, KILOWATT, A, 1, such as kW",
    "temp, 68 50, CELSIUS, , 1, --x-unit F"
  })
  void whatIsNoSuchQuantityIsRefused(
      String header, String cells, Unit unit, String given, double scale, String words) {
    assertRefused(() -> series(header, cells, unit, given, scale), "data.csv", words);
  }

  @ParameterizedTest
  @CsvSource({
    "ramp (kW), 1500, MEGAWATT, 1.5",
    "need (Wh), 22500, KILOWATT_HOUR, 22.5",
    "stay (h), 1.5, MINUTE, 90",
    "min_up_s, 5400, HOUR, 1.5",
    "stay, 90 min, HOUR, 1.5",
    "efficiency (%), 80, FRACTION, 0.8",
    "efficiency, 80%, FRACTION, 0.8",
    "fuse, 16 A, AMPERE, 16",
    "cost (EUR/kWh), 0.09, PRICE_PER_MEGAWATT_HOUR, 90"
  })
  void aColumnIsConverted(String header, String cell, Unit unit, double expected) {
    Column column = table("id;" + header + "\na;" + cell + "\n").column(header);
    assertThat(column.in(unit).number(0)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"Need(%), 80", "need, 80%", "need (A), 16", "need (h), 2", "need (kW), 7"})
  void aColumnOfSomethingElseIsRefused(String header, String cell) {
    Column column = table("id;" + header + "\na;" + cell + "\n").column(header);
    assertRefused(() -> column.in(Unit.KILOWATT_HOUR), header, "where kWh is needed");
    assertThat(column.in(Unit.KILOWATT_HOUR, "kWh").numbers()).isEqualTo(column.numbers());
  }

  @Test
  void aPriceTellsItsCurrency() {
    Unit price = Unit.PRICE_PER_KILOWATT_HOUR;
    assertThat(series("£/MWh", "1 2", price, null, 1).currencies()).containsExactly("GBP");
    assertThat(series("SpotPriceDKK", "1 2", price, "MWh", 1).currencies()).containsExactly("DKK");
    assertThat(series("ct/kWh", "1 2", price, null, 1).currencies()).contains("EUR", "USD");
    assertThat(series("price", "1 2", price, null, 1).currencies()).isEmpty();
  }
}
