package org.aggopt.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.problem.Workers;

/** Reads users' files. So far: numbers and text separated by commas. */
public final class FileInputs implements Inputs {
  private final Map<String, String> fingerprints = new LinkedHashMap<>();

  /** Reads with no options, on one thread, and drops warnings. */
  public FileInputs() {}

  /**
   * Reads as the user asked.
   *
   * @param readerOptions values of {@link #options()} as typed, by name without the hyphens
   * @param workers threads to read with
   * @param warnings told of what was skipped or assumed
   */
  public FileInputs(
      Map<String, String> readerOptions, Workers workers, Consumer<String> warnings) {}

  /** {@return the options that settle what a file leaves in doubt} */
  public static List<Option<?>> options() {
    return List.of();
  }

  /** {@return the SHA-256 of each file read so far, in hexadecimal, by its path as given} */
  public Map<String, String> fingerprints() {
    return new LinkedHashMap<>(fingerprints);
  }

  @Override
  public Table table(Path file, String... textColumns) {
    try {
      List<String[]> lines =
          Files.readAllLines(file).stream()
              .filter(line -> !line.isBlank())
              .map(line -> line.replace("\"", "").split(",", -1))
              .toList();
      boolean header = Double.isNaN(parse(lines.get(0)[0]));
      List<String[]> body = lines.subList(header ? 1 : 0, lines.size());
      List<Column> columns = new ArrayList<>();
      for (int j = 0; j < lines.get(0).length; j++) {
        int index = j;
        List<String> cells = body.stream().map(row -> Formulas.unguard(row[index])).toList();
        columns.add(new PlainColumn(header ? lines.get(0)[j] : "V" + (j + 1), cells));
      }
      return new PlainTable(file.toString(), body.size(), columns);
    } catch (IOException failure) {
      throw new InputException(file + " cannot be read: " + failure, failure);
    }
  }

  @Override
  public NamedMatrix matrix(Path file, boolean transpose) {
    Table table = table(file);
    List<Column> columns = table.columns();
    double[][] cells =
        new double[transpose ? table.rows() : columns.size()]
            [transpose ? columns.size() : table.rows()];
    for (int j = 0; j < columns.size(); j++) {
      for (int i = 0; i < table.rows(); i++) {
        cells[transpose ? i : j][transpose ? j : i] = columns.get(j).number(i);
      }
    }
    return new NamedMatrix(
        Matrix.ofColumns(cells),
        transpose ? List.of() : columns.stream().map(Column::name).toList());
  }

  @Override
  public double[] vector(Path file) {
    return matrix(file, false).matrix().column(0);
  }

  @Override
  public Series series(
      Path file, Optional<String> column, String columnOption, Optional<ZoneId> zone) {
    throw new InputException(file + ": times cannot be read yet");
  }

  private static double parse(String cell) {
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException notNumber) {
      return Double.NaN;
    }
  }

  private record PlainColumn(String name, List<String> cells) implements Column {
    @Override
    public boolean isNumeric() {
      return IntStream.range(0, cells.size())
          .allMatch(i -> isMissing(i) || Double.isFinite(parse(text(i))));
    }

    @Override
    public boolean isMissing(int row) {
      return text(row).isEmpty() || text(row).equals("NA");
    }

    @Override
    public String text(int row) {
      return cells.get(row).strip();
    }

    @Override
    public double number(int row) {
      if (!Double.isFinite(parse(text(row)))) {
        throw error(row, "\"" + text(row) + "\" is no number");
      }
      return parse(text(row));
    }

    @Override
    public double[] numbers() {
      return cells.stream().mapToDouble(FileInputs::parse).toArray();
    }

    @Override
    public InputException error(int row, String problem) {
      return new InputException("row " + (row + 1) + ", column " + name + ": " + problem);
    }
  }

  private record PlainTable(String source, int rows, List<Column> columns) implements Table {
    @Override
    public Optional<Column> find(String name) {
      return columns.stream().filter(c -> c.name().equalsIgnoreCase(name)).findFirst();
    }

    @Override
    public Column column(String name) {
      return find(name).orElseThrow(() -> new InputException(source + " has no column " + name));
    }

    @Override
    public long line(int row) {
      return row + 2L;
    }

    @Override
    public Matrix matrix(List<Column> chosen) {
      return Matrix.ofColumns(chosen.stream().map(Column::numbers).toArray(double[][]::new));
    }

    @Override
    public List<Times> times(List<List<Column>> chosen, Optional<ZoneId> zone) {
      throw new InputException(source + ": times cannot be read yet");
    }
  }
}
