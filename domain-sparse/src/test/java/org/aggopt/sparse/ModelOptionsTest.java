package org.aggopt.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Document;
import org.aggopt.api.result.Status;
import org.aggopt.io.FileInputs;
import org.aggopt.io.Json;
import org.aggopt.solvers.Settings;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logistic loss, weights, groups, criteria and test files, as a user gives them. */
class ModelOptionsTest {
  private static final Path SALES = Run.EXAMPLES.resolve("houses/sales.csv");

  /** The odds of 10 against 5 are 1 to 3 where x is 0, and 2 to 1 where it is 1. */
  private static final String ODDS = "x,y;0,5;0,5;0,5;0,10;1,5;1,10;1,10";

  @TempDir Path folder;

  @Test
  void aLogisticFitGivesTheLogOddsOfTheLaterClass() {
    Run<Double> run =
        Runs.solve("--data %s --target y --loss logistic --max-nonzeros 1", file(ODDS));

    assertThat(Runs.solution(run).get("(intercept)")).isCloseTo(Math.log(1.0 / 3), within(1e-9));
    assertThat(Runs.solution(run).get("x")).isCloseTo(Math.log(6), within(1e-9));
    assertThat(run.details.number("accuracy")).isCloseTo(5.0 / 7, within(1e-12));
    assertThat(run.result().status()).isEqualTo(Status.OPTIMAL);
    assertThat(run.warnings).isEmpty();
    assertThat(run.charts).extracting(Chart::title).containsExactly("ROC curve", "Calibration");
    for (Document model :
        List.of(run.model, Json.read(Path.of("src/test/resources/model-v2.json")))) {
      List<List<Object>> rows = predict(model, "x;1;0");
      assertThat(rows).extracting(row -> row.get(0)).containsExactly("prediction", "10", "5");
      assertThat((Double) rows.get(1).get(1)).isCloseTo(2.0 / 3, within(1e-9));
    }
  }

  @Test
  void aMatrixTakesItsTwoValuesAsClasses() {
    Run<Double> run =
        Runs.solve(
            "--matrix %s --target %s --loss logistic --penalty 0",
            file("x;0;0;0;0;1;1;1"), file("y;5;5;5;10;5;10;10"));

    assertThat(Runs.solution(run).get("x")).isCloseTo(Math.log(6), within(1e-9));
    assertThat(run.model.list("classes", String.class)).containsExactly("5", "10");
  }

