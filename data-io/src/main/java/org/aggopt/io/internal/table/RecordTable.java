package org.aggopt.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.internal.HeapAdvice;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Header;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.Notes;
import org.aggopt.io.internal.layout.Records;
import org.aggopt.io.internal.source.SizeLimits;
import org.aggopt.io.internal.value.Spellings;
import org.jspecify.annotations.Nullable;

/** A table made of records, which can be read whole, in batches, or a slice at a time. */
public final class RecordTable implements Content {
  /** A batch has about this many cells. */
  private static final int BATCH_CELLS = 1 << 19;

  private static final int FEWEST_IN_BATCH = 16;

  private final RecordSource source;
  private final Layout layout;
  private final ReadContext context;
  private final Header header;
  private final RowFilter filter;
  private @Nullable Cells whole;

  public RecordTable(RecordSource source, Layout layout, ReadContext context) throws IOException {
    this(source, layout, new Notes(), context);
  }

  public RecordTable(RecordSource source, Layout layout, Notes notes, ReadContext context)
      throws IOException {
    this.source = source;
    this.layout = layout;
    this.context = context;
    header = Header.read(source.open(), layout, notes);
    filter = new RowFilter(header, layout.width(), context);
  }

  @Override
  public FileTable table() throws IOException {
    if (!context.query().keepsEmptyRows()) {
      return whole().table();
    }
    // Only a pass over the records counts the empty ones.
    try (Records records = atFirstRow()) {
      return requireRows(read(records, survey(Integer.MAX_VALUE).get(0))).table();
    }
  }

  @Override
  public NamedMatrix matrix() throws IOException {
    return whole().matrix();
  }

  @Override
  public List<String> rowNames() throws IOException {
    return whole().rowNames();
  }

  @Override
  public void batches(Consumer<FileTable> each) throws IOException {
    List<Slice> slices = survey(Math.max(FEWEST_IN_BATCH, BATCH_CELLS / layout.width()));
    boolean any = false;
    try (Records records = atFirstRow()) {
      for (Slice slice : slices) {
        Cells cells = read(records, slice);
        if (cells.rows() > 0) {
          any = true;
          each.accept(slices.size() == 1 ? cells.table() : cells.partOfTable());
        }
      }
    }
    if (!any) {
      throw noRows();
    }
  }

  @Override
  public List<Slice> split(int rows) throws IOException {
    return source.isSeekable() ? source.locate(survey(rows)) : survey(Integer.MAX_VALUE);
  }

  @Override
  public FileTable table(Slice slice) throws IOException {
    try (Records records =
        source.isSeekable()
            ? start(source.open(slice.position(), slice.line()), slice.line())
            : atFirstRow()) {
      return read(records, slice).partOfTable();
    }
  }

  /**
   * Reads once, taking every mark as a decimal mark, and again if that or a respelling did harm.
   */
  private Cells whole() throws IOException {
    if (whole == null) {
      long mostRows = HeapAdvice.bytes() / Double.BYTES / layout.width();
      long count = source.count(mostRows);
      if (count > mostRows) {
        String size = "it has more than " + mostRows + " rows of " + layout.width() + " cells";
        throw SizeLimits.tooLarge(context.name(), size, (double) HeapAdvice.bytes());
      }
      Findings findings = noFindings();
      Cells cells = readAll(findings, count);

      BitSet mixed = context.purpose().isTable() ? cells.mixedColumns() : new BitSet();
      mixed.andNot(findings.spelled());
      if (!mixed.isEmpty()
          || (context.options().decimal().isEmpty() && findings.vote().marksToApply() != null)) {
        findings.spelled().or(mixed);
        cells = null; // Frees the first reading for the second.
        cells = readAll(findings, count);
      }
      whole = requireRows(cells);
    }
    return whole;
  }

  private Cells readAll(Findings findings, long count) throws IOException {
    try (Records records = source.open()) {
      records.keepsEmpty = layout.exact();
      long capacity = count;
      boolean more = records.next();
      for (; more && records.line < layout.firstLine(); more = records.next()) {
        StrayQuotes.refuse(records, layout, context);
        capacity--;
      }
      TableReader reader =
          new TableReader(layout, header, filter, findings, Math.max(0, capacity), context);
      boolean needsNoText = findings.spelled().isEmpty() && context.where().isEmpty();
      Optional<Records> rest =
          more && needsNoText && records.allNumbers && records.count == layout.width()
              ? source.afterNumbers(records, reader::add)
              : Optional.empty();
      try (Records others = rest.orElse(null)) {
        Records cursor = others == null ? records : others;
        cursor.keepsEmpty = layout.exact();
        for (more = others == null ? more : others.next(); more; more = cursor.next()) {
          reader.add(cursor);
        }
      }
      return reader.finish(true);
    }
  }

