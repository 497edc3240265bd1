package org.aggopt.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.io.internal.context.ReaderOptions;
import org.aggopt.io.internal.value.Spellings;

/**
 * The headings of a table, from a header of one row or of several.
 *
 * @param headings one for each column, or none
 * @param text the row of names as it is written, by which a repeat of it is known
 * @param notes what the file states beside the table
 */
public record Header(List<Heading> headings, String text, Notes notes) {
  /** Reads the records above the data, adds what they state to the notes, and closes them. */
  public static Header read(Records records, Layout layout, Notes notes) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<String> names = List.of();
    String text = "";
    List<String> above = List.of();
    try (records) {
      while (layout.headerLine() != ReaderOptions.NO_HEADER
          && records.next()
          && records.line < layout.firstLine()) {
        if (records.line < layout.headerLine()) {
          List<String> row = IntStream.range(0, records.filled).mapToObj(records::text).toList();
          notes.add(above, row);
          above = row;
        }
        if (records.line < layout.topLine()) {
          continue;
        } else if (records.line == layout.headerLine() || Remark.of(records) == Remark.NO) {
          rows.add(cells(records, layout));
        }
        if (records.line == layout.headerLine()) {
          names = rows.get(rows.size() - 1);
          text = records.whole();
        }
      }
    }
    return new Header(
        rows.size() > 1
            ? joined(rows, names)
            : rows.isEmpty() ? layout.headings() : names.stream().map(Heading::new).toList(),
        text,
        notes);
  }

  private static List<String> cells(Records records, Layout layout) {
    List<String> cells = new ArrayList<>();
    for (int j = 0; j < layout.width(); j++) {
      int cell = j - layout.headerShift();
      String name = cell >= 0 && cell < records.count ? records.text(cell) : "";
      boolean marked = cell == 0 && records.startsWith(0, '#') && name.length() > 1;
      cells.add(marked ? Spellings.trim(name.substring(1)) : name);
    }
    return cells;
  }

  /**
   * A name that is absent or repeated is made of all the rows. A group spans the blanks after it.
   */
  private static List<Heading> joined(List<List<String>> rows, List<String> names) {
    Map<String, Integer> uses = new HashMap<>();
    names.forEach(name -> uses.merge(name, 1, Integer::sum));
    List<Heading> headings = new ArrayList<>();
    String group = "";
    for (int j = 0; j < names.size(); j++) {
      Set<String> parts = new LinkedHashSet<>();
      group =
          rows.get(0).get(j).isEmpty() && !rows.get(1).get(j).isEmpty()
              ? group
              : rows.get(0).get(j);
      parts.add(group);
      for (List<String> row : rows) {
        parts.add(row.get(j));
      }
      parts.removeAll(Set.of("", "-"));
      String label = String.join(" ", parts);
      String name = names.get(j);
      headings.add(
          new Heading(name.isEmpty() || uses.getOrDefault(name, 0) > 1 ? label : name, label));
    }
    return headings;
  }

  public boolean isEmpty() {
    return headings.isEmpty();
  }

  /** Gives a column's whole header, with what the notes say of it. */
  public String label(int column, boolean text) {
    return isEmpty() ? "" : notes.label(headings.get(column), text);
  }

  /** Gives the empty text for a column with no name. */
  public String name(int column) {
    return isEmpty() ? "" : headings.get(column).name();
  }
}
