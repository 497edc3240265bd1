package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.Table;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.problem.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest extends Fixture {
  private static final double[][] EXPECTED = {{1.5, 0, -3}, {4, 5.25, 6}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,0,-3\n4,5.25,6\n",
        "1,5;0;-3\n4;5,25;6\n",
        "1,5 0 -3\n4 5,25 6\n",
        "  1.5D+00   0 -3\n\t4 \t5.25 6  \n",
        "1.5\t\t0\t\t-3\n4\t\t5.25\t\t6\n",
        "1.5,0,-3,\n4,5.25,6,\n",
        "My matrix\n1.5,0,-3\n4,5.25,6\nThe end\n",
        "Export 2024\n1.5 0 -3\n4 5.25 6\n",
        "# a b c\n1.5 0 -3\n4 5.25 6\n",
        "a,b,c\n1.5,0,-3\n4,5.25,6\n",
        "r,1.5,0,-3\ns,4,5.25,6\n",
        ",0,1,2\n0,1.5,0,-3\n1,4,5.25,6\n",
        "0,1,2\n1.5,0,-3\n4,5.25,6\n",
        "name,2019,2020,2021\nr,1.5,0,-3\ns,4,5.25,6\n",
        "[[1.5, 0, -3], [4, 5.25, 6]]",
        "[{\"a\": 1.5, \"b\": 0, \"c\": -3}, {\"c\": 6, \"a\": \"4\", \"b\": 5.25}]",
        "%%MatrixMarket matrix array real general\n% c\n2 3\n1.5\n4\n0\n5.25\n-3\n6\n",
        "%%MatrixMarket matrix coordinate real general\n2 3 6\n2 3 2\n1 1 1.5\n2 1 4\n2 2 5.25\n1 3 -3\n2 3 4\n",
        "+1 1:1.5 3:-3 # one\n-1 qid:2 2:5.25 1:4 3:6\n",
        "1 0:1.5 2:-3\n0 0:4 1:5.25 2:6\n"
      })
  void sameMatrix(String text) {
    assertThat(matrix(text)).isDeepEqualTo(EXPECTED);
    assertThat(rows(inputs().matrix(save(gzip(encode(text, "UTF-8"))), true).matrix()))
        .isDeepEqualTo(new double[][] {{1.5, 4}, {0, 5.25}, {-3, 6}});
  }

  @ParameterizedTest
  @ValueSource(strings = {"name,y\nSalt,2\nfat,1\n", "salt,fat\n2,1\n"})
  void aVectorWithTheMatrixsNamesInAnotherOrderIsRefused(String vector) {
    String named = "name,a,b\nfat,1,2\nsalt,3,4\n";
    assertRefused(() -> vectorBeside(named, false, vector), "in place 1", "\"fat\"", "same order");
    assertThat(vectorBeside(named, false, "name,y\nFat,1\nsalt,2\n")).containsExactly(1, 2);
    assertThat(vectorBeside(named, false, "name,y\nsalt,1\nsugar,2\n")).containsExactly(1, 2);
    assertRefused(() -> vectorBeside("name,fat,salt\na,1,3\nb,2,4\n", true, vector), "same order");
  }

  @Test
  void aColumnOfRemarksIsNotCalledABadCell() {
    assertRefused(() -> matrix("a,b,note\n1,2,good\n3,4,\n"), "column note", "remove the column");
  }

  @Test
  void namesFollowTheColumns() {
    Path file = save(",a,b\nr,1,2\ns,3,4\n");
    assertThat(inputs().matrix(file, false).columnNames()).containsExactly("a", "b");
    assertThat(inputs().matrix(file, true).columnNames()).containsExactly("r", "s");
    assertThat(inputs().matrix(save("# a b\n1 2\n"), false).columnNames())
        .containsExactly("a", "b");
    assertThat(inputs().matrix(save("1,2\n"), false).columnNames()).isEmpty();
  }

  @Test
  void wholeNumbersAreNotTakenForAHeaderOrForDecimals() {
    assertThat(matrix("0,1,2\n3,4,5\n")).hasDimensions(2, 3);
    assertThat(matrix("1,2,3\n0.5,4,5\n")).hasDimensions(2, 3);
    assertThat(matrix("Title\n1,5\n2,25\n")).hasDimensions(2, 2);
    assertThat(matrix("100 200\n300 400\n")).hasDimensions(2, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5\n7\n-2.25\n",
        "1.5,7,-2.25",
        "y\n1.5\n7\n-2.25",
        "Title\ny\n1.5\n7\n-2.25\nThe end\n",
        "1,5\n7\n-2,25\n",
        "1,5\n7,0\n-2,25\n",
        "total\n1,5\n7,0\n-2,25\n",
        "a,1.5\nb,7\nc,-2.25\n",
        ",0\n0,1.5\n1,7\n2,-2.25\n",
        "\"x\"\n\"1\" 1.5\n\"2\" 7\n\"3\" -2.25\n",
        "[1.5, 7, -2.25]",
        "1.5 1:1\n7\n-2.25 2:1\n"
      })
  void sameVector(String text) {
    assertThat(vector(text)).containsExactly(1.5, 7, -2.25);
  }

  @Test
  void nothingButNumbersPasses() {
    assertRefused(
        () -> matrix("1,2\n3,4\n5,1.2.3\n7,8\n"), "data.csv", "line 3", "column 2", "1.2.3");
    assertRefused(() -> matrix("0.5,1.2.3,0.5\n1,2,3\n4,5,6\n"), "line 1", "1.2.3");
    assertRefused(() -> matrix("0.5,x,0.5\n1,2,3\n4,5,6\n"), "line 1", "--header 1");
    assertRefused(() -> matrix("1,2,3\n4,5,6\nx,8,9\n"), "line 3", "\"x\"");
    assertRefused(() -> matrix("1,2,3\n4,,6\n"), "line 2", "empty");
    assertRefused(() -> matrix("1,2\n4,1e999\n"), "1e999");
    assertRefused(() -> matrix("1,2,3\n4,5,6\n7,8"), "line 3", "2 cells");
    assertRefused(() -> matrix("2 3\n1 2 3\n4 5 6\n"), "line 1", "2 cells");
    assertRefused(() -> matrix("1,2,3\nbreak\n4,5,6\n"), "line 2", "break");
    assertRefused(() -> matrix("1;1.234\n2;5\n"), "--decimal");
    assertRefused(() -> vector("inf\n4\n5\n"), "line 1");
    assertRefused(() -> vector("about 2.5\n4\n5\n"), "line 1");
    assertRefused(() -> vector("y\nabout 25\n4\n5\n"), "line 2");
    assertRefused(() -> matrix("a,b,c\nu,v,w\n1,2,3\n4,5,6\n"), "line 2");
    assertRefused(() -> matrix(",1,2\n3.5,4,5\n6.5,7,9\n"), "line 1", "empty");
    assertRefused(() -> vector("1.2.3\n4\n5\n"), "line 1");
    assertRefused(() -> vector("1\n2\nNaN\n"), "line 3", "missing");
    assertRefused(() -> vector("1,5\n2,7\n3,9\n"), "one column");
    assertRefused(() -> vector("[1, null, 3]"), "missing");
  }

  @Test
  void linesMayCrossEveryBufferBoundary() {
    SplittableRandom random = new SplittableRandom(2);
    for (int[] shape : new int[][] {{3, 20_000}, {9000, 7}}) {
      double[][] numbers = new double[shape[0]][];
      Arrays.setAll(numbers, i -> random.doubles(shape[1], -1, 1).toArray());
      String text =
          Arrays.stream(numbers)
              .map(
                  row ->
                      Arrays.stream(row)
                          .mapToObj(x -> x > 0.9 ? "\"" + x + "\"" : "" + x)
                          .collect(Collectors.joining(",")))
              .collect(Collectors.joining("\r\n"));
      assertThat(Arrays.deepEquals(matrix(text), numbers)).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void threadsAndOddLinesChangeNothingInALargeFile(String end) {
    SplittableRandom random = new SplittableRandom(5);
    double[][] numbers = new double[30_000][];
    StringBuilder text = new StringBuilder();
    int line = 1;
    for (int i = 0; i < numbers.length; i++, line++) {
      if (random.nextInt(5000) == 0) {
        text.append(random.nextBoolean() ? "# note" : "").append(end);
        line++;
      }
      numbers[i] = new double[] {i, random.nextInt(9999) / 1e3, random.nextDouble(-1, 1)};
      text.append(i + ";" + numbers[i][1] + "; " + numbers[i][2] + end);
    }
    try (Workers workers = Workers.of(3)) {
      FileInputs inputs = new FileInputs(options, workers, warnings::add);
      Path file = save(text + "The end");
      assertThat(Arrays.deepEquals(rows(inputs.matrix(file, false).matrix()), numbers)).isTrue();
      Matrix transposed = inputs.matrix(file, true).matrix();
      assertThat(
              Arrays.deepEquals(
                  IntStream.range(0, transposed.columns()).mapToObj(transposed::column).toArray(),
                  numbers))
          .isTrue();
      assertThat(inputs.table(file).line(numbers.length - 1)).isEqualTo(line - 1);
      assertRefused(() -> inputs.matrix(save(text + "1;2;3x"), false), "line " + line, "3x");
      assertRefused(() -> inputs.matrix(save(text + "1;2;3;4"), false), "line " + line, "4 cells");
    }
  }

  @Test
  void matrixMarketSymmetries() {
    String banner = "%%MatrixMarket matrix ";
    assertThat(matrix(banner + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n"))
        .isDeepEqualTo(new double[][] {{1, 1}, {1, 0}});
    assertThat(matrix(banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 3\n"))
        .isDeepEqualTo(new double[][] {{0, -3}, {3, 0}});
    assertThat(matrix(banner + "array real symmetric\n2 2\n1\n2\n3\n"))
        .isDeepEqualTo(new double[][] {{1, 2}, {2, 3}});
    assertRefused(
        () -> matrix(banner + "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n"), "one triangle");
    assertRefused(() -> matrix(banner + "coordinate complex general\n1 1 1\n1 1 1 1\n"), "complex");
    assertRefused(() -> matrix(banner + "coordinate real general\n2 2 2\n1 1 1\n"), "cut short");
    assertRefused(
        () -> matrix(banner + "coordinate real general\n2 2 1\n1 1 1\n2 2 1\n"), "more entries");
    assertRefused(
        () -> matrix(banner + "coordinate real general\n2 2 1\n0 1 1\n"), "line 3", "from 1 to 2");
    assertRefused(
        () -> matrix(banner + "array real general\n2000000000 2000000000\n"), "heap", "-Xmx");
  }

  @Test
  void libsvmStaysSparseAsATable() {
    Table table = table("+1 1:0.5 3:2\n-1 2:7\n");
    assertThat(show(table)).isEqualTo("label,V1,V2,V3|1,0.5,0,2|-1,0,7,0");
    Matrix chosen = table.matrix(List.of(table.column("V3"), table.column("V9")));
    assertThat(chosen.isSparse()).isTrue();
    assertThat(rows(chosen)).isDeepEqualTo(new double[][] {{2, 0}, {0, 0}});
    assertRefused(() -> table("1 1:2\n1 2 3\n"), "line 2", "index:value");
  }
}
