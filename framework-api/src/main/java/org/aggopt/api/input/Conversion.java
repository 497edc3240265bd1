package org.aggopt.api.input;

import java.util.Optional;

/**
 * How a domain wants a file's numbers: converted to a unit, and then scaled.
 *
 * @param unit the unit wanted
 * @param given the unit that the user says they are in, which overrules the file
 * @param scale multiplies them after the conversion
 * @param option the file's option, such as {@code --tariff}, so that messages can name {@code
 *     --tariff-unit} and {@code --tariff-scale}; empty if it has no such options
 */
public record Conversion(Unit unit, Optional<String> given, double scale, String option) {
  /**
   * Asks for a unit, where the user has no options to give another.
   *
   * @param unit the unit wanted
   * @return a conversion from whatever the file states
   */
  public static Conversion to(Unit unit) {
    return new Conversion(unit, Optional.empty(), 1, "");
  }
}