  /** Reads from the current record, and leaves the cursor on the one after the slice. */
  private Cells read(Records records, Slice slice) throws IOException {
    TableReader reader =
        new TableReader(
            layout,
            header,
            filter,
            Objects.requireNonNull(slice.findings()),
            slice.records(),
            context);
    for (long left = slice.records(); left > 0; left--) {
      reader.add(records);
      if (!records.next() && (left > 1 || !slice.last())) {
        throw context.error("it shrank while it was read; try again once it is complete");
      }
    }
    return reader.finish(slice.last());
  }

  /** Passes over the file once. A slice starts at a row of data, so that no footer is cut. */
  private List<Slice> survey(int rows) throws IOException {
    Findings findings = noFindings();
    List<Slice> slices = new ArrayList<>();
    if (layout.trust() == Layout.Trust.TYPES) {
      long count = source.count(Long.MAX_VALUE);
      for (long from = 0; from < count; from += rows) {
        slices.add(
            new Slice(from + 1, Math.min(rows, count - from), from + rows >= count, findings));
      }
    } else {
      try (Records records = atFirstRow()) {

        long line = records.line;
        long count = 0;
        for (boolean more = true; more; more = records.next(), count++) {
          if (records.filled > 0
              && filter.keeps(records)
              && (layout.exact() || Footers.isSurelyData(records, layout))) {
            gather(records, findings);
            if (count >= rows) {
              slices.add(new Slice(line, count, false, findings));

              line = records.line;
              count = 0;
            }
          }
        }
        slices.add(new Slice(line, count, true, findings));
      }
    }
    if (slices.isEmpty()) {
      throw noRows();
    }
    return slices;
  }

  private void gather(Records records, Findings findings) {
    int count = Math.min(records.count, layout.width());
    findings.vote().add(records, count);
    for (int j = 0; !records.allNumbers && j < count; j++) {
      if (Double.isNaN(records.values[j])
          && !findings.spelled().get(j)
          && !Spellings.isMissingAmongNumbers(records.text(j))) {
        findings.spelled().set(j);
      }
    }
  }

  private Cells requireRows(Cells cells) {
    if (cells.rows() == 0) {
      throw noRows();
    }
    return cells;
  }

  private InputException noRows() {
    return context.empty(filter.whyNoRows().orElse("it has a header but no rows of data"));
  }

  private Records atFirstRow() throws IOException {
    return start(source.open(), layout.firstLine());
  }

  /** Moves a new cursor to its first record on or after a line, counting lines from the file's. */
  private Records start(Records records, long line) throws IOException {
    boolean found = false;
    try {
      records.keepsEmpty = layout.exact() || context.query().keepsEmptyRows();
      while (!found && records.next()) {
        found = records.line >= line;
        StrayQuotes.refuse(records, layout, context);
      }
    } finally {
      if (!found) {
        records.close();
      }
    }
    if (!found) {
      throw noRows();
    }
    return records;
  }

  private Findings noFindings() {
    BitSet spelled = new BitSet();
    spelled.set(0, !header.isEmpty() && header.name(0).isEmpty());
    List<String> wanted = context.query().textColumns();
    Map<String, BitSet> places = new HashMap<>();
    for (int j = 0; !wanted.isEmpty() && j < layout.width(); j++) {
      String name = header.name(j).isEmpty() ? "V" + (spelled.get(0) ? j : j + 1) : header.name(j);
      places.computeIfAbsent(Spellings.key(name), key -> new BitSet()).set(j);
    }
    for (String name : wanted) {
      spelled.or(places.getOrDefault(Spellings.key(name), new BitSet()));
      String[] ends = name.split("\\.\\.", -1);
      BitSet from = places.get(Spellings.key(ends[0]));
      BitSet to = places.get(Spellings.key(ends[ends.length - 1]));
      if (name.equals("*")) {
        spelled.set(0, layout.width());
      } else if (ends.length == 2
          && from != null
          && to != null
          && from.nextSetBit(0) < to.length()) {
        spelled.set(from.nextSetBit(0), to.length());
      }
    }
    return new Findings(new DecimalMarkVote(layout, context.options().decimal()), spelled);
  }
}
