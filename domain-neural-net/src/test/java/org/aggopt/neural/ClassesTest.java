package org.aggopt.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.aggopt.api.output.Document;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.io.Json;
import org.aggopt.neural.internal.model.Ball;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three or more classes, and weights. */
class ClassesTest {
  private static final String RINGS = "target=y loss=logistic ignore=id neurons=16";

  @TempDir Path folder;

  @Test
  void threeRingsAreToldApartWithProbabilitiesInTheOrderOfTheirValues() {
    Path test = rings(200, 2);
    Run<Neuron> run = Networks.of(rings(400, 1), RINGS + " test=" + test).solve();

    List<List<Object>> rows = Networks.predict(run.model, test, run.warnings, "id", "y");

    assertThat(rows.get(0))
        .containsExactly(
            "id",
            "y",
            "prediction",
            "probability",
            "probability_5",
            "probability_10",
            "probability_20",
            "score_5",
            "score_10",
            "score_20");
    assertThat(rows.get(8).get(0)).isEqualTo("007");
    double right = 0;
    double loss = 0;
    for (List<Object> row : rows.subList(1, 201)) {
      assertThat((Double) row.get(4) + (Double) row.get(5) + (Double) row.get(6))
          .isCloseTo(1, within(1e-14));
      assertThat(row.get(3)).isEqualTo(row.get(rows.get(0).indexOf("probability_" + row.get(2))));
      right += row.get(1).equals(row.get(2)) ? 1 : 0;
      loss -= Math.log((Double) row.get(rows.get(0).indexOf("probability_" + row.get(1))));
    }
    Document scores = run.details.document("test");
    assertThat(scores.number("accuracy")).isCloseTo(right / 200, within(1e-12)).isGreaterThan(0.93);
    assertThat(scores.number("logLoss")).isCloseTo(loss / 200, within(1e-10));
    assertThat(scores.document("linearModel").number("accuracy")).isLessThan(0.6);
    assertThat(run.header("solution.csv"))
        .startsWith("neuron", "output:5", "output:10", "output:20", "bias");
  }

  /** The sample's scores are (z, 0, −z) with z = relu(size). */
  @Test
  void aModelOfFormatTwoPredicts() {
    Document model = Json.read(Path.of("src/test/resources/model-2.json"));
    List<String> warnings = new ArrayList<>();

    List<List<Object>> rows =
        Networks.predict(model, Run.file(folder, "size", "-1", "" + Math.log(2), "99"), warnings);

    assertThat(rows.get(1)).containsExactly("a", 1 / 3.0, 1 / 3.0, 1 / 3.0, 1 / 3.0, 0.0, 0.0, 0.0);
    assertThat((Double) rows.get(2).get(5)).isCloseTo(Math.log(2), within(1e-15));
    assertThat((Double) rows.get(2).get(2)).isCloseTo(4 / 7.0, within(1e-15));
    assertThat((Double) rows.get(2).get(4)).isCloseTo(1 / 7.0, within(1e-15));
    assertThat(warnings).singleElement().asString().contains("far outside", "-5 to 5");
  }

  /** A single constant neuron can only learn the shares of the classes, whose entropy is known. */
  @Test
  void aDictionaryCertifiesTheKnownOptimumOfWeightedClasses() {
    Path data = Run.file(folder, "x,w,y", "1,1,a", "2,2,b", "3,1,c", "4,4,c");

    Result<Neuron> result =
        Networks.of(data, "target=y weights=w loss=logistic dictionary=1 neurons=4 weight-bound=2")
            .solve()
            .result();

    double entropy = DoubleStream.of(1 / 8.0, 2 / 8.0, 5 / 8.0).map(p -> -p * Math.log(p)).sum();
    assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
    assertThat(result.objective()).isCloseTo(entropy, within(1e-6));
    assertThat(result.lowerBound().orElseThrow()).isBetween(entropy - 1e-3, entropy);
  }

  @ParameterizedTest
  @CsvSource({
    "weights=w, 0.5",
    "class-weights=balanced ignore=w, 0.5",
    "class-weights=yes=9 ignore=w, 0.75",
    "ignore=w, 0.25"
  })
  void weightsMoveTheProbabilityAsRepeatedRowsWould(String options, double expected) {
    Path data =
        Run.file(
            folder, "x,w,y", "0,1,no", "0,1,no", "0,1,no", "0,3,yes", "1,1,no", "1,1,no", "1,1,no",
            "1,3,yes");

    Run<Neuron> run = Networks.of(data, "target=y loss=logistic neurons=4 " + options).solve();

    assertThat((Double) Networks.predict(run.model, data, run.warnings).get(1).get(1))
        .isCloseTo(expected, within(1e-3));
  }

  @Test
  void aWeightedRegressionPredictsWeightedMeans() {
    Path data = Run.file(folder, "x,w,y", "0,1,0", "0,3,4", "1,4,10", "1,1,20", "1,0,1e9");

    Run<Neuron> run = Networks.of(data, "target=y weights=w neurons=4").solve();

    assertThat(Networks.predictions(run, Run.file(folder, "x", "0", "1")))
        .containsExactly(new double[] {3, 12}, within(1e-2));
    assertThat(run.details.document("training").number("rmse"))
        .isCloseTo(Math.sqrt((9 + 3 + 16 + 64) / 9.0), within(1e-4));
    assertThat(run.summary.get("Training error")).contains("4 weighted rows");
  }

  private Path rings(int rows, long seed) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>(List.of("id,a,b,y"));
    for (int row = 0; row < rows; row++) {
      double[] x = Fixtures.gaussian(2, random);
      double radius = Ball.norm(x);
      lines.add(
          "00" + row + "," + x[0] + "," + x[1] + "," + (radius < 0.9 ? 10 : radius < 1.5 ? 5 : 20));
    }
    return Run.file(folder, lines.toArray(String[]::new));
  }
}
