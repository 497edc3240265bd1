package org.aggopt.io;

import org.aggopt.io.internal.Messages;

/** The numbers of formats that programs write, where only a decimal point will do. */
final class Fields {
  private Fields() {}

  static double number(Records records, int cell, Reading reading) {
    boolean comma =
        (records.marks[cell] & (DecimalMark.COMMA.sure | DecimalMark.COMMA.doubtful)) != 0;
    if (Double.isNaN(records.values[cell]) || comma) {
      throw reading.error(
          records.line, Messages.quote(records.text(cell)) + " is no finite number; correct it");
    }
    return records.values[cell];
  }

  static long whole(
      Records records, int cell, String what, long least, long most, Reading reading) {
    double value = number(records, cell, reading);
    if (value != Math.rint(value) || value < (double) least || value > (double) most) {
      throw reading.error(
          records.line,
          "%s is %s; it must be a whole number from %s to %s"
              .formatted(what, Messages.quote(records.text(cell)), least, most));
    }
    return (long) value;
  }
}
