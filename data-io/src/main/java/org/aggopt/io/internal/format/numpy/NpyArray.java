package org.aggopt.io.internal.format.numpy;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.SizeLimits;
import org.aggopt.io.internal.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The header of an array of at most two dimensions in NumPy's format, versions 1 to 3. Pickled
 * objects are refused unread.
 *
 * @param data the bytes after the header
 * @param names of the fields of a structured array; else one empty name
 * @param types of those fields
 */
record NpyArray(
    Source data,
    ReadContext context,
    List<String> names,
    List<NpyType> types,
    boolean fortran,
    int dimensions,
    long rows,
    long columns) {
  private static final int LONGEST_HEADER = 1 << 20;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[(.*\\)),?\\s*])");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\G[\\s,]*\\(u?('(?:[^'\\\\]|\\\\.)*+'|\"[^\"]*\"),\\s*['\"]([^'\"]*)['\"]\\)");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|[\\\\'tnr])");
  private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "'shape'\\s*:\\s*\\(\\s*(?:(\\d{1,18})L?\\s*,\\s*(?:(\\d{1,18})L?\\s*,?\\s*)?)?\\)");

  static NpyArray of(Source source, ReadContext context) throws IOException {
    try (DataInputStream in = new DataInputStream(source.open())) {
      in.skipNBytes(6);
      int version = in.readUnsignedShort() >> 8;
      int length =
          version == 1
              ? Short.reverseBytes(in.readShort()) & 0xFFFF
              : Integer.reverseBytes(in.readInt());
      if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
        throw context.error("its .npy header is damaged; save it again with numpy.save");
      }
      String header =
          new String(
              in.readNBytes(length),
              version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
      return parse(header, source.skip((version == 1 ? 10L : 12L) + length), context);
    }
  }

  private static NpyArray parse(String written, Source data, ReadContext context) {
    String header = written.replace('"', '\'');
    Matcher type = TYPE.matcher(written);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    List<String> names = new ArrayList<>();
    List<NpyType> types = new ArrayList<>();
    boolean known = type.find() && order.find() && shape.find();
    String fields =
        !known ? "" : type.group(1) == null ? type.group(2) : "('', '" + type.group(1) + "')";
    int end = 0;
    for (Matcher field = FIELD.matcher(fields); known && field.find(); end = field.end()) {
      NpyType parsed = NpyType.of(field.group(2));
      known = parsed != null && (parsed.kind() != 'V' || type.group(1) == null);
      if (parsed != null) {
        names.add(unquoted(field.group(1)));
        types.add(parsed);
      }
    }
    if (!known || end < fields.length() || (type.group(1) == null && shape.group(2) != null)) {
      throw context.error(
          "it holds "
              + Prose.quote(written.strip())
              + "; save an array of one or two dimensions, as float64, float32, integers, booleans, datetime64 or str");
    }
    return new NpyArray(
        data,
        context,
        names,
        types,
        order.group(1).equals("True"),
        shape.group(2) != null ? 2 : shape.group(1) != null ? 1 : 0,
        size(shape.group(1)),
        size(shape.group(2)));
  }

  /** Reads a string as Python spells it. */
  private static String unquoted(String literal) {
    return ESCAPE
        .matcher(literal.substring(1, literal.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1).length() == 1
                        ? escape.group().translateEscapes()
                        : Character.toString(Integer.parseInt(escape.group(1).substring(1), 16))));
  }

  private static long size(@Nullable String digits) {
    return digits == null ? 1 : Long.parseLong(digits);
  }

  boolean isPlain() {
    return names.equals(List.of("")) && types.get(0).isNumber();
  }

  int elementBytes() {
    return SizeLimits.requireCount(
        context.name(), "bytes in an element", types.stream().mapToDouble(NpyType::bytes).sum());
  }

  /** Reads all its bytes, in the order of the first field. */
  ByteBuffer bytes() throws IOException {
    double size = (double) rows * (double) columns * elementBytes();
    SizeLimits.requireHeap(context.name(), "an array of " + rows + " x " + columns, size);
    try (InputStream in = data.open()) {
      byte[] bytes = in.readNBytes(SizeLimits.requireCount(context.name(), "bytes", size));
      if (bytes.length < size) {
        throw new EOFException();
      }
      requireEnd(in);
      return ByteBuffer.wrap(bytes).order(types.get(0).order());
    }
  }

  void requireEnd(InputStream in) throws IOException {
    if (in.read() >= 0) {
      throw context.error("more data follows the array; save one array to a file");
    }
  }
}
