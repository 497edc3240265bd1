package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;
import org.aggopt.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The theory, the report and the experiments, from the command line. */
class PaperIT {
  @TempDir Path folder;

  @Test
  void gapAndSolveGiveTheConstantsOfAMatrixWorkedByHand() throws IOException {
    Path matrix = Files.writeString(folder.resolve("a.csv"), "1,2,0\n0,1,3\n");
    Path target = Files.writeString(folder.resolve("y.csv"), "3\n3\n");
    Path aggregate = Files.writeString(folder.resolve("at.csv"), "0\n0\n");
    Path out = folder.resolve("out");

    Document before =
        json(aggopt("gap miqp --json --matrix", matrix, "--target", target, "--dual-at", aggregate))
            .document("theory");
    Document after =
        json(aggopt("solve miqp --json --matrix", matrix, "--target", target, "--out", out))
            .document("theory");

    // The D_i are 2, 10 and 18, and q is 2.
    for (Document theory : List.of(before, after)) {
      assertThat(theory.number("c1")).isCloseTo(10, within(1e-12));
      assertThat(theory.number("diameterGap")).isCloseTo(28 / 18.0, within(1e-12));
      assertThat(theory.number("nonconvexityGap")).isCloseTo(7 / 18.0, within(1e-12));
    }
    assertThat(before.number("dualValue")).isCloseTo(2 - 14 / 3.0, within(1e-9));
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("<td>1.556</td>", "Residual", "--matrix");
  }

  @Test
  void gapSaysWhyAGuaranteeIsUnknown() throws IOException {
    String command = "gap miqp --random 10 --iterations 21";
    Document theory = json(aggopt(command, "--json")).document("theory");

    assertThat(theory.has("sfwExpectedGap")).isFalse();
    assertThat(theory.document("unknown").text("sfwExpectedGap")).contains("2N = 20");
    assertThat(aggopt(command).exits(0).out()).contains("unknown [1]", "[1]  the theorem covers");
  }

  @ParameterizedTest
  @CsvSource({
    "gap miqp --random 10 --confidence 1, --confidence",
    "gap miqp --random 10 --epsilon 0, --epsilon",
    "reproduce figures --samples 0, --samples",
    "reproduce, figures"
  })
  void aBadQuestionIsRefusedByName(String command, String named) {
    assertThat(aggopt(command).exits(2).err()).contains(named);
  }

  @Test
  void theTablePutsNewRunsBesideThePublishedOnes() throws IOException {
    Document row =
        json(aggopt("reproduce table --largest 100 --json")).list("rows", Document.class).get(0);

    assertThat(row.document("published").number("gapPercent")).isEqualTo(2.87);
    assertThat(row.document("auto").number("value"))
        .isBetween(row.number("lowerBound"), row.document("sfw").number("value"));
    assertThat(aggopt("reproduce table --largest 100").exits(0).out())
        .contains("2.136", "new draws");
  }

  @Test
  void theFiguresShowWhatThePaperReports() throws IOException {
    aggopt("reproduce figures --size 60 --iterations 120 --runs 6 --samples 1,30 --out", folder)
        .exits(0);
    Map<String, Double> last = new HashMap<>();
    for (String line : Files.readAllLines(folder.resolve("figures.csv"))) {
      String[] parts = line.split(",120,", -1);
      if (parts.length == 2) {
        last.put(parts[0], Double.valueOf(parts[1]));
      }
    }

    assertThat(last).hasSize(12);
    assertThat(last.get("relaxed-gap,line-search,0"))
        .isBetween(0.0, last.get("relaxed-gap,open-loop,0"));
    assertThat(last.get("mean-gap,open-loop,30")).isBetween(0.0, last.get("mean-gap,open-loop,1"));
    assertThat(Files.readString(folder.resolve("figures.html")).split("<figure>", -1)).hasSize(7);
  }

  private Document json(Outcome outcome) throws IOException {
    return Json.read(Files.writeString(folder.resolve("printed.json"), outcome.exits(0).out()));
  }
}
