package org.aggopt.io.internal.table;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.io.internal.layout.Kind;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.Records;
import org.aggopt.io.internal.layout.Remark;

/** Recognises what people put under a table: notes, and a row of totals. */
final class Footers {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|totaal|totale|sum|summe|somme|gesamt)\\s*:?");
  private static final Pattern PROSE = Pattern.compile("^[(*\u00a9]|: | \\S++ ");
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)(mean|average|median|sd|std\\w*|min|max|count):?");
  private static final double ROUNDING = 5e-3;

  private Footers() {}

  static boolean isRule(Records records) {
    return records.count > 1
        && records.whole().contains("---")
        && records.whole().matches("[-+:|,;\\s]+");
  }

  /**
   * Tells whether a record reads as prose. It is a footer only if no row of data follows it.
   *
   * @param setOff whether an empty line or another note comes just before it
   */
  static boolean isNote(Records records, Layout layout, boolean setOff) {
    if (!Double.isNaN(records.values[0])) {
      return false;
    } else if (setOff && STATISTIC.matcher(records.text(0)).matches()) {
      return true;
    }
    int width = layout.width();
    boolean misshapen = records.count < width || records.filled > width;
    boolean apart = misshapen || setOff || 2 * records.filled <= width;
    if (layout.holdsValues(0)) {
      if (misshapen && layout.kinds().get(0) == Kind.NUMBER && Kind.of(records, 0) == Kind.TIME) {
        return records.filled == 1;
      }
      return (apart || lacksValues(records))
          && Kind.of(records, 0) == Kind.WORD
          && (apart || width > 1 || records.text(0).contains(" "));
    }
    // A name with empty cells after it is a row that lacks its values.
    return apart
        && (misshapen || layout.hasValues())
        && lacksValues(records)
        && Kind.of(records, 0) == Kind.WORD
        && (misshapen || setOff || PROSE.matcher(records.text(0)).find());
  }

  /** Tells whether a record is a row of data wherever it stands. */
  static boolean isSurelyData(Records records, Layout layout) {
    return !Double.isNaN(records.values[0])
        || (Remark.of(records) == Remark.NO
            && !isNote(records, layout, true)
            && !TOTAL.matcher(records.text(0)).matches()
            && !(layout.hasValues() && lacksValues(records)));
  }

  static boolean namesTotal(String label) {
    return TOTAL.matcher(label).matches();
  }

  /** Tells whether the last row is the sum of the others, in most columns. */
  static boolean addsUp(Grid grid, int width) {
    int last = grid.rows() - 1;
    int agreeing = 0;
    for (int j = 1; j < width; j++) {
      double total = grid.get(last, j);
      double sum = 0;
      for (int i = 0; i < last; i++) {
        sum += Double.isNaN(grid.get(i, j)) ? 0 : grid.get(i, j);
      }
      if (!Double.isNaN(total) && total != 0) {
        agreeing += Math.abs(sum - total) <= ROUNDING * Math.abs(total) ? 1 : -1;
      }
    }
    return agreeing > 0;
  }

  private static boolean lacksValues(Records records) {
    for (int j = 0; j < records.filled; j++) {
      if (!Double.isNaN(records.values[j])) {
        return false;
      }
    }
    return IntStream.range(0, records.filled).noneMatch(j -> Kind.of(records, j).isValue());
  }
}
