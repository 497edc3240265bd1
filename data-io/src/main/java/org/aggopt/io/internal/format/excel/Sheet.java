package org.aggopt.io.internal.format.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.LayoutFinder;
import org.aggopt.io.internal.layout.Sample;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.RecordSource;
import org.aggopt.io.internal.table.RecordTable;
import org.jspecify.annotations.Nullable;

/** The cells of one sheet: numbers, texts and formulas without a result. Rows stand for lines. */
final class Sheet {
  /** Stands in a cell whose formula was never calculated. */
  static final Object UNSAVED = new Object();

  private static final String UNSAVED_FIX =
      "open the workbook in a spreadsheet and save it, or write values in place of formulas";
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final Object[] NO_CELLS = {};
  private static final int ROWS_FOR_WIDTH = 200;

  /** Merging and far-off cells may make a sheet this many cells larger than what is written. */
  private static final long MOST_IMPLIED = 10_000_000;

  private static final Pattern DIGITS = Pattern.compile("[-+(\\p{Sc}]{0,2}\\d[-+.,:/ \\dET%)]*");

  private final ReadContext context;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private long allowance = MOST_IMPLIED;
  private boolean values;
  private boolean unsaved;

  /** The row and column of each uncalculated formula that may fill the cells beside it. */
  final List<int[]> spills = new ArrayList<>();

  /** Reads a sheet when it is wanted. */
  interface Loader {
    void load(Sheet into) throws IOException;
  }

  record Tab(String name, boolean visible, Loader loader) {}

  private Sheet(ReadContext context) {
    this.context = context;
  }

  /** Reads the sheet that the user named, else the one visible sheet that holds data. */
  static Content choose(List<Tab> tabs, ReadContext context) throws IOException {
    List<String> names = tabs.stream().map(Tab::name).toList();
    Optional<String> wanted = context.options().sheet();
    if (wanted.isPresent()) {
      return load(
              tabs.get(
                  context
                      .named(names)
                      .orElseThrow(
                          () ->
                              context.choice(
                                  "there is no sheet " + Prose.quote(wanted.get()), names))),
              context)
          .content();
    }
    List<String> holding = new ArrayList<>();
    Sheet chosen = null;
    for (Tab tab : tabs.stream().filter(tab -> tab.visible || tabs.size() == 1).toList()) {
      Sheet sheet = load(tab, context);
      boolean data = sheet.values || sheet.unsaved;
      chosen =
          chosen == null || chosen.rows.isEmpty() || (data && holding.isEmpty()) ? sheet : chosen;
      if (data) {
        holding.add(tab.name);
      }
    }
    if (holding.size() > 1 || chosen == null) {
      throw chosen == null
          ? context.choice("no sheet is visible", names)
          : context.choice("several sheets hold data", holding);
    }
    return chosen.content();
  }

  private static Sheet load(Tab tab, ReadContext context) throws IOException {
    Sheet sheet = new Sheet(context);
    tab.loader.load(sheet);
    return sheet;
  }

  /**
   * Sets a cell to what {@link Display#show} gives, a text or {@link #UNSAVED}. Both count from 0.
   */
  void set(int row, int column, Object value) {
    if (row < 0 || row >= MOST_ROWS || column < 0 || column >= MOST_COLUMNS) {
      throw context.error(
          "it has a cell outside the "
              + MOST_ROWS
              + " rows and "
              + MOST_COLUMNS
              + " columns that a sheet can hold");
    } else if (!value.equals("")) {
      allowance += 4;
      put(row, column, value);
      unsaved |= value == UNSAVED;
      values =
          values
              || value instanceof Double
              || value instanceof Display.WithUnit
              || (value instanceof String text && DIGITS.matcher(text).matches());
    }
  }

