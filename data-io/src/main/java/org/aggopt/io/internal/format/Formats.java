package org.aggopt.io.internal.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.format.delimited.DelimitedText;
import org.aggopt.io.internal.format.excel.XlsReader;
import org.aggopt.io.internal.format.excel.XlsxReader;
import org.aggopt.io.internal.format.json.JsonReader;
import org.aggopt.io.internal.format.libsvm.LibsvmReader;
import org.aggopt.io.internal.format.matrixmarket.MatrixMarketReader;
import org.aggopt.io.internal.format.numpy.NpyReader;
import org.aggopt.io.internal.format.numpy.NpzReader;
import org.aggopt.io.internal.format.parquet.ParquetReader;
import org.aggopt.io.internal.source.Archive;
import org.aggopt.io.internal.source.PartNames;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.table.Content;

/** Tells a file's format from its first bytes. A format's reader is loaded only if it is needed. */
public final class Formats {
  private static final String GZIP = "\u001f\u008b";
  private static final int MOST_GZIP_LAYERS = 2;
  private static final String[][] BYTE_ORDER_MARKS = {
    {"\u00ef\u00bb\u00bf", "UTF-8"},
    {"\u00ff\u00fe\0\0", "UTF-32LE"},
    {"\0\0\u00fe\u00ff", "UTF-32BE"},
    {"\u00ff\u00fe", "UTF-16LE"},
    {"\u00fe\u00ff", "UTF-16BE"}
  };
  private static final String[][] FOREIGN = {
    {"PARE\u0015", "encrypted Parquet"},
    {"ARROW1\0", "Arrow"},
    {"%PDF-", "PDF"},
    {"\u0089HDF", "HDF5"},
    {"MATLAB 5.0 MAT-file", "a MATLAB file"},
    {"SQLite format", "an SQLite database"},
    {"BZh91AY", "compressed with bzip2"},
    {"\u00fd7zXZ", "compressed with xz"},
    {"(\u00b5/\u00fd", "compressed with zstd"},
    {"7z\u00bc\u00af", "a 7-Zip archive"}
  };
  private static final Pattern JSON =
      Pattern.compile(
          "\\s*+(\\[\\s*+([\\[\\]{\"]|null|-?\\d[-+.\\deE]*+\\s*+(,|]\\s*+$))|\\{\\s*+[\"}])");
  private static final Pattern AFTER_REMARK =
      Pattern.compile("(?:(?:```|//|#|/\\*).*+\\s++){1,9}\\[?\\s*+\\{\\s*+\"");

