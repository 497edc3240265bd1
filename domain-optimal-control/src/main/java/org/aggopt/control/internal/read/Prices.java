package org.aggopt.control.internal.read;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;

/** Keeps the prices of one bill in one currency, and in whole units of it. */
final class Prices {
  /** A price with no unit that is so many times another is in cents. */
  private static final double TIMES_DEARER = 10;

  /**
   * One price of a kWh.
   *
   * @param currencies the codes that its unit may stand for; none if it has none
   * @param isSettled whether the user gave it a unit or a scale
   * @param dearest its greatest size over the horizon
   */
  record Price(
      Options.SeriesOptions options, Set<String> currencies, boolean isSettled, double dearest) {}

  private Prices() {}

  /** Refuses two currencies, and a bare number that is in cents beside a price that is not. */
  static void requireOneMoney(List<Price> prices) {
    for (Price one : prices) {
      for (Price other : prices) {
        if (!one.currencies.isEmpty()
            && !other.currencies.isEmpty()
            && Collections.disjoint(one.currencies, other.currencies)) {
          throw new InputException(
              "%s is in %s and %s in %s, but a bill has one currency; give %s and the rate of exchange as %s"
                  .formatted(
                      one.options.source(),
                      String.join(" or ", new TreeSet<>(one.currencies)),
                      other.options.source(),
                      String.join(" or ", new TreeSet<>(other.currencies)),
                      other.options.unitOption(),
                      other.options.scale()));
        } else if (one.currencies.isEmpty()
            && !one.isSettled
            && !other.currencies.isEmpty()
            && other.dearest > 0
            && one.dearest > Math.max(1, TIMES_DEARER * other.dearest)) {
          throw new InputException(
              "%s reaches %s for a kWh, and %s only %s. A bill is in whole units, so give %s 0.01 if it is in ct, or else %5$s 1"
                  .formatted(
                      one.options.source(),
                      Prose.number(one.dearest),
                      other.options.source(),
                      Prose.number(other.dearest),
                      one.options.scale()));
        }
      }
    }
  }
}
