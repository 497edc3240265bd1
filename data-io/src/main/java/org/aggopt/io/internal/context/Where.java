package org.aggopt.io.internal.context;

/** A condition on the rows of a table: that a column has a value. */
public record Where(String column, String value) {
  /** Tells whether a cell has the value, in any case, and with or without a last .0. */
  public boolean accepts(String cell) {
    return cell.equalsIgnoreCase(value) || cell.equals(value + ".0") || value.equals(cell + ".0");
  }

  /** A value, such as the register 1-1:1.8.0, is more likely to hold a colon than a header is. */
  static Where parse(String text) {
    String[] sides = text.split(":", 2);
    if (sides.length < 2 || sides[0].isBlank()) {
      throw new IllegalArgumentException("give FILE=COLUMN:VALUE, such as prices.csv=auction:2");
    }
    return new Where(sides[0].strip(), sides[1].strip());
  }
}
