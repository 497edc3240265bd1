package org.aggopt.io.internal.value;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.input.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A unit as a file spells it. A value in it is {@code value * scale + offset} in the base unit of
 * its dimension: W, Wh, cents for a GWh, degrees Celsius, amperes, milliseconds or per cent.
 */
public record Measure(
    String spelling, Dimension dimension, double scale, double offset, Money money) {
  /** What a unit measures. */
  public enum Dimension {
    POWER,
    ENERGY,
    PRICE,
    TEMPERATURE,
    CURRENT,
    TIME,
    PERCENT,
    MONEY,
    OTHER
  }

  /** A share of 1, which is what a cell such as 80% holds. */
  public static final Measure FRACTION =
      new Measure("fractions of 1", Dimension.PERCENT, 100, 0, Money.UNSTATED);

  private static final double GIGA = 1e9;
  private static final Pattern WATTS =
      Pattern.compile("(k|m|g|kilo|mega|giga)?w(?:atts?)?[-\u00b7 ]?(h|hrs?|hours?)?");
  private static final Pattern JOULES = Pattern.compile("([kmg])j");
  private static final Pattern QUOTIENT = Pattern.compile("(.*?) ?(?:/|\\bper ) ?(.+)");
  private static final Pattern INTERVAL =
      Pattern.compile("hh|qh|interval|period|step|half.?hour|\\d+ ?min.*");
  private static final Pattern KNOWN =
      Pattern.compile(
          "[kmc]?m[23\u00b2\u00b3]?|[km]?g|t|lbs?|oz|ft|mi|miles?|m?l|weeks?|months?|years?|yrs?"
              + "|[km]?(v|vah?|varh?|hz|pa)|volts?|hpa|bar|psi|ppm|rpm|mph|km/h|m/s|[km]?wp|ah|[kmg]b"
              + "|kcal|(k|mm)?btu|therms?|hp|lx|p\\.?u\\.?|per unit|k?wh?[ .]?m\\^?-?[2\u00b2]");

  /** Reads a unit that stands alone. */
  public static Optional<Measure> of(String spelling) {
    String text = spelling.strip().toLowerCase(Locale.ROOT);
    Matcher match = WATTS.matcher(text);
    if (match.matches()) {
      return made(
          spelling,
          match.group(2) == null ? Dimension.POWER : Dimension.ENERGY,
          prefix(match.group(1)));
    } else if (match.usePattern(JOULES).matches()) {
      return made(spelling, Dimension.ENERGY, prefix(match.group(1)) / 3600);
    } else if (match.usePattern(KNOWN).matches()) {
      return made(spelling, Dimension.OTHER, 1);
    } else if (match.usePattern(QUOTIENT).matches()) {
      return quotient(spelling, match.group(1), match.group(2));
    }
    return switch (text.replaceFirst("^([\u00b0\u00ba]|deg(rees?)?) ?", "")) {
      case "c", "celsius", "\u2103" -> temperature(spelling, 1, 0);
      case "f", "fahrenheit", "\u2109" -> temperature(spelling, 5 / 9.0, -160 / 9.0);
      case "k", "kelvin" -> temperature(spelling, 1, -273.15);
      case "%", "percent", "pct" -> made(spelling, Dimension.PERCENT, 1);
      case "fraction" -> Optional.of(FRACTION);
      case "a", "amp", "amps", "ampere", "amperes" -> made(spelling, Dimension.CURRENT, 1);
      case "ma" -> made(spelling, Dimension.CURRENT, 1e-3);
      case "ka" -> made(spelling, Dimension.CURRENT, 1e3);
      case "ms" -> made(spelling, Dimension.TIME, 1);
      case "s", "sec", "secs", "seconds" -> made(spelling, Dimension.TIME, 1e3);
      case "min", "mins", "minutes" -> made(spelling, Dimension.TIME, 6e4);
      case "h", "hr", "hrs", "hour", "hours" -> made(spelling, Dimension.TIME, 3.6e6);
      case "day", "days" -> made(spelling, Dimension.TIME, 8.64e7);
      default -> Money.of(text).map(coin -> new Measure(spelling, Dimension.MONEY, 1, 0, coin));
    };
  }

  /** Gives the unit that a domain asks for. */
  public static Measure of(Unit unit) {
    return of(switch (unit) {
          case KILOWATT -> "kW";
          case MEGAWATT -> "MW";
          case KILOWATT_HOUR -> "kWh";
          case MEGAWATT_HOUR -> "MWh";
          case PRICE_PER_KILOWATT_HOUR -> "a price per kWh";
          case PRICE_PER_MEGAWATT_HOUR -> "a price per MWh";
          case CELSIUS -> "\u00b0C";
          case AMPERE -> "A";
          case HOUR -> "hours";
          case MINUTE -> "minutes";
          case FRACTION -> "fraction";
        })
        .orElseThrow();
  }

  private static Optional<Measure> quotient(String spelling, String above, String below) {
    Matcher leading = WATTS.matcher(below.replaceFirst("[,; ]+(in|ex|net|brut|gross).*", ""));
    Measure under = leading.matches() ? of(leading.group()).orElse(null) : null;
    Measure over = WATTS.matcher(above).matches() ? of(above).orElse(null) : null;
    if (over == null) {
      Money coin =
          Money.of(above)
              .or(() -> Money.of(above.replaceFirst(".*[ ,]", "")))
              .orElse(Money.UNSTATED);
      return Optional.ofNullable(under).map(bought -> price(spelling, bought.scale, coin));
    } else if (INTERVAL.matcher(below).matches()) {
      return made(spelling, over.dimension, over.scale);
    }
    int hours = below.matches("h|hr|hour") ? 1 : below.matches("d|day") ? 24 : 0;
    return hours == 0
        ? made(spelling, Dimension.OTHER, 1)
        : made(spelling, Dimension.POWER, over.scale / hours);
  }

  private static Measure price(String spelling, double wattHours, Money coin) {
    return new Measure(
        spelling.strip(), Dimension.PRICE, (coin.cents() ? 1 : 100) * GIGA / wattHours, 0, coin);
  }

  private static Optional<Measure> temperature(String spelling, double scale, double offset) {
    return Optional.of(new Measure(spelling, Dimension.TEMPERATURE, scale, offset, Money.UNSTATED));
  }

  private static Optional<Measure> made(String spelling, Dimension dimension, double scale) {
    return Optional.of(new Measure(spelling.strip(), dimension, scale, 0, Money.UNSTATED));
  }

  private static double prefix(@Nullable String letters) {
    return letters == null ? 1 : Math.pow(1000, "kmg".indexOf(letters.charAt(0)) + 1);
  }

  /** Tells whether its dimension has units of several sizes. */
  public boolean isConvertible() {
    return dimension.compareTo(Dimension.TIME) <= 0;
  }

  /**
   * Tells whether it may as well be part of a name, as in P(t), Load (min) or Zone F. Such a unit
   * counts only where one of its dimension is wanted.
   */
  public boolean mayBeName() {
    return spelling.matches("(?i)[a-z&&[^avwh]]|ma|ka|[dns]k|min|hour|hr|days?");
  }

  /** The header of a price often names only what is bought, as {@code tariff_mwh} does. */
  public Measure asPrice() {
    return dimension == Dimension.ENERGY || dimension == Dimension.POWER
        ? price("a price per " + spelling, scale, Money.UNSTATED)
        : this;
  }

  /** Gives this price in the money that another unit names, if it names none itself. */
  public Measure paidIn(Measure other) {
    Measure own = asPrice();
    return own.dimension != Dimension.PRICE
            || !own.money.equals(Money.UNSTATED)
            || other.money.equals(Money.UNSTATED)
        ? this
        : price(
            other.spelling.replaceFirst(" ?/.*", "")
                + "/"
                + spelling.replaceFirst(".*(/|per )", ""),
            100 * GIGA / own.scale,
            other.money);
  }

  /** Gives this unit in the currency of another, but not in its cents. */
  public Measure withCurrencyOf(Measure other) {
    return new Measure(spelling, dimension, scale, offset, new Money(other.money.codes(), false));
  }

  public boolean convertsTo(Measure other) {
    return dimension == other.dimension
        && money.mayBe(other.money)
        && (isConvertible() || spelling.equalsIgnoreCase(other.spelling));
  }

  public boolean isSameSize(Measure other) {
    return scale == other.scale && offset == other.offset;
  }

  /** Converts a value. Whole ratios are applied as such, so that 22500 Wh is exactly 22.5 kWh. */
  public double to(Measure other, double value) {
    double scaled =
        scale < other.scale && offset == 0
            ? value / (other.scale / scale)
            : value * (scale / other.scale);
    return scaled + (offset - other.offset) / other.scale;
  }
}
