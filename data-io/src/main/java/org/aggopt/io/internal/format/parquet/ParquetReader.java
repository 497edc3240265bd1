package org.aggopt.io.internal.format.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.RecordSource;
import org.aggopt.io.internal.table.RecordTable;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.PrimitiveConverter;

/** Reads the rows of a Parquet file from any row on. Row numbers stand for lines. */
public final class ParquetReader extends TypedRecords {
  /** The name under which a first column holds the row names. */
  private static final String ROW_NAMES = "__index_level_0__";

  private static final Set<String> NAMELESS = Set.of(ROW_NAMES, "__null_dask_index__");

  private final ParquetFileReader file;
  private final ReadContext context;
  private final Optional<Footnotes.Range> range;
  private final List<Field> fields;
  private final List<ColumnReader> readers = new ArrayList<>();
  private int group;
  private long skipped;
  private long leftInGroup;

  private ParquetReader(
      Source source,
      Optional<Footnotes.Range> range,
      List<Field> fields,
      long position,
      ReadContext context)
      throws IOException {
    super(position);
    file = open(source, context);
    file.setRequestedSchema(fields.stream().map(Field::descriptor).toList());
    this.context = context;
    this.range = range;
    this.fields = fields;
    skipped = position;
  }

  public static Content read(Source source, ReadContext context) throws IOException {
    try (ParquetFileReader file = open(source, context)) {
      Footnotes footnotes = new Footnotes(file.getFileMetaData().getKeyValueMetaData());
      List<Field> fields =
          fields(file.getFileMetaData().getSchema().getColumns(), footnotes, context);
      long rows = file.getRecordCount();
      if (fields.isEmpty() || rows <= 0) {
        throw context.empty("it holds no data");
      } else if (fields.stream().map(Field::descriptor).distinct().count() < fields.size()) {
        throw context.error("two of its columns have one name; rename one");
      }
      List<Heading> stored = fields.stream().map(Field::heading).toList();
      Optional<Footnotes.Range> range =
          footnotes
              .range(rows)
              .filter(
                  named ->
                      context.purpose().isTable() && !stored.contains(new Heading(named.name())));
      List<Heading> headings =
          Stream.concat(range.stream().map(named -> new Heading(named.name())), stored.stream())
              .toList();
      return new RecordTable(
          RecordSource.of(
              rows,
              source.isSeekable(),
              position -> new ParquetReader(source, range, fields, position, context)),
          Layout.declared(headings, headings.size(), Layout.Trust.TYPES),
          footnotes.notes,
          context);
    } catch (IOException | RuntimeException | StackOverflowError failure) {
      throw refusal(failure, context);
    }
  }

  /** Gives the stored columns, with pandas' index first. In a matrix it only names the rows. */
  private static List<Field> fields(
      List<ColumnDescriptor> columns, Footnotes footnotes, ReadContext context) {
    List<Field> index = new ArrayList<>();
    List<Field> others = new ArrayList<>();
    for (ColumnDescriptor column : columns) {
      Field field = Field.of(column, footnotes).orElse(null);
      String name = field == null ? column.getPath()[0] : field.heading().name();
      if (field == null) {
        context.warn(
            "left out "
                + Prose.quote(name)
                + ", which holds lists, maps or other things than numbers, text and times");
      } else if (!NAMELESS.contains(name) && !footnotes.isIndex(name)) {
        others.add(field);
      } else if (index.isEmpty() && (NAMELESS.contains(name) || !context.purpose().isTable())) {
        index.add(
            new Field(new Heading(ROW_NAMES, field.heading().label()), column, field.copier()));
      } else if (context.purpose().isTable()) {
        index.add(field);
      }
    }
    index.addAll(others);
    return index;
  }

  @Override
  protected boolean fill() {
    try {
      while (leftInGroup == 0) {
        if (group == file.getRowGroups().size()) {
          return false;
        }
        enter(group++);
      }
      range.ifPresent(named -> whole(0, named.start() + position() * named.step()));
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
  private void enter(int index) throws IOException {
    long rows = file.getRowGroups().get(index).getRowCount();
    long before = Math.min(skipped, rows);
    skipped -= before;
    leftInGroup = rows - before;
    readers.clear();
    if (leftInGroup > 0) {
      PageReadStore pages = file.readRowGroup(index);
      for (Field field : fields) {
        ColumnReader reader =
            new ColumnReaderImpl(
                field.descriptor(),
                pages.getPageReader(field.descriptor()),
                new PrimitiveConverter() {},
                null);
        if (pages.getPageReader(field.descriptor()).getTotalValueCount() != rows) {
          throw new EOFException();
        }
        for (long k = 0; k < before; k++) {
          if (hasValue(reader)) {
            reader.skip();
          }
          reader.consume();
        }
        readers.add(reader);
      }
    }
  }

  private static boolean hasValue(ColumnReader reader) {
    return reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
  }

  private static ParquetFileReader open(Source source, ReadContext context) throws IOException {
    SeekableByteChannel channel = source.channel();
    InputFile input =
        new InputFile() {
          @Override
          public long getLength() throws IOException {
            return channel.size();
          }

          @Override
          public SeekableInputStream newStream() {
            return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
              @Override
              public long getPos() throws IOException {
                return channel.position();
              }

              @Override
              public void seek(long position) throws IOException {
                channel.position(position);
              }
            };
          }
        };
    ParquetFileReader file =
        new ParquetFileReader(
            input,
            ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs(CompressionCodecName.UNCOMPRESSED, context))
                .usePageChecksumVerification()
                .build());
    // The library would allocate whatever size a damaged footer declares.
    long size = channel.size();
    if (file.getRowGroups().stream()
        .flatMap(rows -> rows.getColumns().stream())
        .anyMatch(chunk -> chunk.getTotalSize() > size)) {
      file.close();
      throw new EOFException();
    }
    return file;
  }

  private static InputException refusal(Throwable failure, ReadContext context) {
    InputException refused = ExceptionUtils.throwableOfType(failure, InputException.class);
    return refused != null
        ? refused
        : new InputException(
            context.name()
                + " is Parquet, but damaged, encrypted or cut short; copy or save it again",
            failure);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
