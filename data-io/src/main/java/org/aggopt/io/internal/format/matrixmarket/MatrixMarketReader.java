package org.aggopt.io.internal.format.matrixmarket;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.text.Prose;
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

/** Reads real Matrix Market files: coordinate ones as sparse matrices, array ones as dense. */
public final class MatrixMarketReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "%+ *matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|(?:unsigned-)?integer|pattern)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  private static final Pattern BANNER_START = Pattern.compile("(?i)%+ *matrixmarket");

  private final TextRecords records;
  private final Fields fields;
  private final ReadContext context;
  private final boolean transpose;
  private final boolean pattern;

  /** The factor from an entry to its mirror image; 0 if the file lists both. */
  private final int mirror;

  private final int rows;
  private final int columns;

  private MatrixMarketReader(TextRecords records, Matcher banner, ReadContext context)
      throws IOException {
    this.records = records;
    this.context = context;
    fields = new Fields(records, context);
    transpose = context.purpose() == Purpose.TRANSPOSED;
    pattern = banner.group(2).equals("pattern");
    mirror = banner.group(3).equals("general") ? 0 : banner.group(3).startsWith("skew") ? -1 : 1;
    if (pattern && (mirror < 0 || banner.group(1).equals("array"))) {
      throw context.error(
          records.line, "a pattern can be neither an array nor skew-symmetric; correct the banner");
    }
    require(banner.group(1).equals("array") ? 2 : 3, "the line of sizes");
    rows = (int) fields.whole(0, "the number of rows", 1, SizeLimits.COUNT);
    columns = (int) fields.whole(1, "the number of columns", 1, SizeLimits.COUNT);
    if (mirror != 0 && rows != columns) {
      throw context.error(records.line, "a symmetric matrix must be square; correct the sizes");
    }
  }

  public static Content read(Text text, ReadContext context) throws IOException {
    try (TextRecords records = new TextRecords(text, Dialect.WORDS)) {

      String first = "";
      while (!BANNER_START.matcher(first).lookingAt() && records.next()) {
        first = records.whole();
      }
      Matcher banner = BANNER.matcher(first.toLowerCase(Locale.ROOT));
      if (!banner.matches()) {
        throw context.error(
            records.line,
            Prose.quote(first)
                + " is not read; the banner must name a coordinate or array matrix, real, integer or pattern, and its symmetry");
      }
      MatrixMarketReader reader = new MatrixMarketReader(records, banner, context);
      Matrix matrix = banner.group(1).equals("array") ? reader.array() : reader.coordinates();
      if (reader.next()) {
        throw context.error(records.line, "there are more entries than the line of sizes declares");
      }
      return new BareMatrix(context, matrix);
    }
  }

  private Matrix coordinates() throws IOException {
    long count = fields.whole(2, "the number of entries", 0, SizeLimits.COUNT);
    SizeLimits.requireHeap(
        context.name(),
        "a sparse matrix of " + rows + " x " + columns + " with " + count + " entries",
        (double) Entries.BYTES_EACH * count + 8.0 * rows + 8.0 * columns);
    Entries entries = new Entries(context);

    boolean lower = false;
    boolean upper = false;
    for (long k = 0; k < count; k++) {
      require(pattern ? 2 : 3, "an entry");
      int row = (int) fields.whole(0, "the row", 1, rows) - 1;
      int column = (int) fields.whole(1, "the column", 1, columns) - 1;
      double value = pattern ? 1 : fields.number(2);
      if (mirror < 0 && row == column && value != 0) {
        throw context.error(
            records.line,
            "a skew-symmetric matrix has zeros on its diagonal; correct the entry, or declare it general");
      }
      entries.add(row, column, value);
      if (mirror != 0 && row != column) {
        lower |= row > column;
        upper |= row < column;
        if (lower && upper) {
          throw context.error(
              records.line,
              "a symmetric file lists one triangle, but this has entries in both; declare it general");
        }
        entries.add(/* row= */ column, /* column= */ row, mirror * value);
      }
    }
    return entries.toMatrix(rows, columns, transpose);
  }

  private Matrix array() throws IOException {
    SizeLimits.requireHeap(
        context.name(),
        "a matrix of " + rows + " x " + columns,
        8.0 * rows * columns + 20.0 * (transpose ? rows : columns));
    double[][] arrays = transpose ? new double[rows][columns] : new double[columns][rows];
    for (int j = 0; j < columns; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
        require(1, "an entry");
        double value = fields.number(0);
        int outer = transpose ? i : j;
        int inner = transpose ? j : i;
        arrays[outer][inner] = value;
        if (mirror != 0) {
          arrays[inner][outer] = mirror * value;
        }
      }
    }
    return Matrix.ofColumns(arrays);
  }

  private void require(int numbers, String what) throws IOException {
    if (!next()) {
      throw context.error("it ends where " + what + " should follow; is it cut short?");
    } else if (records.count != numbers) {
      throw context.error(
          records.line,
          what
              + " must have "
              + Prose.count(numbers, "number")
              + ", but is "
              + Prose.quote(records.whole()));
    }
  }

  private boolean next() throws IOException {
    while (records.next()) {
      if (!records.startsWith(0, '%')) {
        return true;
      }
    }
    return false;
  }
}
