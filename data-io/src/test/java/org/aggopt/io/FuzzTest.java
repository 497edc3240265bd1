package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.input.Unit;
import org.aggopt.api.linalg.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files are read or refused, and never crash. The property aggopt.fuzz sets the trials. */
class FuzzTest extends Fixture {
  private static final int TRIALS = Integer.getInteger("aggopt.fuzz", 50);
  private static final String[] PIECES = {
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "\"",
    "#",
    "# ",
    "%",
    ".",
    "-",
    ":",
    "/",
    "e",
    "0",
    "1.234",
    "1,234",
    "99999",
    "1e999",
    "NA",
    "Total",
    "[",
    "{",
    "\0",
    "é",
    "\ufeff",
    "24:00",
    "+25:00",
    "31/12/9999"
  };

  static Stream<byte[]> damagedFilesNeverCrash() {
    Stream<String> texts =
        Stream.of(
            "Title\n\nid,x,y\na,1.5,2\n\"b,c\",NA,4\nTotal,1.5,6\n",
            "1;2,5\n3;1.234,5\n",
            "# a b\n1 2\n3 4\n",
            "y\n1\n",
            "Date,Time,x\n01/31/1988,24:00,1\n02/01/1996,01:00,2\n02/13/1996,02:00,3\n",
            "t\tx\nSun, 27 Oct 2019 02:30:00 GMT\t1\n2019-10-27T02:30+01:00\t2\n",
            "[{\"a\": 1, \"b\": \"x\"}, {\"a\": null}]",
            "[[1, 2], [3, 4]]",
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 1 3\n",
            "%%MatrixMarket matrix array real general\n2 1\n1\n2\n",
            "+1 1:0.5 3:2\n-1 2:7\n",
            "Date,Hour,kWh\n2019-10-27,0,5%\n2019-10-27,1,(2)\n2019-10-27,24,3 kWh\n",
            "Date,01:00,02:00,24:00\n2019-03-31,1,2,3\n2019-04-01,4,5,6\n",
            "MTU (UTC),MW\n,actual\n27.10.2019 01:00 - 27.10.2019 02:00,1\n27.10.2019 02:00 - 27.10.2019 03:00,2\n",
            "year,month,day,hour,minute,x\n2019,1,2,3,0,1\n2019,1,2,3,30,2\n",
            "end,x\n06:00,1\n24:00,2\n",
            "time,x\n45306.5,1\n45307,2\n",
            "{\"unit\": \"MW\", \"h\": {\"time\": [1547577000, 1547578000], \"x\": [1, null]}}",
            "{\"columns\": [\"a\"], \"index\": [5], \"data\": [[1]], \"more\": [{\"b\": {\"0\": \"c\"}}]}");
    return Stream.concat(
        texts.map(text -> encode(text, "UTF-8")),
        Stream.of(
            encode("a,b\n1,2\n", "UTF-16"),
            gzip(encode("a,b\n1,2\n", "UTF-8")),
            FormatsTest.npy("<f8", false, "2, 1", 1, 2),
            LibrariesTest.written("records.npy"),
            LibrariesTest.written("types.parquet"),
            LibrariesTest.written("rows-zstd.parquet"),
            LibrariesTest.written("xy.npz"),
            LibrariesTest.xls()));
  }

  @ParameterizedTest
  @MethodSource
  void damagedFilesNeverCrash(byte[] original) {
    SplittableRandom random = new SplittableRandom(Arrays.hashCode(original));
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] content = original;
      for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
        content = damage(content, random);
      }
      readEveryWay(content, content, random);
    }
  }

  /** Damages a file within an archive, so that the checksums do not stop the reader early. */
  @ParameterizedTest
  @ValueSource(strings = {"merged.xlsx", "formulas.xlsx", "csr.npz", "xy.npz"})
  void damagedPartsOfArchivesNeverCrash(String name) throws IOException {
    Map<String, byte[]> whole = new TreeMap<>();
    try (ZipInputStream in =
        new ZipInputStream(new ByteArrayInputStream(LibrariesTest.written(name)))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        whole.put(entry.getName(), in.readAllBytes());
      }
    }
    whole.keySet().removeIf(part -> part.matches("docProps.*|.*theme.*"));
    SplittableRandom random = new SplittableRandom(name.hashCode());
    for (int trial = 0; trial < (name.endsWith("xlsx") ? TRIALS / 5 : TRIALS); trial++) {
      Map<String, byte[]> parts = new TreeMap<>(whole);
      String part = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
      parts.put(part, damage(parts.get(part), random));
      readEveryWay(LibrariesTest.zip(parts), parts.get(part), random);
    }
  }

  private void readEveryWay(byte[] stored, byte[] content, SplittableRandom random) {
    Path file = save(stored);
    options.clear();
    if (random.nextInt(8) == 0) {
      options.put("header", List.of("none", "1", "2", "9").get(random.nextInt(4)));
    }
    Optional<ZoneId> zone =
        random.nextBoolean() ? Optional.empty() : Optional.of(ZoneId.of("Europe/Paris"));
    survive(content, () -> checkTable(inputs().table(file, "id")));
    survive(
        content,
        () -> inputs().batches(file, TableQuery.USUAL.withEmptyRows(), FuzzTest::checkTable));
    survive(content, () -> checkFinite(inputs().matrix(file, random.nextBoolean()).matrix()));
    survive(content, () -> checkFinite(Matrix.ofColumns(inputs().vector(file))));
    survive(
        content,
        () -> {
          Series series =
              inputs().series(file, Optional.empty(), "--column", zone).in(to(Unit.KILOWATT));
          checkFinite(Matrix.ofColumns(series.means(series.start(), Duration.ofMinutes(1), 2)));
        });
  }

  private static byte[] damage(byte[] content, SplittableRandom random) {
    int from = random.nextInt(content.length + 1);
    if (content.length > 300 && random.nextInt(4) > 0) {
      // Binary formats notice a shift at once.
      byte[] changed = content.clone();
      changed[from % content.length] =
          (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
      return changed;
    }
    int to = Math.min(content.length, from + (random.nextInt(10) == 0 ? 99 : random.nextInt(3)));
    ByteArrayOutputStream damaged = new ByteArrayOutputStream();
    damaged.write(content, 0, from);
    switch (random.nextInt(6)) {
      case 0 -> damaged.write(random.nextInt(256));
      case 1 -> {}
      default -> damaged.writeBytes(encode(PIECES[random.nextInt(PIECES.length)], "UTF-8"));
    }
    damaged.write(content, to, content.length - to);
    return damaged.toByteArray();
  }

  private static void checkTable(Table table) {
    assertThat(table.rows()).isPositive();
    assertThat(table.line(table.rows() - 1)).isPositive();
    for (Column column : table.columns().subList(0, Math.min(9, table.columns().size()))) {
      assertThat(column.numbers()).hasSize(table.rows());
      assertThat(column.isMissing(0) || !column.text(0).isEmpty()).isTrue();
    }
  }

  private static void checkFinite(Matrix matrix) {
    assertThat(matrix.rows()).isPositive();
    for (int j = 0; j < Math.min(9, matrix.columns()); j++) {
      assertThat(Arrays.stream(matrix.column(j)).allMatch(Double::isFinite)).isTrue();
    }
  }

  private static void survive(byte[] content, Runnable reading) {
    try {
      reading.run();
    } catch (InputException refused) {
      assertThat(refused.getMessage()).contains("data.csv").doesNotContain("Exception");
    } catch (RuntimeException | AssertionError crash) {
      throw new AssertionError("on <" + new String(content, StandardCharsets.UTF_8) + ">", crash);
    }
  }
}
