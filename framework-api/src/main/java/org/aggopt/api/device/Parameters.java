package org.aggopt.api.device;

/**
 * One row of a device file, after the user's {@code --column} and {@code --default}. End a column's
 * name in {@code _kw} or {@code _kwh} to let users give other units. The host implements it.
 */
public interface Parameters {
  /**
   * Reads a number that must be there.
   *
   * @param column the column's name
   * @return its finite value
   * @throws IllegalArgumentException if the cell is empty or no number
   */
  double number(String column);

  /**
   * Reads a number that may be left out.
   *
   * @param column the column's name
   * @param fallback stands for a missing column or an empty cell
   * @return its finite value, or the fallback
   * @throws IllegalArgumentException if the cell is no number
   */
  double number(String column, double fallback);
}
