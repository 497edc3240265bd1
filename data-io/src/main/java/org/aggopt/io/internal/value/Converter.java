package org.aggopt.io.internal.value;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aggopt.api.input.Conversion;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Unit;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.value.Measure.Dimension;

/** Settles the unit that a column's numbers are in, and takes them to the one that is wanted. */
public final class Converter {
  /** After a unit of energy, this word says that the numbers are a meter's running total. */
  private static final String TOTAL = "(?i)[-_ ]total$";

  /** No currency of the large markets has a higher mean price for a kWh, or a higher spike. */
  private static final double DEAREST_KWH = 5;

  private static final double DEAREST_SPIKE = 25;
  private static final double HOTTEST_CELSIUS = 60;

  private final Conversion asked;
  private final Function<String, InputException> refusal;
  private final Measure wanted;
  private final Measure from;
  private final boolean known;

  /**
   * Lets the user overrule the file, and refuses a unit of something else.
   *
   * @param stated the unit that the file states
   * @param overTime whether each number has an interval, so that an energy gives a power
   * @param refusal makes an error from what follows the column's name
   */
  public Converter(
      Conversion asked,
      Optional<Measure> stated,
      boolean overTime,
      Function<String, InputException> refusal) {
    this.asked = asked;
    this.refusal = refusal;
    wanted = Measure.of(asked.unit());
    Optional<Measure> said =
        asked
            .given()
            .map(this::parse)
            .or(() -> stated.filter(own -> !own.mayBeName() || fits(own, overTime) || isCoin(own)));
    known = said.isPresent() && !isCoin(said.get());
    Measure own = known ? said.orElseThrow() : wanted;
    from =
        wanted.dimension() == Dimension.PRICE
            ? own.asPrice().paidIn(said.filter(this::isCoin).or(() -> stated).orElse(wanted))
            : own;
    if (!fits(from, overTime)) {
      throw refusal.apply(
          "is in %s, where %s is needed; %s"
              .formatted(from.spelling(), wanted.spelling(), fixOfDimension()));
    }
  }

  private Measure parse(String given) {
    return Measure.of(given.replaceFirst(TOTAL, ""))
        .filter(unit -> !isTotal() || unit.dimension() == Dimension.ENERGY)
        .orElseThrow(
            () ->
                refusal.apply(
                    "cannot be in %s; give %sa unit such as %s"
                        .formatted(
                            Prose.quote(given),
                            asked.option().isEmpty() ? "" : asked.option() + "-unit ",
                            example())));
  }

  private boolean isCoin(Measure unit) {
    return unit.dimension() == Dimension.MONEY && wanted.dimension() == Dimension.PRICE;
  }

  private boolean fits(Measure unit, boolean overTime) {
    return unit.dimension() == wanted.dimension()
        || (overTime
            && unit.dimension() == Dimension.ENERGY
            && wanted.dimension() == Dimension.POWER);
  }

  private String fixOfDimension() {
    if (asked.option().isEmpty()) {
      return "convert it, or correct its header";
    } else if (asked.given().isPresent()) {
      return "give " + asked.option() + "-unit a unit such as " + example();
    }
    return "choose another column, or give %s-unit %s and the factor from %s as %1$s-scale"
        .formatted(asked.option(), example(), from.spelling());
  }

  private String example() {
    return wanted.spelling().replace("a price per ", "").replace("\u00b0", "");
  }

  /** {@return the unit that the numbers are in} */
  public Measure from() {
    return from;
  }

  /** {@return whether the user or the file says so, or else it is the one wanted} */
  public boolean isKnown() {
    return known;
  }

  /** {@return whether the user says that the numbers are a meter's running total} */
  public boolean isTotal() {
    return asked.given().filter(given -> given.matches(".*" + TOTAL)).isPresent();
  }

  /** {@return whether energies become powers, for which they are divided by their hours} */
  public boolean isPerInterval() {
    return from.dimension() != wanted.dimension();
  }

  /** Converts and scales a number. */
  public double apply(double value) {
    return from.to(wanted, value) * asked.scale();
  }

  /**
   * Refuses a scale that only repeats the conversion, as 0.001 for a price per MWh does.
   *
   * @param hours the length of the intervals of energies; else 1
   */
  public void refuseDoubleConversion(double hours) {
    double whole = (from.to(wanted, 1) - from.to(wanted, 0)) / hours;
    if (asked.given().isEmpty()
        && asked.scale() != 1
        && Math.abs(Math.abs(asked.scale()) / whole - 1) < 1e-9) {
      throw refusal.apply(
          "is converted from %s already, so %s-scale would convert it twice; leave that out, or confirm it with %2$s-unit %s"
              .formatted(from.spelling(), asked.option(), Prose.quote(from.spelling())));
    }
  }

  /** Refuses numbers with no unit that cannot be in the one wanted. */
  public void refuseImplausible(Supplier<double[]> numbers) {
    boolean price = asked.unit() == Unit.PRICE_PER_KILOWATT_HOUR;
    if (known || !(price || asked.unit() == Unit.CELSIUS) || asked.option().isEmpty()) {
      return;
    }
    var sizes =
        Arrays.stream(numbers.get())
            .filter(Double::isFinite)
            .map(value -> price ? Math.abs(apply(value)) : apply(value))
            .summaryStatistics();
    if (price
        ? sizes.getAverage() > DEAREST_KWH || sizes.getMax() > DEAREST_SPIKE
        : sizes.getMax() > HOTTEST_CELSIUS) {
      throw refuse(
          "states no unit, and %s is too high for %s"
              .formatted(Prose.number(sizes.getMax()), wanted.spelling()),
          price ? "MWh, ct/kWh or kWh" : "F, K or C");
    }
  }

  /** Makes a refusal that the option of the unit settles, with one of these values. */
  public InputException refuse(String problem, String units) {
    return refusal.apply(
        asked.option().isEmpty()
            ? problem + "; state its unit in the header, or convert it"
            : "%s; say what it holds with %s-unit %s".formatted(problem, asked.option(), units));
  }

  /** {@return the conversion in words, such as "MW, converted to kW, times 1.2"} */
  @Override
  public String toString() {
    return (known || !from.equals(wanted) ? from.spelling() : "none, read as " + wanted.spelling())
        + (isTotal() ? " as a running total" : isPerInterval() ? " in each interval" : "")
        + (from.isSameSize(wanted) && !isPerInterval() ? "" : ", converted to " + wanted.spelling())
        + (asked.scale() == 1 ? "" : ", times " + Prose.number(asked.scale()));
  }
}