  /** Gives each cell of a merged range the value of its first. A title or a note is not spread. */
  void merge(int top, int left, int bottom, int right) {
    Object value = get(top, left);
    if (value != null) {
      boolean alone =
          value instanceof String
              && Arrays.stream(rows.get(top)).filter(Objects::nonNull).count() == 1;
      int last = alone ? left : Math.min(right, MOST_COLUMNS - 1);
      int lowest = Math.min(alone && right > left ? top : bottom, rows.size() - 1);
      spend(Math.max(0, lowest - top + 1L) * Math.max(0, last - left + 1L));
      for (int row = top; row <= lowest; row++) {
        for (int column = left; column <= last; column++) {
          put(row, column, value);
        }
      }
    }
  }

  /** Marks the zeros that a library wrote under and beside what may be an array formula. */
  void markSpills() {
    while (!spills.isEmpty()) {
      int[] from = spills.remove(spills.size() - 1);
      for (int[] next : new int[][] {{from[0] + 1, from[1]}, {from[0], from[1] + 1}}) {
        if (get(next[0], next[1]) instanceof Double number && number == 0) {
          set(next[0], next[1], UNSAVED);
          spills.add(next);
        }
      }
    }
  }

  private @Nullable Object get(int row, int column) {
    return row < rows.size() && column < rows.get(row).length ? rows.get(row)[column] : null;
  }

  private void put(int row, int column, Object value) {
    while (rows.size() <= row) {
      rows.add(NO_CELLS);
    }
    int length = rows.get(row).length;
    if (column >= length) {
      int wider = Math.max(column + 1, Math.min(MOST_COLUMNS, 2 * length));
      spend(wider - length);
      rows.set(row, Arrays.copyOf(rows.get(row), wider));
    }
    rows.get(row)[column] = value;
  }

  private void spend(long cells) {
    allowance -= cells;
    if (allowance < 0) {
      throw context.error(
          "its merged or scattered cells pass the limit of "
              + Prose.count(MOST_IMPLIED)
              + "; copy the table to a new sheet");
    }
  }

  private Content content() throws IOException {
    if (unsaved
        && rows.stream()
            .flatMap(Arrays::stream)
            .allMatch(
                cell ->
                    cell == null
                        || cell == UNSAVED
                        || (cell instanceof String text && !DIGITS.matcher(text).matches()))) {
      throw context.error("its formulas have no saved results; " + UNSAVED_FIX);
    } else if (unsaved) {
      context.warn(
          "some formulas have no saved result, so their columns cannot be used; " + UNSAVED_FIX);
    } else if (rows.isEmpty()) {
      throw context.empty("the sheet is empty, and holds no data");
    }
    int width =
        rows.stream()
            .filter(row -> row.length > 0)
            .limit(ROWS_FOR_WIDTH)
            .mapToInt(Sheet::filled)
            .max()
            .orElse(0);
    RecordSource source =
        RecordSource.of(
            rows.stream().filter(row -> row.length > 0).count(),
            false,
            position -> new Cursor(width));
    return new RecordTable(
        source,
        LayoutFinder.find(Sample.of(source.open(), Delimiter.TAB, context), context),
        context);
  }

  private static int filled(@Nullable Object[] row) {
    int filled = row.length;
    while (filled > 0 && row[filled - 1] == null) {
      filled--;
    }
    return filled;
  }

  private final class Cursor extends TypedRecords {
    private final int width;

    Cursor(int width) {
      super(0);
      this.width = width;
    }

    @Override
    protected boolean fill() {
      if (position() == rows.size()) {
        return false;
      }
      @Nullable Object[] row = rows.get((int) position());
      pad(row.length > 0 || keepsEmpty ? width : 0);
      for (int j = 0; j < row.length; j++) {
        if (row[j] instanceof Double number && number % 1 == 0 && Math.abs(number) < 0x1p63) {
          whole(j, number.longValue());
        } else if (row[j] instanceof Double number) {
          number(j, number, null);
        } else if (row[j] instanceof String text) {
          text(j, text);
        } else if (row[j] instanceof Display.WithUnit shown) {
          amount(j, shown.text());
        } else if (row[j] == UNSAVED) {
          fault(j, "the formula has no saved result; " + UNSAVED_FIX);
        }
      }
      return true;
    }
  }
}
