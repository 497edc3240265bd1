package org.aggopt.io;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.MatrixWithVector;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TablePart;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.input.Times;
import org.aggopt.api.internal.Storage;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.Purpose;
import org.aggopt.io.internal.context.ReaderOptions;
import org.aggopt.io.internal.context.Reading;
import org.aggopt.io.internal.files.FilePart;
import org.aggopt.io.internal.files.InputFiles;
import org.aggopt.io.internal.format.Formats;
import org.aggopt.io.internal.format.json.JsonTree;
import org.aggopt.io.internal.series.SeriesReader;
import org.aggopt.io.internal.source.LocalStorage;
import org.aggopt.io.internal.source.StoredFile;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.table.RowNames;
import org.aggopt.io.internal.table.Vectors;
import org.aggopt.io.internal.time.TypedTime;
import org.aggopt.io.internal.value.Names;

/**
 * Reads delimited text, workbooks, JSON, Parquet, Matrix Market, LIBSVM and NumPy files, packed or
 * not, telling the format from the content. A folder or a pattern stands for its files, one under
 * another. Safe for use by several threads.
 */
public final class FileInputs implements Inputs {
  private final InputFiles files;

  /** Reads with no options, on one thread, and drops warnings. */
  public FileInputs() {
    this(Map.of(), Workers.of(1), warning -> {});
  }

  /**
   * Reads as the user asked.
   *
   * @param readerOptions values of {@link #options()} as typed, by name without the hyphens
   * @param workers the run's threads, which the readers may use
   * @param warnings told once of each thing that was skipped or assumed
   * @throws InputException if an option has a value that it cannot take
   */
  public FileInputs(Map<String, String> readerOptions, Workers workers, Consumer<String> warnings) {
    this(InputFiles.local(readerOptions, workers, warnings));
  }

  private FileInputs(InputFiles files) {
    this.files = files;
  }

  /**
   * Reads from elsewhere than this machine's disk.
   *
   * @param storage where the files are
   * @return inputs that share the options, the warnings and the fingerprints of these
   */
  public FileInputs on(Storage storage) {
    return new FileInputs(files.on(storage));
  }

  /** {@return this machine's files, for a {@link Storage} that adds others to them} */
  public static Storage localStorage() {
    return LocalStorage.INSTANCE;
  }

  /** {@return the options that settle what a file leaves in doubt} */
  public static List<Option<?>> options() {
    return ReaderOptions.options();
  }

  /**
   * {@return the SHA-256 of each file read so far, in hexadecimal, by its path as given} A folder
   * or a pattern has one, of its files' hashes.
   */
  public Map<String, String> fingerprints() {
    return files.fingerprints();
  }

  /** {@return how each input so far was read, as the {@code readings} of {@code result.json}} */
  public List<Document> readings() {
    return files.readings().describe();
  }

  /**
   * Refuses a reader option that names a file which is no input, once all have been read.
   *
   * @param others further paths, which may be read later
   * @throws InputException that names the option and the file
   */
  public void refuseUnusedOptions(Collection<String> others) {
    files.refuseUnusedOptions(others);
  }

  @Override
  public Table table(Path file, String... textColumns) {
    return table(file, TableQuery.USUAL.withTextColumns(List.of(textColumns)));
  }

  @Override
  public Table table(Path file, TableQuery query) {
    Table table = files.read(file.toString(), Purpose.TABLE, query, Content::table);
    noteWhole(table.source(), Names.of(table.columns()), table.rows());
    return table;
  }

  private void noteWhole(String file, String columns, int rows) {
    files.readings().addWhole(new Reading(file, columns).noting(Prose.count(rows, "row")));
  }

  @Override
  public Table table(List<TablePart> parts, TableQuery query) {
    return files.table(parts.stream().map(FilePart.class::cast).toList(), query);
  }

  /**
   * Divides a table into parts, in memory that does not grow with its rows. Uncompressed text and
   * Parquet are divided; any other file is one part. The parts do not depend on the machine.
   *
   * @param file a file, a folder or a pattern, but not standard input
   * @param query what to keep
   * @param rows the most rows wanted in a part
   * @return the parts, in the order of their rows
   */
  public List<TablePart> split(Path file, TableQuery query, int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("a part needs at least one row, not " + rows);
    }
    return files.split(file.toString(), query, rows);
  }

  @Override
  public void batches(Path file, TableQuery query, Consumer<Table> each) {
    files.batches(file.toString(), query, each);
  }

  @Override
  public NamedMatrix matrix(Path file, boolean transpose) {
    return matrix(file, transpose, new ArrayList<>());
  }

  @Override
  public double[] vector(Path file) {
    return vector(file, List.of());
  }

  @Override
  public MatrixWithVector matrixWithVector(Path matrix, boolean transpose, Path vector) {
    List<RowNames> names = new ArrayList<>();
    return new MatrixWithVector(matrix(matrix, transpose, names), vector(vector, names));
  }

  @Override
  public Series series(
      Path file, Optional<String> column, String columnOption, Optional<ZoneId> zone) {
    FileTable table = files.read(file.toString(), Purpose.SERIES, TableQuery.USUAL, Content::table);
    return SeriesReader.read(table, column.map(table::column), columnOption, zone);
  }

  @Override
  public Map<String, Series> seriesByKey(
      Path file, String keyColumn, String column, Optional<ZoneId> zone) {
    TableQuery query = TableQuery.USUAL.withTextColumns(List.of(keyColumn));
    FileTable table = files.read(file.toString(), Purpose.SERIES, query, Content::table);
    return SeriesReader.readByKey(table, table.column(keyColumn), column, zone);
  }

  @Override
  public Times time(String option, String text, Optional<ZoneId> zone) {
    return TypedTime.read(option, text, zone);
  }

  @Override
  public Map<String, Object> jsonObject(Path file) {
    return files.parse(
        file.toString(),
        (source, context) ->
            JsonTree.read(
                Formats.text(source, context).open(0),
                context.name(),
                "give a file that starts with {",
                fields -> fields));
  }

  /** Reads a matrix, and adds its row names to a list. */
  private NamedMatrix matrix(Path file, boolean transpose, List<RowNames> names) {
    return files.read(
        file.toString(),
        transpose ? Purpose.TRANSPOSED : Purpose.MATRIX,
        TableQuery.USUAL,
        content -> {
          List<String> rowNames = content.rowNames();
          NamedMatrix matrix = content.matrix();
          String name = StoredFile.nameOf(file.toString());
          names.add(new RowNames(name, rowNames, matrix.matrix().rows()));
          noteWhole(name, Prose.count(matrix.matrix().columns(), "column"), matrix.matrix().rows());
          return matrix;
        });
  }

  private double[] vector(Path file, List<RowNames> beside) {
    String name = StoredFile.nameOf(file.toString());
    double[] vector =
        files.read(
            file.toString(),
            Purpose.VECTOR,
            TableQuery.USUAL,
            content -> Vectors.read(content, name, beside, files::warn));
    noteWhole(name, "1 column", vector.length);
    return vector;
  }
}