  /** Taken for a comment, a faulty banner would leave a table of sizes, places and values. */
  private static final Pattern MATRIX_MARKET =
      Pattern.compile(
          "(?i)\\s*+(?:[%#][^\r\n]*+\\s++){0,99}?(?:%%MatrixMarket|%++ *+MatrixMarket\\s++matrix\\s++(?:coordinate|array))");

  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html|table[ >])");

  private Formats() {}

  public static Content read(Source stored, ReadContext context) throws IOException {
    return read(stored, context, false);
  }

  private static Content read(Source stored, ReadContext context, boolean archived)
      throws IOException {
    if (archived && head(stored).startsWith(GZIP)) {
      throw context.error("it is packed twice; unpack the archive");
    }
    Source source = gunzipped(stored, context);
    String head = head(source);
    if (head.startsWith("\u0093NUMPY")) {
      return NpyReader.read(source, context);
    } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return readArchive(source, context, archived);
    } else if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      return XlsReader.read(source, context);
    } else if (head.startsWith("PAR1")
        && (head.startsWith("\u0015", 4) || head.indexOf('\0') >= 0)) {
      return ParquetReader.read(source, context);
    }
    for (String[] foreign : FOREIGN) {
      if (head.startsWith(foreign[0])) {
        throw unreadable(context, foreign[1]);
      }
    }
    Source text = asUtf8(source, head, context);
    return readText(text, text.equals(source) ? head : head(text), context);
  }

  private static Content readArchive(Source source, ReadContext context, boolean archived)
      throws IOException {
    try (Archive archive = new Archive(source, context.name())) {
      List<String> files = PartNames.choose("", archive.names());
      if (archive.find("[Content_Types].xml").isPresent()) {
        return XlsxReader.read(archive, context);
      } else if (archive.find("mimetype").isPresent()) {
        throw unreadable(context, "an OpenDocument file");
      } else if (!files.isEmpty()
          && archive.names().stream().allMatch(name -> name.endsWith(".npy"))) {
        return NpzReader.read(archive, context);
      } else if (archived || files.isEmpty()) {
        throw context.error(
            archived
                ? "it is an archive within an archive; unpack it"
                : "the archive holds no file of data");
      }
      String chosen =
          files.get(
              files.size() == 1
                  ? 0
                  : context
                      .named(files)
                      .orElseThrow(
                          () ->
                              context.choice(
                                  "the archive holds several files, which once unpacked can be read as parts of one table",
                                  files)));
      return read(archive.detached(chosen), context.within(chosen), true);
    }
  }

  /** Gives the text of a file that can hold nothing else, in UTF-8. */
  public static Source text(Source stored, ReadContext context) throws IOException {
    Source source = gunzipped(stored, context);
    return asUtf8(source, head(source), context);
  }

  private static Source gunzipped(Source stored, ReadContext context) throws IOException {
    Source source = stored;
    for (int layer = 0; layer < MOST_GZIP_LAYERS && head(source).startsWith(GZIP); layer++) {
      source = source.gunzip(context.name());
    }
    return source;
  }

  private static Content readText(Source text, String head, ReadContext context)
      throws IOException {
    if (head.isBlank() && head.length() < Source.BLOCK) {
      throw context.empty("it is empty, and holds no data");
    } else if (head.indexOf('\0') >= 0) {
      throw unreadable(context, "binary data of an unknown kind");
    } else if (MARKUP.matcher(head).lookingAt()) {
      throw unreadable(context, "HTML or XML");
    } else if (MATRIX_MARKET.matcher(head).lookingAt()) {
      return MatrixMarketReader.read(text, context);
    } else if (JSON.matcher(head).lookingAt()) {
      return JsonReader.read(text, context);
    } else if (AFTER_REMARK.matcher(head).lookingAt()) {
      throw context.error(
          "a comment or a Markdown fence stands before its JSON, which allows neither; remove it");
    } else if (head.indexOf(':') >= 0 && LibsvmReader.recognises(head)) {
      return LibsvmReader.read(text, context);
    }
    return DelimitedText.read(text, head, context);
  }

  private static Source asUtf8(Source source, String head, ReadContext context) {
    for (String[] mark : BYTE_ORDER_MARKS) {
      if (head.startsWith(mark[0])) {
        Source rest = source.skip(mark[0].length());
        return mark[1].equals("UTF-8") ? rest : rest.decode(Charset.forName(mark[1]));
      }
    }
    return context.options().encoding().or(() -> utf16(head)).map(source::decode).orElse(source);
  }

  /** In UTF-16, every other byte of digits and separators is zero. */
  private static Optional<Charset> utf16(String head) {
    int[] zeros = new int[2];
    for (int i = head.indexOf('\0'); i >= 0; i = head.indexOf('\0', i + 1)) {
      zeros[i % 2]++;
    }
    int most = Math.max(zeros[0], zeros[1]);
    return 4 * most > head.length() && 10 * Math.min(zeros[0], zeros[1]) < most
        ? Optional.of(zeros[0] == most ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
        : Optional.empty();
  }

  private static String head(Source source) throws IOException {
    return new String(source.head(), StandardCharsets.ISO_8859_1);
  }

  private static InputException unreadable(ReadContext context, String kind) {
    return new InputException(
        context.name() + " is " + kind + ", which aggopt does not read; save it as CSV or xlsx");
  }
}
