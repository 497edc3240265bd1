package org.aggopt.api.input;

import java.util.Optional;

/** One column of a {@link Table}. Rows count from 0. The host implements it. */
public interface Column {
  /** {@return its header; V1, V2 and so on if the file has none} */
  String name();

  /** {@return all that stands over it, with any further rows of header, such as one of units} */
  default String label() {
    return name();
  }

  /** {@return whether every cell is a finite number or missing} */
  boolean isNumeric();

  /** {@return whether most cells are dates, with or without a time of day, and not bare numbers} */
  default boolean holdsDates() {
    return false;
  }

  /**
   * Tells whether a cell is empty, or one of the usual spellings of a missing value.
   *
   * @param row the row
   * @return true if it is
   */
  boolean isMissing(int row);

  /**
   * Reads a cell as text.
   *
   * @param row the row
   * @return its trimmed text; in a numeric column that was not asked for as text, a number may be
   *     respelled
   */
  String text(int row);

  /**
   * Reads a cell that must be a number.
   *
   * @param row the row
   * @return its finite value
   * @throws InputException that names the file, line and cell, if it has none
   */
  double number(int row);

  /**
   * {@return every cell, with NaN where it is missing or no number; not to be changed} A column of
   * nothing but true and false is not numeric, but gives 1 and 0.
   */
  double[] numbers();

  /** {@return the unit of {@link #numbers}, if the header or the cells state one} */
  default Optional<String> unit() {
    return Optional.empty();
  }

  /**
   * Converts from the unit that the user gives, or else that the cells or the header state. With
   * neither, the numbers are taken to be in the unit wanted.
   *
   * @param conversion the unit wanted, and what the user says
   * @return the column in that unit, and scaled
   * @throws InputException if the unit is one of something else
   */
  default Column in(Conversion conversion) {
    throw new UnsupportedOperationException(name() + " holds no quantity");
  }

  /**
   * Converts from the unit that the cells or the header state.
   *
   * @param unit the unit wanted
   * @return the column in that unit
   * @throws InputException if it states a unit of something else
   */
  default Column in(Unit unit) {
    return in(Conversion.to(unit));
  }

  /**
   * Converts from a unit that the user gives, whatever the file states.
   *
   * @param unit the unit wanted
   * @param given the unit that the numbers are in, such as {@code Wh}
   * @return the column in the unit wanted
   * @throws InputException if the one given is unknown, or one of something else
   */
  default Column in(Unit unit, String given) {
    return in(new Conversion(unit, Optional.of(given), 1, ""));
  }

  /**
   * Makes an error about a cell.
   *
   * @param row the row
   * @param problem what is wrong, and the fix
   * @return an exception whose message starts with the file, the line and the column
   */
  InputException error(int row, String problem);
}
