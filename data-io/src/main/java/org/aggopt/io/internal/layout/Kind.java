package org.aggopt.io.internal.layout;

import org.aggopt.io.internal.value.Amount;
import org.aggopt.io.internal.value.DecimalParser;
import org.aggopt.io.internal.value.Spellings;
import org.aggopt.io.internal.value.Stamp;

/** What a cell, or most of a column, looks like. */
public enum Kind {
  MISSING,
  NUMBER,
  /** A date, a time of day, or digits that are punctuated like one. */
  TIME,
  /** A number with a unit, a currency or brackets. */
  AMOUNT,
  WORD;

  public static Kind of(Records records, int cell) {
    return Double.isNaN(records.values[cell]) ? ofText(records.text(cell)) : NUMBER;
  }

  public static Kind ofText(String text) {
    char mark = markBetweenDigits(text);
    if (mark == '-' || mark == '/' || mark == ':') {
      return TIME;
    } else if (Spellings.isMissingAmongNumbers(text) || Spellings.isError(text)) {
      return MISSING;
    } else if (Spellings.isInfinite(text) || new DecimalParser(true).parseWhole(text)) {
      return NUMBER;
    } else if (Amount.parse(text) != null) {
      return AMOUNT;
    }
    return mark == '.' || Stamp.hasDate(text) ? TIME : WORD;
  }

  /** What stands between a text's first digits and one more digit; else a blank. */
  private static char markBetweenDigits(String text) {
    int digits = 0;
    while (digits < text.length() && Character.isDigit(text.charAt(digits))) {
      digits++;
    }
    return digits > 0 && digits + 1 < text.length() && Character.isDigit(text.charAt(digits + 1))
        ? text.charAt(digits)
        : ' ';
  }

  public boolean isValue() {
    return this != MISSING && this != WORD;
  }
}
