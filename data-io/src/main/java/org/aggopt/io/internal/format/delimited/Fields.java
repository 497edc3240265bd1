package org.aggopt.io.internal.format.delimited;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.value.DecimalMark;

/** The numbers of formats that programs write, where only a decimal point will do. */
public final class Fields {
  /** Fortran writes D for E, and leaves the letter out before an exponent of three digits. */
  private static final Pattern FORTRAN =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[dD]|(?=[-+]\\d{3}$))([-+]?\\d++)");

  private Fields() {}

  public static double number(TextRecords records, int cell, ReadContext context) {
    boolean comma =
        (records.marks[cell] & (DecimalMark.COMMA.sure | DecimalMark.COMMA.doubtful)) != 0;
    double value =
        Double.isNaN(records.values[cell]) ? fortran(records.text(cell)) : records.values[cell];
    if (!Double.isFinite(value) || comma) {
      throw context.error(
          records.line, Prose.quote(records.text(cell)) + " is no finite number; correct it");
    }
    return value;
  }

  private static double fortran(String text) {
    Matcher parts = FORTRAN.matcher(text);
    return parts.matches() ? Double.parseDouble(parts.group(1) + "e" + parts.group(2)) : Double.NaN;
  }

  public static long whole(
      TextRecords records, int cell, String what, long least, long most, ReadContext context) {
    double value = number(records, cell, context);
    if (value != Math.rint(value) || value < (double) least || value > (double) most) {
      throw context.error(
          records.line,
          "%s is %s; it must be a whole number from %s to %s"
              .formatted(what, Prose.quote(records.text(cell)), least, most));
    }
    return (long) value;
  }
}