  @Test
  void balancedClassesMoveOnlyTheInterceptOfASaturatedModel() {
    Run<Double> run =
        Runs.solve(
            "--data %s --target y --loss logistic --penalty 0 --class-weights balanced",
            file(ODDS));

    assertThat(Runs.solution(run).get("(intercept)")).isCloseTo(Math.log(4.0 / 9), within(1e-9));
    assertThat(Runs.solution(run).get("x")).isCloseTo(Math.log(6), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y;1,a;2,a;3,b;4,b          | 4 of the 4 | 0
          x,y;0,a;0,b;1,b;1,b;1,b      | 3 of the 5 | 1.3862943611198906
          x,y;1,a;2,a;2,b;3,b;9,b;-1,a | 4 of the 6 | 1.3862943611198906
          """)
  void separableClassesGetFiniteCoefficientsAndAWarning(String lines, String rows, double least) {
    String options = "--data %s --target y --loss logistic --max-nonzeros 1";
    Run<Double> run = Runs.of(options, file(lines)).solve(Settings.builder().prove(true).build());

    assertThat(Runs.solution(run).get("x")).isBetween(10.0, 200.0);
    assertThat(run.warnings).singleElement().asString().contains("separable", rows, "--ridge");
    assertThat(run.result().objective()).isCloseTo(least, within(1e-9));
    assertThat(run.result().lowerBound().orElseThrow()).isBetween(least - 1e-9, least);
    assertThat(Runs.solve(options + " --ridge 1e-3", file(lines)).warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "logistic"})
  void aWholeWeightCountsAsRepeatedRows(String loss) {
    String options =
        "--data %s --target y --max-nonzeros 1 --ridge 0.3 --standardize --loss " + loss;
    Path weighted = file("a,b,w,y;1,7,2,0;2,3,1,1;4,4,3,0;3,9,1,1;8,8,0,1");
    Path repeated = file("a,b,y;1,7,0;1,7,0;2,3,1;4,4,0;4,4,0;4,4,0;3,9,1");

    Map<String, Double> solution = Runs.solution(Runs.solve(options + " --weights w", weighted));

    assertThat(solution).hasSize(2);
    Runs.solution(Runs.solve(options, repeated))
        .forEach((name, value) -> assertThat(solution.get(name)).isCloseTo(value, within(1e-9)));
  }

  /** With x = ±3, the standardised column is ±1, and ½·4(1 − s)² + s² is least at s = 2/3. */
  @Test
  void aStandardisedRidgeReportsCoefficientsInTheDatasUnits() {
    Run<Double> run =
        Runs.solve(
            "--data %s --target y --penalty 0 --ridge 1 --standardize",
            file("x,y;3,1;3,1;-3,-1;-3,-1"));

    assertThat(Runs.solution(run).get("x")).isCloseTo(2.0 / 9, within(1e-12));
  }

  @Test
  void aTextColumnAsAGroupCountsOnceAndHasAReference() {
    Path table = file("side,a,y;E,1,1;N,2,5;W,3,9;E,4,1;N,1,5;W,2,9.5");

    Run<Double> run = Runs.solve("--data %s --target y --max-nonzeros 1 --group-categories", table);

    assertThat(Runs.solution(run).keySet()).containsExactly("(intercept)", "side=N", "side=W");
    assertThat(Runs.solution(run).get("side=W")).isCloseTo(8.25, within(1e-9));
    assertThat(run.details.number("size")).isEqualTo(1);
    assertThat(run.result().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aGroupOfAFileEntersWholeAndKeptFeaturesStartThePath() {
    Path groups = file("feature,group;area,size;age,size");

    Run<Double> run =
        Runs.solve(
            "--data %s --target price --groups %s --keep garden --path-max 2 --folds 2",
            SALES, groups);

    assertThat(run.column("path.csv", 0)).containsExactly(1, 2);
    assertThat(run.column("path.csv", 6)).containsExactly("garden=yes", "area; age; garden=yes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"aic", "bic"})
  void anInformationCriterionChoosesItsLeastValue(String criterion) {
    Run<Double> run =
        Runs.solve(
            "--data %s --target price --test %s --search-effort 0 --criterion " + criterion,
            SALES,
            SALES);

    double charge = criterion.equals("aic") ? 2 : Math.log(150);
    int column = run.header("path.csv").indexOf(criterion);
    for (List<Object> row : run.rows("path.csv")) {
      double rss = (Double) row.get(2);
      double expected = 150 * Math.log(rss / 150) + charge * ((Integer) row.get(0) + 1);
      assertThat((Double) row.get(column)).isCloseTo(expected, within(1e-9));
      assertThat((Double) row.get(row.size() - 1)).isCloseTo(rss / 150, within(1e-9 * rss));
      assertThat(row.get(5)).isEqualTo((Double) row.get(column) <= run.details.number(criterion));
    }
  }

  @Test
  void aTestFileIsScoredWithTheTrainingEncoding() {
    Run<Double> run =
        Runs.solve(
            "--data %s --target y --penalty 0 --test %s",
            file("x,y;1,2;2,4;3,6"), file("y,x;9,4;1,"));

    assertThat(run.details.document("test").number("rmse")).isCloseTo(Math.sqrt(5), within(1e-12));
  }

  /** The rows are left out one at a time, and each time the gap takes the mean of the others. */
  @Test
  void aFoldImputesFromItsOwnRows() {
    double[] x = {1, 2, 7, 12, Double.NaN};
    double[] y = {1, 3, 6, 13, 9};
    double squares = 0;
    for (int out = 0; out < 5; out++) {
      int held = out;
      int[] rows = IntStream.range(0, 5).filter(row -> row != held).toArray();
      double meanX =
          Arrays.stream(rows).filter(r -> r < 4).mapToDouble(r -> x[r]).average().orElseThrow();
      double meanY = Arrays.stream(rows).mapToDouble(r -> y[r]).average().orElseThrow();
      double[] centred =
          Arrays.stream(x).map(value -> Double.isNaN(value) ? 0 : value - meanX).toArray();
      double slope =
          Arrays.stream(rows).mapToDouble(r -> centred[r] * y[r]).sum()
              / Arrays.stream(rows).mapToDouble(r -> centred[r] * centred[r]).sum();
      squares += Math.pow(y[held] - meanY - slope * centred[held], 2);
    }

    Run<Double> run =
        Runs.solve(
            "--data %s --target y --missing impute --folds 5", file("x,y;1,1;2,3;7,6;12,13;,9"));

    assertThat((Double) run.column("path.csv", 3).get(1)).isCloseTo(squares / 5, within(1e-9));
  }

  /** Each fold trains on one row of each class, and so predicts ½ with no feature. */
  @Test
  void foldsKeepTheSharesOfTheClasses() {
    for (long seed = 0; seed < 6; seed++) {
      Run<Double> run =
          Runs.of("--data %s --target y --loss logistic --folds 2", file("x,y;1,a;3,a;2,b;4,b"))
              .solve(Settings.builder().seed(seed).threads(1).build());

      assertThat(run.header("path.csv")).contains("deviance", "cv_log_loss");
      assertThat((Double) run.column("path.csv", 3).get(0)).isCloseTo(Math.log(2), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --target a --loss logistic             | a,b            | needs two classes
          --target y --loss logistic             | a,b            | "no" has 1
          --target a --keep gone                 | a,b            | gone
          --target a --keep b,y --max-nonzeros 1 | a,b            | already counts as 2
          --target a --criterion aic --folds 2   | a,b            | do not go together
          --target a --groups %s  | feature,group;b,g;y,g;b,h     | already in the group
          --target a --groups %s  | feature,group;b,g;y,          | the group is blank
          --target a --groups %s  | feature,group;b,g;y,G         | spells the group "g"
          --target a --groups %s  | feature,group;z,g             | "z" is no feature
          """)
  void badOptionsAreExplained(String options, String other, String message) {
    Path table = file("a,b,y;1,5,no;2,3,yes;4,8,yes");

    assertThatThrownBy(() -> Runs.solve("--data %s " + options, table, file(other)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private List<List<Object>> predict(Document model, String lines) {
    List<List<Object>> rows = new ArrayList<>();
    new SparseDomain()
        .predictor()
        .orElseThrow()
        .predict(
            model,
            file(lines),
            List.of(),
            new FileInputs(),
            row -> rows.add(List.of(row)),
            w -> {});
    return rows;
  }

  private Path file(String lines) {
    return Run.file(folder, lines.split(";"));
  }
}
