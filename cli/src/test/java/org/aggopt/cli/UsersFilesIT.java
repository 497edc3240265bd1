package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.aggopt.cli.fixtures.Jar;
import org.aggopt.cli.fixtures.Toy;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command replaces or deletes what aggopt did not write, or what was changed since. */
class UsersFilesIT {
  private static final String SOLVE = "solve miqp --random 9 --solver sfw";
  private static final Path SALES = Program.ROOT.resolve("examples/houses/sales.csv");

  @TempDir Path folder;
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"solution.csv", "report.html", "trace.csv", "result.json"})
  void aFileWithTheNameOfAnOutputStopsTheRunBeforeItSolves(String name) throws IOException {
    Path mine = Files.writeString(out.resolve(name), "{\"files\": [\"thesis.txt\"]}");
    Files.writeString(out.resolve("thesis.txt"), "mine");

    assertThat(aggopt(SOLVE, "--out", out).exits(2).err())
        .contains(mine + " has the name of an output", "--out")
        .doesNotContain("objective");

    assertThat(names(out)).containsOnly(name, "thesis.txt");
    assertThat(mine).hasContent("{\"files\": [\"thesis.txt\"]}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solution.csv", "result.json", "residuals.csv"})
  void soDoesAnOutputThatWasEditedEvenToTheSameSize(String name) throws IOException {
    aggopt(SOLVE, "--out", out).exits(0);
    String edited = Files.readString(out.resolve(name)).replace('0', '1');
    Files.writeString(out.resolve(name), edited);

    assertThat(aggopt(SOLVE, "--out", out).exits(2).err()).contains(name + " was changed");

    assertThat(out.resolve(name)).hasContent(edited);
  }

  @Test
  void aNameThatOnlyTheReportRevealsCostsNeitherTheFileNorTheSolve() throws IOException {
    Path mine = Files.writeString(out.resolve("residuals.csv"), "mine");

    for (int run = 0; run < 2; run++) {
      assertThat(aggopt(SOLVE, "--out", out).exits(0).err()).contains("output-residuals.csv");
    }

    assertThat(mine).hasContent("mine");
    assertThat(names(out)).filteredOn(name -> name.contains("residuals")).hasSize(2);
  }

  @Test
  void butAStalePlanIsNeverLeftBesideANewOne() throws IOException {
    Files.writeString(out.resolve("plan.json"), "{}");

    assertThat(aggopt("solve optimal-control --random 2 --out", out).exits(2).err())
        .contains("plan.json has the name of an output");
  }

  @Test
  void filesOfAnEarlierRunGoAndTheUsersStay() throws IOException {
    aggopt("solve sparse --target price --max-nonzeros 2 --data", SALES, "--out", out).exits(0);
    Files.writeString(out.resolve("notes.txt"), "mine");
    Path input = Files.writeString(out.resolve("residuals.csv"), "3,1\n1,4\n");
    Path target = Files.writeString(folder.resolve("y.csv"), "4\n5\n");

    aggopt("solve miqp --matrix", input, "--target", target, "--out", out).exits(0);

    assertThat(names(out))
        .contains("notes.txt", "output-residuals.csv")
        .doesNotContain("model.json");
    assertThat(input).hasContent("3,1\n1,4\n");
  }

  @Test
  void aLinkInThePlaceOfAnOutputIsTheUsers() throws IOException {
    aggopt(SOLVE, "--out", out).exits(0);
    Path moved = Files.move(out.resolve("solution.csv"), folder.resolve("solution.csv"));
    Path link = Files.createSymbolicLink(out.resolve("solution.csv"), moved);

    aggopt(SOLVE, "--out", out).exits(2);
    Files.delete(moved);
    aggopt(SOLVE, "--out", out).exits(2);

    assertThat(link).isSymbolicLink();
    assertThat(moved).doesNotExist();
  }

  @Test
  void privateFilesStayPrivateAndALinkedCheckpointStaysLinked() throws IOException {
    Path checkpoint = Files.createFile(folder.resolve("checkpoint"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), checkpoint);
    aggopt(SOLVE, "--out", out, "--checkpoint", link).exits(0);
    List<Path> files = List.of(checkpoint, out.resolve("solution.csv"), out.resolve("result.json"));
    for (Path file : files) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }

    aggopt(SOLVE, "--out", out, "--checkpoint", link).exits(0);

    assertThat(link).isSymbolicLink();
    for (Path file : files) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
      assertThat(file).isNotEmptyFile();
    }
  }

  @Test
  void aTranscriptReplacesOnlyATranscript() throws IOException {
    Path talk = folder.resolve("talk.jsonl");
    aggopt(SOLVE, "--out", out, "--transcript", talk).exits(0);
    aggopt(SOLVE, "--out", out, "--transcript", talk).exits(0);
    Files.writeString(talk, "my remark\n", StandardOpenOption.APPEND);

    assertThat(aggopt(SOLVE, "--out", out, "--transcript", talk).exits(2).err())
        .contains("--transcript");

    assertThat(talk).content().endsWith("my remark\n");
  }

  @Test
  void aCheckpointReplacesOnlyThatOfItsInstance() throws IOException {
    Path file = folder.resolve("checkpoint");
    aggopt(SOLVE, "--out", out, "--checkpoint", file).exits(0);
    aggopt(SOLVE, "--out", out, "--checkpoint", file).exits(0);
    byte[] before = Files.readAllBytes(file);

    assertThat(aggopt(SOLVE, "--instance-seed 7 --out", out, "--checkpoint", file).exits(2).err())
        .contains("another instance");
    Path partial = Files.writeString(folder.resolve("checkpoint.partial"), "mine");
    aggopt(SOLVE, "--out", out, "--checkpoint", file).exits(2);

    assertThat(file).hasBinaryContent(before);
    assertThat(partial).hasContent("mine");
  }

  @Test
  void theFiguresReplaceOnlyThemselves() throws IOException {
    String draw = "reproduce figures --size 5 --iterations 3 --runs 2 --samples 1 --out";
    aggopt(SOLVE, "--out", out).exits(0);
    aggopt(draw, out).exits(0);
    aggopt(draw, out).exits(0);
    assertThat(names(out)).contains("solution.csv", "figures.csv");
    Path mine = Files.writeString(out.resolve("figures.csv"), "mine");

    aggopt(draw, out).exits(2);

    assertThat(mine).hasContent("mine");
  }

  @Test
  void anUnsafeSolutionNeverReplacesASafeOne() throws IOException {
    Path toy = Jar.ofDomains(Toy.class).writeTo(folder.resolve("toy.jar"));
    String impossible = "solve toy --at-least 2 --plugins";
    aggopt(impossible, toy, "--out", out).exits(3);
    aggopt(impossible, toy, "--out", out).exits(3);
    assertThat(out.resolve("unsafe")).doesNotExist();
    aggopt("solve toy --plugins", toy, "--out", out).exits(0);
    String safe = Files.readString(out.resolve("result.json"));

    assertThat(aggopt(impossible, toy, "--out", out).exits(3).err()).contains("not safe");

    assertThat(out.resolve("result.json")).hasContent(safe);
    assertThat(out.resolve("unsafe/result.json")).content().contains("infeasible");
  }

  private static List<String> names(Path folder) {
    return List.of(folder.toFile().list());
  }
}
