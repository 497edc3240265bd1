package org.aggopt.io.internal.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.RecordSource;
import org.aggopt.io.internal.table.RecordTable;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;

/** Reads the rows of a Parquet file from any row on. Row numbers stand for lines. */
public final class ParquetReader extends TypedRecords {
  /** The footer's length and the closing mark. */
  private static final int TAIL = 8;

  private final SeekableByteChannel channel;
  private final ReadContext context;
  private final Optional<PandasNotes.Range> range;
  private final List<Field> fields;
  private final Iterator<RowGroup> groups;
  private final List<ColumnReader> readers = new ArrayList<>();
  private long skipped;
  private long leftInGroup;

  private ParquetReader(
      Source source,
      List<RowGroup> all,
      Optional<PandasNotes.Range> range,
      List<Field> fields,
      long position,
      ReadContext context)
      throws IOException {
    super(position);
    channel = source.channel();
    this.context = context;
    this.range = range;
    this.fields = fields;
    groups = all.iterator();
    skipped = position;
  }

  public static Content read(Source source, ReadContext context) throws IOException {
    try (SeekableByteChannel channel = source.channel()) {
      ByteBuffer tail =
          ByteBuffer.wrap(bytes(channel, channel.size() - TAIL, TAIL))
              .order(ByteOrder.LITTLE_ENDIAN);
      if (!new String(tail.array(), 4, 4, StandardCharsets.ISO_8859_1).equals("PAR1")) {
        throw new EOFException();
      }
      FileMetaData footer =
          Util.readFileMetaData(
              new ByteArrayInputStream(
                  bytes(channel, channel.size() - TAIL - tail.getInt(0), tail.getInt(0))));
      Schema schema = new Schema(footer, context);
      List<Field> fields = schema.fields();
      List<RowGroup> groups = requireNonNull(footer.getRow_groups());
      long rows = groups.stream().mapToLong(RowGroup::getNum_rows).reduce(0, Math::addExact);
      if (groups.stream().anyMatch(group -> group.getNum_rows() < 0)) {
        throw new EOFException();
      } else if (fields.isEmpty() || rows == 0) {
        throw context.empty("it holds no data");
      }
      Optional<PandasNotes.Range> range = schema.range(rows);
      List<Heading> headings =
          Stream.concat(
                  range.stream().map(PandasNotes.Range::name), fields.stream().map(Field::name))
              .map(Heading::new)
              .toList();
      return new RecordTable(
          RecordSource.of(
              rows,
              source.isSeekable(),
              position -> new ParquetReader(source, groups, range, fields, position, context)),
          Layout.declared(headings, headings.size(), Layout.Trust.TYPES),
          context);
    } catch (IOException | RuntimeException failure) {
      throw refusal(failure, context);
    }
  }

  @Override
  protected boolean fill() {
    try {
      while (leftInGroup == 0) {
        if (!groups.hasNext()) {
          return false;
        }
        open(groups.next());
      }
      if (range.isPresent()) {
        whole(0, range.get().start() + position() * range.get().step());
      }
      int first = count;
      for (int j = 0; j < fields.size(); j++) {
        ColumnReader reader = readers.get(j);
        if (hasValue(reader)) {
          fields.get(j).copier().copy(reader, this, first + j);
        }
        reader.consume();
      }
      pad(first + fields.size());
      leftInGroup--;
      return true;
    } catch (IOException | RuntimeException failure) {
      throw refusal(failure, context);
    }
  }

  /** Passes over a group that lies before the first row wanted, and into the one that holds it. */
  private void open(RowGroup group) throws IOException {
    long before = Math.min(skipped, group.getNum_rows());
    skipped -= before;
    leftInGroup = group.getNum_rows() - before;
    readers.clear();
    for (int j = 0; leftInGroup > 0 && j < fields.size(); j++) {
      ColumnChunk chunk = requireNonNull(group.getColumns()).get(fields.get(j).index());
      if (chunk.isSetCrypto_metadata() || !Objects.toString(chunk.getFile_path(), "").isEmpty()) {
        throw context.error(
            "its columns are encrypted, or lie in other files; give those files, without encryption");
      } else if (requireNonNull(chunk.getMeta_data()).getNum_values() != group.getNum_rows()) {
        throw new EOFException();
      }
      ColumnReader reader =
          new ColumnReaderImpl(
              fields.get(j).descriptor(),
              new Pages(channel, requireNonNull(chunk.getMeta_data()), context),
              new PrimitiveConverter() {},
              null);
      for (long k = 0; k < before; k++) {
        if (hasValue(reader)) {
          reader.skip();
        }
        reader.consume();
      }
      readers.add(reader);
    }
  }

  private static boolean hasValue(ColumnReader reader) {
    return reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
  }

  static byte[] bytes(SeekableByteChannel channel, long from, int length) throws IOException {
    if (from < 0 || length < 0 || from + length > channel.size()) {
      throw new EOFException();
    }
    byte[] bytes = new byte[length];
    new DataInputStream(Channels.newInputStream(channel.position(from))).readFully(bytes);
    return bytes;
  }

  private static InputException refusal(Exception failure, ReadContext context) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException refused) {
        return refused;
      }
    }
    return new InputException(
        context.name() + " is Parquet, but damaged or cut short; copy or save it again", failure);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
