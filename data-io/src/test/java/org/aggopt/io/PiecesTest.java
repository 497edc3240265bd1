package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TablePart;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.input.Unit;
import org.aggopt.api.internal.Storage;
import org.aggopt.io.internal.files.FilePart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Batches, parts and folders give the rows and the lines of a whole reading. */
class PiecesTest extends Fixture {
  private static final TableQuery ALIGNED = TableQuery.USUAL.withEmptyRows();

  private static List<String> placed(Table table) {
    return IntStream.range(0, table.rows())
        .mapToObj(
            row ->
                Path.of(table.source(row)).getFileName()
                    + ":"
                    + table.line(row)
                    + " "
                    + table.columns().stream()
                        .map(
                            column ->
                                column.name()
                                    + "="
                                    + (Double.isNaN(column.numbers()[row])
                                        ? column.text(row)
                                        : column.numbers()[row]))
                        .collect(Collectors.joining(" ")))
        .toList();
  }

  private static TablePart shipped(TablePart part) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(part);
      }
      return (TablePart)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new AssertionError(failure);
    }
  }

  private List<String> inParts(Path file, TableQuery query, int rows) {
    return inputs().split(file, query, rows).stream()
        .flatMap(part -> placed(inputs().table(List.of(shipped(part)), query)).stream())
        .toList();
  }

  private Path part(String name, String text) throws IOException {
    Path file = folder.resolve("parts").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @Test
  void partsOfAnySizeAgreeWithTheWhole() {
    String[] rows = {
      "a;1.234;x", "b;7;\"two\nlines\"", "# a comment", "", ";;", "c;;y", "d;12;1.10"
    };
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text =
          "\ufeffA title\n\nid;kwh;note\nfirst;1;z\n"
              + random
                  .ints(20, 0, rows.length)
                  .mapToObj(k -> rows[k] + "\n")
                  .collect(Collectors.joining())
              + "last;0,5;z\n\nSource: a survey of 2024\n";
      Path file = save(text.replace("\n", List.of("\n", "\r\n", "\r").get(seed % 3)));
      TableQuery query =
          (seed % 2 == 0 ? ALIGNED : TableQuery.USUAL).withTextColumns(List.of("id"));
      assertThat(inParts(file, query, 1 + seed % 7)).isEqualTo(placed(inputs().table(file, query)));
    }
  }

  @Test
  void aBadRowOfAPartIsNamedByFileAndLine() {
    Path file = save("a,b\n" + "1,2\n".repeat(50) + "1,2,3\n" + "1,2\n".repeat(9));
    List<TablePart> parts = inputs().split(file, TableQuery.USUAL, 10);
    assertThat(parts).hasSize(6);
    assertRefused(
        () -> inputs().table(parts.subList(5, 6), TableQuery.USUAL),
        "data.csv, line 52",
        "3 cells");
  }

  @Test
  void batchesKnowWhatTheEndOfTheFileShows() {
    int width = 2000;
    String zeros = ";0".repeat(width - 2) + "\n";
    Path file =
        save(
            gzip(
                encode(
                    "x;code"
                        + ";c".repeat(width - 2)
                        + "\n"
                        + ("1.500;02" + zeros).repeat(600)
                        + "2,5;none of these"
                        + zeros,
                    "UTF-8")));
    List<Table> batches = new ArrayList<>();
    inputs().batches(file, ALIGNED, batches::add);
    assertThat(batches).hasSizeGreaterThan(1);
    assertThat(batches.stream().mapToInt(Table::rows).sum()).isEqualTo(601);
    assertThat(batches.get(0).column("x").number(0)).isEqualTo(1500);
    assertThat(batches.get(0).column("code").text(0)).isEqualTo("02");
    assertThat(batches.get(1).line(0)).isEqualTo(batches.get(0).rows() + 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "a,b~,~1,1~,~~2,2~,~~ > a,b|_,_|1,1|_,_|2,2|_,_", "a~1~~2~\"\"~~ > a|1|_|2|_",
            ",~1,2~3,4~ > V1,V2|_,_|1,2|3,4",
        "a,b~1,2~3,4~,~Source: a survey~ > a,b|1,2|3,4", "a^^~1^^~2^^~ > a|1|2",
            "[{\"a\": 1}, {}, {\"a\": null}] > a|1|_|_"
      })
  void emptyRowsAreKeptOnRequest(String text, String shown) {
    assertThat(show(inputs().table(save(text.replace('~', '\n').replace('^', '\r')), ALIGNED)))
        .isEqualTo(shown);
  }

  @Test
  void aFolderIsItsFilesInTheOrderOfTheirNumbers() throws IOException {
    part("part-10.csv", "code,x\nb,3\n");
    part("part-2.csv", "x,code\n1,02\noops,1.10\n");
    part("part-3.csv", "x,code\n");
    part("_SUCCESS", "");
    part(".part-2.csv.crc", "\0");
    part("README.txt", "About these files");
    Path parts = folder.resolve("parts");
    for (Path path : List.of(parts, parts.resolve("part-*.csv"))) {
      Table table = inputs().table(path);
      assertThat(show(table)).isEqualTo("x,code|1,02|oops,1.10|3,b");
      assertRefused(() -> table.column("x").number(1), "part-2.csv, line 3");
      assertThat(placed(table).get(2)).startsWith("part-10.csv:2");
      assertThat(inParts(path, TableQuery.USUAL, 1)).hasSize(3);
    }
    FileInputs before = inputs();
    before.table(parts);
    part("part-11.csv", "x,code\n4,c\n");
    FileInputs after = inputs();
    after.table(parts);
    assertThat(after.fingerprints().get(parts.toString()))
        .isNotNull()
        .isNotEqualTo(before.fingerprints().get(parts.toString()));
    part("sites.csv", "name,city\nA,Delft\n");
    assertRefused(() -> inputs().table(parts), "same columns", "sites.csv");
    assertRefused(() -> inputs().table(parts.resolve("*.tsv")), "no file");
  }

  @Test
  void partsMayLieInAnotherStorage() throws IOException {
    Map<String, Path> remote =
        Map.of(
            "store://host/d/1.csv",
            part("a", "x\n1\n2\n"),
            "store://host/d/_SUCCESS",
            part("b", "done"));
    FileInputs inputs =
        inputs()
            .on(
                new Storage() {
                  @Override
                  public List<String> list(String path) {
                    return List.copyOf(remote.keySet());
                  }

                  @Override
                  public SeekableByteChannel open(String file) throws IOException {
                    return Files.newByteChannel(remote.get(file));
                  }
                });
    List<TablePart> parts = inputs.split(Path.of("store://host/d"), TableQuery.USUAL, 1);
    assertThat(parts)
        .map(part -> ((FilePart) part).file())
        .containsExactly("store://host/d/1.csv", "store://host/d/1.csv");
    assertThat(placed(inputs.table(parts.subList(1, 2), TableQuery.USUAL)))
        .containsExactly("1.csv:3 x=2.0");
  }

  @Test
  void foldersNamedByKeyAndValueGiveAColumn() throws IOException {
    part("site=A%20B/0.csv", "x\n1\n");
    part("site=C/0.csv", "x\n2\n");
    assertThat(show(inputs().table(folder.resolve("parts")))).isEqualTo("x,site|1,A B|2,C");
    assertThat(inParts(folder.resolve("parts"), TableQuery.USUAL, 9))
        .containsExactly("0.csv:2 x=1.0 site=A B", "0.csv:2 x=2.0 site=C");
  }

  @Test
  void aMatrixAndASeriesMayBeInParts() throws IOException {
    part("m1", "a,b\n1,2\n");
    part("m2", "3,4\n5,6\n");
    assertThat(rows(inputs().matrix(folder.resolve("parts/m?"), true).matrix()))
        .isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
    part("s1", "t,kWh\n2024-01-15 00:00,1\n");
    part("s2", "t,kWh\n2024-01-15 00:30,2\n");
    Series series =
        inputs().series(folder.resolve("parts/s?"), Optional.empty(), "--column", Optional.empty());
    assertThat(series.in(to(Unit.KILOWATT)).means(series.start(), Duration.ofHours(1), 1))
        .containsExactly(3);
  }
}
