package org.aggopt.io.internal.format.delimited;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.value.DecimalMark;
import org.aggopt.io.internal.value.DecimalParser;

/** The numbers of formats that programs write, where only a decimal point will do. */
public final class Fields {
  /** Fortran writes D for E, and leaves the letter out before an exponent of three digits. */
  private static final Pattern FORTRAN =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[dD]|(?=[-+]\\d{3}$))([-+]?\\d++)");

  private final TextRecords records;
  private final ReadContext context;
  private final DecimalParser parser = new DecimalParser(false);

  public Fields(TextRecords records, ReadContext context) {
    this.records = records;
    this.context = context;
  }

  public double number(int cell) {
    boolean plain =
        !Double.isNaN(records.values[cell]) && records.marks[cell] < DecimalMark.COMMA.sure;
    return plain ? records.values[cell] : number(records.starts[cell], records.ends[cell]);
  }

  public long whole(int cell, String what, long least, long most) {
    return whole(number(cell), cell, what, least, most);
  }

  /** Reads the index of a cell such as 3:0.5. */
  public int index(int cell, int most) {
    return (int) whole(number(records.starts[cell], colon(cell)), cell, "the index", 0, most);
  }

  /** Reads the value of such a cell. */
  public double value(int cell) {
    return number(colon(cell) + 1, records.ends[cell]);
  }

  private int colon(int cell) {
    for (int at = records.starts[cell]; at < records.ends[cell]; at++) {
      if (records.chars[at] == ':') {
        return at;
      }
    }
    throw context.error(
        records.line, "at " + Prose.quote(records.text(cell)) + ", a feature must be index:value");
  }

  private double number(int from, int to) {
    if (!parser.parse(records.chars, from, to)) {
      String text = new String(records.chars, from, to - from);
      Matcher parts = FORTRAN.matcher(text);
      if (!parts.matches() || !parser.parseWhole(parts.group(1) + "e" + parts.group(2))) {
        throw context.error(records.line, Prose.quote(text) + " is no finite number; correct it");
      }
    }
    return parser.value;
  }

  private long whole(double value, int cell, String what, long least, long most) {
    if (value != Math.rint(value) || value < (double) least || value > (double) most) {
      throw context.error(
          records.line,
          "%s is %s; it must be a whole number from %s to %s"
              .formatted(what, Prose.quote(records.text(cell)), least, most));
    }
    return (long) value;
  }
}
