package org.aggopt.io.internal.format.libsvm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.input.Table;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.io.internal.context.Purpose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.format.delimited.Dialect;
import org.aggopt.io.internal.format.delimited.Fields;
import org.aggopt.io.internal.format.delimited.TextRecords;
import org.aggopt.io.internal.source.SizeLimits;
import org.aggopt.io.internal.source.Text;
import org.aggopt.io.internal.table.BareMatrix;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.Entries;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.table.MatrixColumn;

/**
 * Reads LIBSVM files. The table has the column {@code label} and a column V<i>k</i> for index
 * <i>k</i>; the matrix is the features, and the vector is the labels.
 */
public final class LibsvmReader implements Content {
  private static final Pattern LINE =
      Pattern.compile("\\s*+[-+.\\deE]++(\\s++qid:\\d++)?\\s++(\\d++:[-+.\\deE]++)(\\s|$)");
  private static final Pattern TIME_AND_MORE = Pattern.compile("\\d\\d?:\\d\\d(\\s++[^:]*+)");
  private static final Pattern LABEL =
      Pattern.compile("\\s*+([-+]?[.\\d][-+.\\deE]*+\\s*+)?(qid:\\d++\\s*+)?(#.*)?");
  private static final Pattern FEATURE = Pattern.compile("V\\d{1,9}");

  private final ReadContext context;
  private final Entries entries;
  private double[] labels = new double[1024];
  private int[] lines = new int[labels.length];
  private int rows;
  private int firstIndex = 1;
  private int lastIndex = 1;

  private LibsvmReader(ReadContext context) {
    this.context = context;
    entries = new Entries(context);
  }

  /**
   * Looks at the first line that has features; "20190115 08:00 3.5" is a date, a time and a value.
   */
  public static boolean recognises(String head) {
    String line =
        head.lines().filter(text -> !LABEL.matcher(text).matches()).findFirst().orElse("");
    Matcher start = LINE.matcher(line);
    return start.lookingAt()
        && !line.strip().matches("\\S*\\d[-.]\\d+[-.]\\d.*")
        && !TIME_AND_MORE
            .matcher(line.substring(start.start(2)).replaceFirst("#.*", "").strip())
            .matches();
  }

  public static Content read(Text text, ReadContext context) throws IOException {
    LibsvmReader reader = new LibsvmReader(context);
    try (TextRecords records = new TextRecords(text, Dialect.WORDS)) {
      Fields fields = new Fields(records, context);
      while (records.next()) {
        if (!records.startsWith(0, '#')) {
          reader.add(records, fields);
        }
      }
    }
    if (reader.rows == 0) {
      throw context.error("it holds no data");
    }
    reader.entries.shiftColumns(-reader.firstIndex);
    return reader;
  }

  @Override
  public FileTable table() {
    int width = lastIndex - firstIndex + 1;
    SizeLimits.requireHeap(
        context.name(),
        "a table of " + width + " columns",
        (double) BareMatrix.COLUMN_BYTES * width);
    // One more column, of zeros, stands for the indices that this file never mentions.
    Matrix features = entries.toMatrix(rows, width + 1, false);
    IntToLongFunction line = row -> lines[row];
    List<FileColumn> columns = new ArrayList<>();
    Entries labelled = new Entries(context);
    for (int row = 0; row < rows; row++) {
      labelled.add(row, 0, labels[row]);
    }
    columns.add(new MatrixColumn(context, "label", labelled.toMatrix(rows, 1, false), 0, line));
    for (int j = 0; j < width; j++) {
      columns.add(new MatrixColumn(context, "V" + (j + firstIndex), features, j, line));
    }
    return new FileTable(context, rows, line, columns, List.of(), Table.Naming.INDEX)
        .implying(
            name ->
                FEATURE.matcher(name).matches()
                    ? Optional.of(new MatrixColumn(context, name, features, width, line))
                    : Optional.empty());
  }

  @Override
  public NamedMatrix matrix() {
    if (context.purpose() == Purpose.VECTOR) {
      return new NamedMatrix(Matrix.ofColumns(Arrays.copyOf(labels, rows)), List.of());
    }
    boolean transpose = context.purpose() == Purpose.TRANSPOSED;
    Matrix features = entries.toMatrix(rows, lastIndex - firstIndex + 1, transpose);
    return new NamedMatrix(
        features,
        transpose || firstIndex == 1
            ? List.of()
            : IntStream.rangeClosed(0, lastIndex).mapToObj(k -> "V" + k).toList());
  }

  private void add(TextRecords records, Fields fields) {
    if (rows == labels.length) {
      labels = Arrays.copyOf(labels, rows + rows / 2);
      lines = Arrays.copyOf(lines, labels.length);
    }
    if (Double.isNaN(records.values[0]) && records.text(0).contains(":")) {
      throw context.error(records.line, "the line has no label before its features; give one");
    }
    labels[rows] = fields.number(0);
    lines[rows] = (int) records.line;
    for (int cell = 1; cell < records.count && !records.startsWith(cell, '#'); cell++) {
      if (cell > 1 || !records.startsWith(cell, 'q')) {
        int index = fields.index(cell, SizeLimits.COUNT - 2);
        entries.add(rows, index, fields.value(cell));
        firstIndex = Math.min(firstIndex, index);
        lastIndex = Math.max(lastIndex, index);
      }
    }
    rows++;
  }
}
