package org.aggopt.io.internal.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.Purpose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.ReaderOptions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the first row. The lower half of the sample shows which columns hold numbers
 * or times; the header is the last full row above the data that has words in those columns.
 */
public final class LayoutFinder {
  private static final int FEWEST_NUMBERED = 3;
  private static final int MOST_HEADER_ROWS = 4;
  private static final int FIRST_YEAR = 1900;
  private final Sample sample;
  private final ReadContext context;
  private final List<SampleRow> rows;
  private final Shape shape;
  private final List<Kind> kinds;
  private final int filled;

  private LayoutFinder(Sample sample, ReadContext context) {
    this.sample = sample;
    this.context = context;
    shape = Shape.of(sample);
    kinds = shape.kinds();
    filled = shape.filled();
    rows =
        context.options().header().isPresent()
            ? sample.plain()
            : Preamble.skip(sample.plain(), shape);
  }

  public static Layout find(Sample sample, ReadContext context) {
    if (sample.plain().isEmpty()) {
      throw context.error("it holds no data, or starts with a quote that is never closed");
    }
    LayoutFinder finder = new LayoutFinder(sample, context);
    Optional<Integer> given = context.options().header();

    SampleRow header = given.isPresent() ? finder.rowAt(given.get()) : finder.header();
    return header == null ? finder.withoutHeader() : finder.under(header);
  }

  private @Nullable SampleRow rowAt(int line) {
    if (line == ReaderOptions.NO_HEADER) {
      return null;
    } else if (sample.rows().get(0).line() != line) {
      throw context.error(line, "--header names this line, but it is empty");
    }
    return unmarked(sample.rows().get(0));
  }

  private @Nullable SampleRow header() {
    SampleRow header = null;
    SampleRow firstFull = null;
    boolean pastValues = false;
    for (int i = 0; i < rows.size(); i++) {
      SampleRow row = rows.get(i);
      // Lines such as "Rows,30" may come first, if a gap parts them from a longer table.
      boolean opensTable =
          i > 0
              && row.line() > rows.get(i - 1).line() + 1
              && 2 * i < rows.size()
              && row.values() == 0;
      if (!isFull(row) || (pastValues && !opensTable)) {
        continue;
      }
      if (row.values() == 0 && row.count() == sample.count() && namesTextColumn(row)) {
        return row;
      }
      firstFull = firstFull == null ? row : firstFull;
      if (shape.fitting(row) == 0 && shape.misfits(row) > 0 && HeaderHeuristics.hasName(row)) {
        header = header == null || HeaderHeuristics.outranks(row, header) ? row : header;
      } else if (shape.misfits(row) == 0 && row.values() > 0) {
        if (header != null || row.kind(0) != Kind.WORD) {
          break;
        }
        pastValues = true;
      }
    }
    if (header != null || firstFull == null) {
      return header;
    }
    return isOddHeader(firstFull) ? firstFull : commentAbove(firstFull);
  }

  private boolean namesTextColumn(SampleRow row) {
    for (String wanted : context.query().textColumns()) {
      for (String cell : row.cells()) {
        if (cell.equalsIgnoreCase(wanted) && row.used() >= filled) {
          return true;
        }
      }
    }
    return false;
  }

