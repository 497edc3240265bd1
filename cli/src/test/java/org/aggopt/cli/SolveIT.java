package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.input.Table;
import org.aggopt.api.output.Document;
import org.aggopt.cli.fixtures.Jar;
import org.aggopt.cli.fixtures.Toy;
import org.aggopt.io.FileInputs;
import org.aggopt.io.Json;
import org.aggopt.testing.Outcome;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a solve prints and writes. */
class SolveIT {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void name() {
    out = folder.resolve("out");
  }

  @Test
  void theFilesAgreeWithEnumeration() throws IOException {
    // Of the eight sums of (3, 1), (1, 4) and (2, 2), the nearest to (4.5, 5) is (4, 5).
    Path matrix = Files.writeString(folder.resolve("a.csv"), "p,=q,r\n3,1,2\n1,4,2\n");
    Path target = Files.writeString(folder.resolve("y.csv"), "4.5\n5\n");

    Outcome run = aggopt("solve miqp --matrix", matrix, "--target", target, "--out", out).exits(0);

    assertThat(out.resolve("solution.csv")).hasContent("variable,value\np,1\n'=q,1\nr,0\n");
    Document result = result();
    assertThat(result.number("objective")).isCloseTo(0.25 / 9, within(1e-15));
    assertThat(result.number("lowerBound")).isBetween(0.0, 0.25 / 9);
    assertThat(result.number("gap"))
        .isEqualTo(result.number("objective") - result.number("lowerBound"));
    assertThat(result.document("provenance").list("inputs", Document.class))
        .extracting(input -> input.text("file"))
        .containsExactly(matrix.toString(), target.toString());
    assertThat(run.out()).contains("proved", "0.0277777778", "(certified)", out.toString());
    assertThat(run.err()).contains("objective", "bound", "gap").doesNotContain("\r", "\u001b");
    double[] objectives =
        new FileInputs().table(out.resolve("trace.csv")).column("objective").numbers();
    assertThat(objectives).endsWith(result.number("objective"));
    assertThat(names(out))
        .containsAll(result.list("files", String.class))
        .noneMatch(name -> name.startsWith(".aggopt-staging"));
  }

  @Test
  void everyFieldOfTheFirstFormatVersionIsStillWritten() throws Exception {
    Document sample = Json.read(Path.of(getClass().getResource("result-v1.json").toURI()));
    Path examples = Program.ROOT.resolve("examples/miqp");

    aggopt(
            "solve miqp --matrix",
            examples.resolve("matrix.csv"),
            "--target",
            examples.resolve("target.csv"),
            "--out",
            out)
        .exits(0);

    assertThat(shape("", result())).containsAll(shape("", sample));
    assertThat(result().number("formatVersion")).isEqualTo(sample.number("formatVersion"));
  }

  @Test
  void jsonPrintsTheResultAndQuietPrintsNothing() throws IOException {
    Outcome json = aggopt("solve miqp --random 20 --json --out", out).exits(0);
    assertThat(json.out()).isEqualTo(Files.readString(out.resolve("result.json")));

    assertThat(aggopt("--quiet solve --out", out, "miqp --random 20"))
        .isEqualTo(new Outcome(0, "", ""));
  }

  @Test
  void tablesAndTalliesCoverEveryAgentInOrderOnAnyThreads() throws IOException {
    Path toy = Jar.ofDomains(Toy.class).writeTo(folder.resolve("toy.jar"));
    for (int threads : new int[] {1, 3}) {
      aggopt(
              "solve toy --agents 9001 --gap 0.5 --iterations 3 --plugins",
              toy,
              "--threads",
              threads,
              "--out",
              out)
          .exits(0);

      Table solution = new FileInputs().table(out.resolve("solution.csv"));
      assertThat(solution.column("agent").numbers())
          .isEqualTo(IntStream.range(0, 9001).asDoubleStream().toArray());
      assertThat(result().document("details").number("on"))
          .isPositive()
          .isEqualTo(Arrays.stream(solution.column("on").numbers()).sum());
    }
  }

  @Test
  void aLimitThatCannotHoldExitsWithThree() throws IOException {
    Path toy = Jar.ofDomains(Toy.class).writeTo(folder.resolve("toy.jar"));

    Outcome run = aggopt("solve toy --at-least 2 --plugins", toy, "--out", out).exits(3);

    assertThat(result().text("status")).isEqualTo("infeasible");
    assertThat(run.out()).contains("limits").doesNotContain("within");
  }

  @Test
  void aWarmStartFromAnotherDomainIsRefusedByName() throws IOException {
    Files.writeString(Files.createDirectories(out).resolve("solution.csv"), "agent,option\na,b\n");

    assertThat(aggopt("solve miqp --random 5 --warm-start", out, "--out", folder).exits(2).err())
        .contains("--warm-start needs", "solution.csv");
  }

