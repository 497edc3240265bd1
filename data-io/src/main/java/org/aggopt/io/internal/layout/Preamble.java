package org.aggopt.io.internal.layout;

import java.util.List;
import java.util.Set;

/**
 * What stands above a table's header. It may be a table of its own, as a meter's number and period
 * often are, but has no row of the main one, unless that is a lone summary above an empty line.
 */
final class Preamble {
  private Preamble() {}

  /** Gives the rows from the last row of names on, with any that may belong to its header. */
  static List<SampleRow> skip(List<SampleRow> rows, Shape shape) {
    int names = 0;
    for (int i = 0, data = 0; i + 1 < rows.size() && data <= 1; i++) {
      SampleRow row = rows.get(i);
      boolean fresh =
          i > 0
              && !isUnder(rows.get(i - 1), row)
              && rows.stream().limit(i).noneMatch(above -> above.cells().equals(row.cells()));
      names = isNames(row, shape) && (data == 0 || fresh) ? i : names;
      data +=
          row.count() == shape.count() && shape.fitting(row) > 0 && shape.misfits(row) == 0 ? 1 : 0;
    }
    int top = names;
    while (top > 0
        && isUnder(rows.get(top - 1), rows.get(top))
        && mayHead(rows.get(top - 1), shape)) {
      top--;
    }
    // Three rows of words or more are one header only if they show groups or units.
    boolean notes =
        names - top > 1 && rows.subList(top, names).stream().noneMatch(Preamble::qualifies);
    return rows.subList(notes ? names : top, rows.size());
  }

  private static boolean isUnder(SampleRow upper, SampleRow lower) {
    return upper.line() + 1 == lower.line();
  }

  private static boolean mayHead(SampleRow row, Shape shape) {
    return row.values() == 0 && (row.count() == shape.count() || row.cells().contains(""));
  }

  private static boolean qualifies(SampleRow row) {
    return Set.copyOf(row.cells()).size() < row.cells().size()
        || row.cells().contains("")
        || HeaderHeuristics.isUnits(row);
  }

  /** Tells whether a row has a name over each column of numbers or times. */
  private static boolean isNames(SampleRow row, Shape shape) {
    long columns = shape.kinds().stream().filter(Kind::isValue).count();
    return row.values() == 0
        && row.count() == shape.count()
        && (columns > 1 || shape.kinds().contains(Kind.TIME))
        && shape.misfits(row) == columns
        && !HeaderHeuristics.isUnits(row)
        && Set.copyOf(row.cells()).size() >= columns;
  }
}
