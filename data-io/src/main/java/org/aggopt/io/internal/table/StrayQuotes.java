package org.aggopt.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Kind;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.Records;

/** Tells a cell of several lines from rows that lie between two stray quotes. */
final class StrayQuotes {
  private StrayQuotes() {}

  /**
   * Refuses a record whose lines would be rows of the table if its quotes were plain characters.
   */
  static void refuse(Records records, Layout layout, ReadContext context) {
    for (int j = 0; !records.allNumbers && j < records.count; j++) {
      if (records.spansLines(j) && swallowsRows(records, j, layout)) {
        throw context.error(
            records.line,
            "a quote opens in column %s, and runs on over lines that look like rows; remove it or close it, or write the cell on one line"
                .formatted(j + 1));
      }
    }
  }

  private static boolean swallowsRows(Records records, int cell, Layout layout) {
    String separator =
        layout.delimiter() == Delimiter.BLANK
            ? " +"
            : Pattern.quote("" + layout.delimiter().symbol);
    List<List<String>> lines = new ArrayList<>();
    records
        .text(cell)
        .lines()
        .forEach(line -> lines.add(new ArrayList<>(List.of(line.split(separator, -1)))));
    if (lines.size() < 2) {
      return false;
    }
    List<String> first = lines.get(0);
    List<String> last = lines.get(lines.size() - 1);
    first.addAll(0, IntStream.range(0, cell).mapToObj(records::text).toList());
    last.addAll(IntStream.range(cell + 1, records.count).mapToObj(records::text).toList());
    boolean aboveRows = records.line < layout.firstLine();
    return lines.subList(1, lines.size() - 1).stream().anyMatch(line -> isRow(line, layout))
        || (isRow(last, layout) && (aboveRows ? layout.hasValues() : isRow(first, layout)))
        || (!aboveRows && isRow(first, layout) && records.count < layout.width());
  }

  /** A row has its numbers and times where the table has them, or else all the table's cells. */
  private static boolean isRow(List<String> cells, Layout layout) {
    int values = 0;
    for (int j = 0; j < Math.min(cells.size(), layout.width()); j++) {
      Kind kind = Kind.ofText(cells.get(j).strip());
      if (layout.holdsValues(j) && kind == Kind.WORD) {
        return false;
      }
      values += layout.holdsValues(j) && kind.isValue() ? 1 : 0;
    }
    return layout.hasValues()
        ? values > 1 || (values == 1 && cells.size() >= Math.max(2, layout.width() - 1))
        : cells.size() == layout.width() && cells.size() > 1;
  }
}
