package org.aggopt.io.internal.layout;

import java.util.List;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.ReaderOptions;

/**
 * Where a table lies among records.
 *
 * @param topLine the header's first line; it runs on up to the data
 * @param headerLine the line that names the columns, or {@link ReaderOptions#NO_HEADER}
 * @param headerShift how far right the names go: 1 if none stands over the row names, −1 if the
 *     first cell is a comment mark
 * @param firstLine no data comes before this line
 * @param width the number of columns
 * @param span the number of cells in the header, with those that are empty at its end
 * @param kinds what the first columns hold
 * @param headings those that the format declares
 */
public record Layout(
    Delimiter delimiter,
    long topLine,
    long headerLine,
    int headerShift,
    long firstLine,
    int width,
    int span,
    List<Kind> kinds,
    Trust trust,
    List<Heading> headings) {
  /** How much of a table's form is left to judgement. */
  public enum Trust {
    /** Made by or for people: there may be titles, comments and footers. */
    NONE,
    /** Every record is a row. */
    ROWS,
    /** Also, text is text, whatever it spells, and only a null is missing. */
    TYPES
  }

  /** The layout of a format that declares its columns, and their names if it has any. */
  public static Layout declared(List<Heading> headings, int width, Trust trust) {
    return new Layout(
        Delimiter.NONE, 0, ReaderOptions.NO_HEADER, 0, 0, width, width, List.of(), trust, headings);
  }

  /** Tells whether every record is a row. */
  public boolean exact() {
    return trust != Trust.NONE;
  }

  /** Tells whether a column holds numbers or times. */
  public boolean holdsValues(int column) {
    return column < kinds.size() && kinds.get(column).isValue();
  }

  public boolean hasValues() {
    return kinds.stream().anyMatch(Kind::isValue);
  }
}