  /** Judges a first row that has no word, or not only words, where numbers belong. */
  private boolean isOddHeader(SampleRow row) {
    int misfits = shape.misfits(row);
    if (row.values() == 0 && kinds.stream().noneMatch(Kind::isValue)) {
      refuseIfData(row);
      return true;
    } else if (misfits > 0) {
      return row.howMany(Kind.WORD) > 0
          && HeaderHeuristics.hasName(row)
          && (context.purpose().isTable() || misfits > shape.fitting(row));
    } else if (rows.size() < 2) {
      return false;
    }
    boolean corner = row.cells().get(0).isEmpty() && kinds.get(0) != Kind.MISSING;
    int first = corner || kinds.get(0) == Kind.WORD ? 1 : 0;
    SampleRow next = rows.get(rows.size() - 1);
    if (!row.countsUpFrom(first) || (next.countsUpFrom(first) && row.filled() - first > 1)) {
      return corner && kinds.get(0) == Kind.WORD;
    } else if (corner && (row.numbers().get(1) == 0 || kinds.get(0) != Kind.NUMBER)) {
      return true;
    }
    boolean fractions =
        IntStream.range(first, next.cells().size())
            .anyMatch(j -> next.kind(j) == Kind.NUMBER && !next.isWhole(j));
    boolean header =
        corner ? next.isWhole(0) : fractions && row.filled() > 2 && row.numbers().get(first) != 1;
    boolean likeIndices = !corner && first == 0 && row.numbers().get(0) == 0 && row.filled() > 1;
    header |=
        likeIndices
            && HeaderHeuristics.isUnlikeRows(row, rows.subList(rows.indexOf(row) + 1, rows.size()));
    if (header) {
      context.warn(
          row.line(),
          "the numbers count up, so they were taken as the header; if they are data, give --header none");
    } else if (row.filled()
        > (likeIndices ? 2 : fractions || row.numbers().get(first) >= FIRST_YEAR ? 3 : 5)) {
      throw context.error(
          row.line(),
          "the numbers count up, so they may be the header or a row; give --header %s or --header none"
              .formatted(row.line()));
    }
    return header;
  }

  /** In a file of words alone, a name that comes again in its own column is more likely a value. */
  private void refuseIfData(SampleRow header) {
    for (SampleRow row : rows) {
      for (int j = 0;
          !row.cells().equals(header.cells())
              && j < Math.min(row.cells().size(), header.cells().size());
          j++) {
        if (row.kind(j) == Kind.WORD && row.cells().get(j).equals(header.cells().get(j))) {
          throw context.error(
              header.line(),
              "this may be the header or a row, since %s is also a value; give --header %s or --header none"
                  .formatted(Prose.quote(row.cells().get(j)), header.line()));
        }
      }
    }
  }

  /** NumPy and gnuplot write the header as a comment. */
  private @Nullable SampleRow commentAbove(SampleRow row) {
    int index = sample.rows().indexOf(row);
    if (index == 0 || sample.rows().get(index - 1).remark() == Remark.NO) {
      return null;
    }
    SampleRow comment = unmarked(sample.rows().get(index - 1));
    boolean fits =
        comment.filled() >= row.filled()
            && comment.filled() <= sample.count()
            && comment.filled() > 0;
    return fits && comment.values() == 0 ? comment : null;
  }

  private SampleRow unmarked(SampleRow row) {
    return sample.delimiter() == Delimiter.BLANK && row.remark() == Remark.YES ? row.rest() : row;
  }

  private Layout under(SampleRow header) {
    List<SampleRow> body = new ArrayList<>();
    long topLine = header.line();
    for (SampleRow row : rows) {
      if (row.line() > header.line()) {
        body.add(row);
      } else if (row.line() + 1 == header.line()
          && (row.line() == sample.plain().get(0).line()
              || row.cells().contains("")
              || context.purpose() != Purpose.SERIES)
          && HeaderHeuristics.namesGroups(row, header, context.purpose())) {
        topLine = row.line();
      }
    }
    long top = topLine;
    sample.plain().stream()
        .filter(
            row ->
                row.line() < top
                    && isFull(row)
                    && (filled > 1 || row.values() > 0 || row.line() + 1 == top))
        .findFirst()
        .ifPresent(
            row ->
                context.warn(
                    header.line(),
                    "this is the header, and the lines above it were skipped; --header LINE names another"));
    long firstLine = header.line() + 1;
    while (body.size() > 1
        && firstLine - header.line() < MOST_HEADER_ROWS
        && continuesHeader(header, body.get(0))) {
      firstLine = body.remove(0).line() + 1;
    }
    if (firstLine - topLine > 1) {
      context.warn("lines %s to %s were read as one header".formatted(topLine, firstLine - 1));
    }
    boolean rowNames = lacksCorner(header);
    if (rowNames && context.purpose().isTable() && header.count() > 1 && !isByR(header, body)) {
      throw context.error(
          header.line(),
          "the header is one name short of the rows; add the name, or a separator before the first if that column names the rows. A decimal comma needs quotes, or semicolons between the cells");
    }
    int width = rowNames ? header.count() + 1 : header.filled();
    // A column with no name counts if most rows fill it; any other holds remarks.
    int[] reach =
        body.stream()
            .mapToInt(SampleRow::filled)
            .filter(cells -> cells <= header.count())
            .sorted()
            .toArray();
    width = Math.max(width, reach.length == 0 ? 0 : reach[reach.length / 2]);
    int shift =
        rowNames
            ? 1
            : sample.delimiter() == Delimiter.BLANK && header.remark() == Remark.YES ? -1 : 0;
    return new Layout(
        sample.delimiter(),
        topLine,
        header.line(),
        shift,
        firstLine,
        Math.max(1, width),
        header.count(),
        kinds,
        Layout.Trust.NONE,
        List.of());
  }

