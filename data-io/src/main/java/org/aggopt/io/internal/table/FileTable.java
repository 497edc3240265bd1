package org.aggopt.io.internal.table;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.time.TimeReader;
import org.aggopt.io.internal.value.DecimalParser;
import org.aggopt.io.internal.value.MissingValues;
import org.aggopt.io.internal.value.Names;
import org.aggopt.io.internal.value.Spellings;

/** The table in a file of any format. */
public final class FileTable implements Table {
  private final ReadContext context;
  private final int rows;
  private final IntToLongFunction lines;
  private final List<FileColumn> columns;
  private final List<FileColumn> rowNames;
  private final Naming naming;
  private final Map<String, FileColumn> byName = new HashMap<>();
  private Function<String, Optional<FileColumn>> implied = name -> Optional.empty();
  private IntFunction<String> sources;

  /** Gathers columns; {@code rowNames} has the column of row names, if there is one. */
  public FileTable(
      ReadContext context,
      int rows,
      IntToLongFunction lines,
      List<FileColumn> columns,
      List<FileColumn> rowNames,
      Naming naming) {
    this.context = context;
    this.rows = rows;
    this.lines = lines;
    this.columns = List.copyOf(columns);
    this.rowNames = List.copyOf(rowNames);
    this.naming = naming;
    sources = row -> context.name();
    for (FileColumn column : columns) {
      byName.put(column.name(), column);
    }
  }

  /** Lets {@link #find} give the columns that a sparse format leaves out because they are zero. */
  public FileTable implying(Function<String, Optional<FileColumn>> zeros) {
    implied = zeros;
    return this;
  }

  /** Names the file of each row, where the rows come from several. */
  public FileTable from(IntFunction<String> files) {
    sources = files;
    return this;
  }

  /** Gives a table of other columns, whose rows stand for these of this table. */
  public FileTable view(int[] chosen, List<FileColumn> others) {
    return new FileTable(
            context, chosen.length, row -> line(chosen[row]), others, List.of(), naming)
        .from(row -> source(chosen[row]));
  }

  /** Gives some rows of one of its columns. */
  public FileColumn select(FileColumn column, int[] chosen) {
    return new GatheredColumn(
        context, column.heading, chosen.length, row -> column, row -> chosen[row]);
  }

  /** Adds columns that have one value throughout. */
  public FileTable withConstants(Map<String, String> constants) {
    List<FileColumn> all = new ArrayList<>(columns);
    constants.forEach(
        (name, text) -> {
          FileColumn cell = constant(name, text);
          if (!byName.containsKey(name)) {
            all.add(new GatheredColumn(context, cell.heading, rows, row -> cell, row -> 0));
          }
        });
    return new FileTable(context, rows, lines, all, rowNames, naming).implying(implied);
  }

  /** Gives a column of one cell, which no row of the file holds. */
  public FileColumn constant(String name, String text) {
    DecimalParser parser = new DecimalParser(false);
    CellTexts texts = new CellTexts(1);
    texts.add(0, text);
    double[] number = {parser.parseWhole(text) ? parser.value : Double.NaN};
    return new CellColumn(
        context, new Heading(name), number, texts, new int[] {1}, MissingValues.NONE, false);
  }

  public ReadContext context() {
    return context;
  }

  @Override
  public Naming naming() {
    return naming;
  }

  @Override
  public String source(int row) {
    return sources.apply(row);
  }

  @Override
  public String source() {
    return context.name();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  public List<FileColumn> rowNames() {
    return rowNames;
  }

  /** The columns with the row names, where a data frame puts its times. */
  public List<FileColumn> allColumns() {
    return Stream.concat(rowNames.stream(), columns.stream()).toList();
  }

  @Override
  public Optional<Column> find(String name) {
    return lookUp(name).map(column -> column);
  }

  /** As {@link #find}, which also matches the whole of a header of several rows. */
  public Optional<FileColumn> lookUp(String name) {
    Optional<FileColumn> exact =
        Optional.ofNullable(byName.get(name)).or(() -> implied.apply(name));
    if (exact.isPresent()) {
      return exact;
    }
    String key = Spellings.key(name);
    FileColumn found = null;
    for (FileColumn column : columns) {
      if (Spellings.key(column.name()).equals(key) || Spellings.key(column.label()).equals(key)) {
        if (found != null) {
          throw context.error(
              "%s may be the column %s or %s; spell it exactly, or rename one"
                  .formatted(
                      Prose.quote(name), Prose.quote(found.name()), Prose.quote(column.name())));
        }
        found = column;
      }
    }
    return Optional.ofNullable(found);
  }

  @Override
  public FileColumn column(String name) {
    return lookUp(name)
        .orElseThrow(
            () ->
                context.error(
                    "there is no column "
                        + Prose.quote(name)
                        + near(name)
                        + "; the columns are "
                        + Names.of(columns())
                        + misjudged(name)));
  }

  @Override
  public long line(int row) {
    return lines.applyAsLong(Objects.checkIndex(row, rows));
  }

  @Override
  public Matrix matrix(List<Column> chosen) {
    if (!chosen.isEmpty()
        && chosen.get(0) instanceof MatrixColumn first
        && first.matrix.isSparse()
        && chosen.stream().allMatch(MatrixColumn.class::isInstance)) {
      Entries entries = new Entries(context);
      for (int k = 0; k < chosen.size(); k++) {
        int target = k;
        MatrixColumn column = (MatrixColumn) chosen.get(k);
        column.matrix.contribute(column.index, 1, (row, value) -> entries.add(row, target, value));
      }
      return entries.toMatrix(rows, chosen.size(), false);
    }
    return Matrix.ofColumns(chosen.stream().map(Column::numbers).toArray(double[][]::new));
  }

  @Override
  public List<Times> times(List<List<Column>> chosen, Optional<ZoneId> zone) {
    return timeReader().times(chosen, zone);
  }

  public TimeReader timeReader() {
    return new TimeReader(this, context);
  }

  /** The list of a wide table's columns is cut short, and may leave out the one meant. */
  private String near(String name) {
    String key = Spellings.key(name);
    return columns.stream()
        .filter(column -> key.length() > 2 && Spellings.key(column.name()).contains(key))
        .min(Comparator.comparingInt(column -> column.name().length()))
        .map(column -> " (the nearest is " + Prose.quote(column.name()) + ")")
        .orElse("");
  }

  private String misjudged(String wanted) {
    if (naming == Naming.HEADER && wanted.matches("(?i)V\\d+")) {
      return ". If the file has no header, give --header none";
    }
    boolean odd = columns.size() == 1 || columns.get(0).name().equals("V1");
    return odd && columns.get(0) instanceof CellColumn
        ? ". If the file was misjudged, give --header LINE or --delimiter"
        : "";
  }
}
