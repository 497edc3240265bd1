package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Conversion;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Unit;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.problem.Workers;
import org.aggopt.io.internal.value.Spellings;
import org.junit.jupiter.api.io.TempDir;

/** Saves content to a scratch file and reads it back, keeping the warnings. */
abstract class Fixture {
  static {
    System.setProperty("log4j2.simplelogLevel", "OFF");
  }

  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();
  final Map<String, String> options = new HashMap<>();

  FileInputs inputs() {
    return new FileInputs(options, Workers.of(1), warnings::add);
  }

  Path save(byte[] content) {
    try {
      return Files.write(folder.resolve("data.csv"), content);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Path save(String text) {
    return save(text.getBytes(StandardCharsets.UTF_8));
  }

  Table table(String text, String... textColumns) {
    return inputs().table(save(text), textColumns);
  }

  double[][] matrix(String text) {
    return rows(inputs().matrix(save(text), false).matrix());
  }

  double[] vector(String text) {
    return inputs().vector(save(text));
  }

  double[] vectorBeside(String matrix, boolean transpose, String vector) {
    Path first = folder.resolve("matrix.csv");
    assertThat(save(matrix).toFile().renameTo(first.toFile())).isTrue();
    return inputs().matrixWithVector(first, transpose, save(vector)).vector();
  }

  static double[][] rows(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = matrix.get(i, j);
      }
    }
    return rows;
  }

  /** Spells a table on one line, as "a,b|1,2", with "_" for a missing cell. */
  static String show(Table table) {
    List<String> lines = new ArrayList<>();
    lines.add(table.columns().stream().map(Column::name).collect(Collectors.joining(",")));
    for (int i = 0; i < table.rows(); i++) {
      int row = i;
      lines.add(
          table.columns().stream()
              .map(
                  column ->
                      column.isMissing(row)
                          ? "_"
                          : column.isNumeric()
                              ? Spellings.spell(column.number(row))
                              : column.text(row))
              .collect(Collectors.joining(",")));
    }
    return String.join("|", lines);
  }

  static byte[] encode(String text, String charset) {
    return text.getBytes(Charset.forName(charset));
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return packed.toByteArray();
  }

  static Conversion to(Unit unit) {
    return new Conversion(unit, Optional.empty(), 1, "--x");
  }

  static void assertRefused(Runnable reading, String... parts) {
    assertThatThrownBy(reading::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