  /** Tells a row of units or of further names from a first row of data that is bad. */
  private boolean continuesHeader(SampleRow header, SampleRow row) {
    boolean misfit = shape.misfits(row) > 0;
    if ((misfit || Set.of("", "-").containsAll(row.cells())) && HeaderHeuristics.isUnits(row)) {
      return true;
    }
    // pandas puts the name of the index in a row of its own.
    boolean indexName = row.filled() == 1 && row.count() > 1 && header.cells().get(0).isEmpty();
    return misfit
        && row.values() == 0
        && shape.fitting(row) == 0
        && row.count() >= header.count()
        && context.options().header().isEmpty()
        && (indexName || HeaderHeuristics.namesGroups(header, row, context.purpose()));
  }

  private Layout withoutHeader() {
    int first = 0;
    while (first < rows.size() - 1 && isTitle(rows.get(first))) {
      if (rows.get(first).values() > 0) {
        context.warn(rows.get(first).line(), "skipped as a title");
      }
      first++;
    }
    int width = 1;
    for (SampleRow row : rows.subList(first, rows.size())) {
      width = row.count() == sample.count() ? Math.max(width, row.filled()) : width;
    }
    // Empty rows may lead a table that has nothing above it.
    long firstLine =
        rows.get(first).line() == sample.rows().get(0).line() ? 1 : rows.get(first).line();
    return new Layout(
        sample.delimiter(),
        0,
        ReaderOptions.NO_HEADER,
        0,
        firstLine,
        width,
        width,
        kinds,
        Layout.Trust.NONE,
        List.of());
  }

  private boolean isTitle(SampleRow row) {
    return row.kind(0) == Kind.WORD
        && (row.values() == 0
            ? !isFull(row)
            : row.count() != sample.count() && kinds.get(0).isValue());
  }

  /** R writes no name over its row names, which are words, quoted numbers or a count. */
  private boolean lacksCorner(SampleRow header) {
    List<SampleRow> body = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (SampleRow row : header.count() == sample.count() - 1 ? rows : List.<SampleRow>of()) {
      if (row.line() > header.line() && row.filled() == sample.count()) {
        body.add(row);
        names.add(row.cells().get(0));
      }
    }
    return !body.isEmpty()
        && names.size() == body.size()
        && (kinds.get(0) != Kind.NUMBER
            || body.get(0).quoted().get(0)
            || (body.size() >= FEWEST_NUMBERED && Sample.firstColumnCounts(body)));
  }

  /**
   * Tells R's row names from a header that lacks its last name, or from unquoted decimal commas.
   */
  private boolean isByR(SampleRow header, List<SampleRow> body) {
    return body.get(0).quoted().get(0)
        || Sample.firstColumnCounts(body)
        || (kinds.get(0) == Kind.WORD
            && Set.of(Delimiter.TAB, Delimiter.BLANK).contains(sample.delimiter())
            && context.query().textColumns().stream()
                .noneMatch(header.cells().get(0)::equalsIgnoreCase));
  }

  /** Tells whether a row spans the table, as a title does not. */
  private boolean isFull(SampleRow row) {
    if (sample.delimiter() == Delimiter.BLANK) {
      return row.count() == sample.count() || (row.values() == 0 && lacksCorner(row));
    }
    boolean corner = row.cells().get(0).isEmpty() || lacksCorner(row);
    return 2 * row.used() > filled || (corner && row.used() == filled - 1);
  }
}