  @Test
  void aSolutionOfZerosIsAcceptedAsAWarmStart() throws IOException {
    Path data = Files.writeString(folder.resolve("d.csv"), "x,y\n1,2\n2,4\n3,7\n");
    String sparse = "solve sparse --target y --no-intercept --penalty ";
    aggopt(sparse + "1000 --data", data, "--out", out).exits(0);

    Outcome run = aggopt(sparse + "1 --data", data, "--warm-start", out, "--out", out).exits(0);

    assertThat(run.err()).contains("has no rows");
    assertThat(result().document("details").number("nonzeros")).isEqualTo(1);
  }

  @Test
  void aWarmStartIsNoWorseThanTheEarlierRun() {
    aggopt("solve miqp --random 60 --out", out).exits(0);
    double earlier = result().number("objective");

    aggopt("solve miqp --random 60 --solver sfw --iterations 0 --warm-start", out, "--out", out)
        .exits(0);

    assertThat(result().number("objective")).isEqualTo(earlier);
  }

  @Test
  void aCheckpointFollowsTheContentOfFilesNotTheirPaths() throws IOException {
    Path matrix = Files.writeString(folder.resolve("a.csv"), "3,1,2\n1,4,2\n");
    Path target = Files.writeString(folder.resolve("y.csv"), "4.5\n5\n");
    Path checkpoint = out.resolve("new folder/checkpoint");
    String solve = "solve miqp --solver sfw --matrix";
    aggopt(solve, matrix, "--target", target, "--checkpoint", checkpoint, "--out", out).exits(0);

    Path moved = Files.move(matrix, folder.resolve("moved.csv"));
    aggopt(solve, moved, "--target", target, "--values 0,1 --resume", checkpoint, "--out", out)
        .exits(0);
    aggopt(solve, moved, "--target", target, "--values 0,2 --resume", checkpoint, "--out", out)
        .exits(2);
    Files.writeString(target, "4.5\n6\n");
    aggopt(solve, moved, "--target", target, "--resume", checkpoint, "--out", out).exits(2);
  }

  @Test
  void aModelPredictsWhatItsCoefficientsSay() throws IOException {
    Path train =
        Files.writeString(
            folder.resolve("train.csv"), "a,b,y\n1,5,5\n2,3,7\n3,8,9\n4,1,11\n5,2,13\n");
    Path rows = Files.writeString(folder.resolve("new.csv"), "b,a\n9,10\n0,-1\n");
    aggopt("solve sparse --target y --max-nonzeros 1 --data", train, "--out", out).exits(0);

    Outcome csv = aggopt("predict --model", out.resolve("model.json"), "--data", rows).exits(0);

    Table printed = new FileInputs().table(Files.writeString(folder.resolve("p.csv"), csv.out()));
    assertThat(printed.column("prediction").numbers())
        .containsExactly(new double[] {23, 1}, within(1e-9));
    assertThat(aggopt("predict --json --model", out, "--data", rows).exits(0).out())
        .startsWith("[")
        .contains("\"prediction\": ");
    assertThat(aggopt("predict --id b --id a --model", out, "--data", rows).exits(0).out())
        .startsWith("b,a,prediction\n9,10,2");
    assertThat(aggopt("predict --model", out.resolve("result.json"), "--data", rows).exits(2).err())
        .contains("is no model");
  }

  @Test
  void anUnusableFolderIsFoundBeforeTheInputIsRead() throws IOException {
    Path blocked = Files.writeString(folder.resolve("file"), "").resolve("out");

    Outcome run =
        aggopt("solve miqp --matrix missing.csv --target missing.csv --out", blocked).exits(2);

    assertThat(run.err()).contains(blocked.toString(), "--out").doesNotContain("missing.csv");
    assertThat(aggopt("solve miqp --random 9 --out", out, "--checkpoint", blocked).exits(2).err())
        .contains("--checkpoint")
        .doesNotContain("objective");
    assertThat(out).doesNotExist();
  }

  private Document result() {
    return Json.read(out.resolve("result.json"));
  }

  /** The path and the kind of every field. */
  private static List<String> shape(String path, Object value) {
    if (value instanceof Document document) {
      return document.fields().entrySet().stream()
          .flatMap(field -> shape(path + "." + field.getKey(), field.getValue()).stream())
          .toList();
    } else if (value instanceof List<?> list) {
      return list.isEmpty() ? List.of(path + "[]") : shape(path + "[]", list.get(0));
    }
    return List.of(
        path + ": " + (value instanceof Number ? "Number" : value.getClass().getSimpleName()));
  }

  private static List<String> names(Path folder) {
    return List.of(folder.toFile().list());
  }
}
