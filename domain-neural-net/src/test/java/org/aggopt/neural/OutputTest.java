package org.aggopt.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.text.Prose;
import org.aggopt.io.CsvRows;
import org.aggopt.io.FileInputs;
import org.aggopt.io.Json;
import org.aggopt.neural.internal.model.Ball;
import org.aggopt.neural.internal.model.Model;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.solvers.Algorithm;
import org.aggopt.solvers.Settings;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
  private static final Path TRAIN = Networks.example("train.csv");
  private static final Path TEST = Networks.example("test.csv");
  private static final String ENERGY = "target=energy_kwh ignore=id,complaint weight-bound=10";
  private static final Settings BRIEF = Settings.builder().threads(1).iterations(10).build();
  private static final Run<Neuron> TRAINED =
      Networks.of(TRAIN, ENERGY + " neurons=20 test=" + TEST).solve(BRIEF);

  @TempDir Path folder;

  @Test
  void aSavedModelPredictsExactlyAsTheOneInMemory() throws IOException {
    Path file = folder.resolve("model.json");
    try (Writer out = Files.newBufferedWriter(file)) {
      Json.write(TRAINED.model, out);
    }
    Model saved = Model.from(Json.read(file));
    assertThat(saved.neurons()).isEqualTo(TRAINED.result().decisions());
    assertThat(Networks.predict(Json.read(file), TEST, new ArrayList<>()))
        .isEqualTo(Networks.predict(TRAINED.model, TEST, new ArrayList<>()));
    assertThat(Networks.predictions(TRAINED, TRAIN))
        .containsExactly(
            Arrays.stream(TRAINED.result().aggregate())
                .map(saved.target().scaling()::restore)
                .toArray(),
            within(1e-10));
  }

  /**
   * The sample is 10 + 2 · mean(3 relu(z + 0.5), −relu(i − z)), with z = (size − 1)/2 and i = ±1.
   */
  @Test
  void aModelOfFormatOneStillPredicts() throws IOException {
    Document model = Json.read(Path.of("src/test/resources/model-1.json"));
    Path data = Files.writeString(folder.resolve("new.csv"), "kind,size\na,5\nb,-3\n");
    assertThat(Networks.predict(model, data, new ArrayList<>()))
        .containsExactly(List.of("prediction"), List.of(17.5), List.of(7.0));
    assertThatThrownBy(() -> Model.from(model.put("activation", "swish")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("activation");
    assertThatThrownBy(() -> Model.from(model.put("formatVersion", 3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("upgrade");
  }

  @Test
  void theTestErrorIsThatOfThePredictionsAndFarBelowALinearModels() {
    double[] actual = new FileInputs().table(TEST).column("energy_kwh").numbers();
    double error = Fixtures.rmse(actual, Networks.predictions(TRAINED, TEST));
    Document test = TRAINED.details.document("test");
    assertThat(test.number("rmse"))
        .isCloseTo(error, within(1e-10))
        .isLessThan(test.document("linearModel").number("rmse") / 3);
    assertThat(TRAINED.summary.get("Test error")).contains(Prose.number(error), "linear model");
    assertThat(TRAINED.charts)
        .extracting(Chart::title)
        .containsExactly("Predicted against actual", "Residuals");
    assertThat(TRAINED.charts.get(0).traces().get(1).x()).containsExactly(actual, within(1e-10));
  }

  @Test
  void theSolutionTableIsTheNetworkInTheDatasOwnUnits() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("new.csv"), "outdoor_c,wind_m_s,area_m2,heating\n-3,5,120,gas\n");
    double[] row = {1, -3, 5, 120, 1, 0, 0};
    double sum = (Double) TRAINED.rows("solution.csv").get(0).get(1);
    for (List<Object> cells : TRAINED.rows("solution.csv").subList(1, 21)) {
      double z =
          IntStream.range(0, row.length).mapToDouble(k -> row[k] * (Double) cells.get(k + 2)).sum();
      sum += (Double) cells.get(1) * Math.max(0, z);
    }
    assertThat(Networks.predictions(TRAINED, data)[0]).isCloseTo(sum, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 33})
  void aWarmStartKeepsTheFunctionAtTheSameOrAGreaterWidth(int neurons) throws IOException {
    Instance<Neuron> next =
        Networks.of(TRAIN, ENERGY + " weight-bound=20 neurons=" + neurons).load();
    double[] aggregate = new double[300];
    for (Neuron neuron : warmStart(next)) {
      next.problem().oracle().contribute(0, neuron, Contribution.into(aggregate, 1.0 / neurons));
    }
    assertThat(aggregate).containsExactly(TRAINED.result().aggregate(), within(1e-9));
  }

  @Test
  void aWarmStartFitsFewerNeuronsFeaturesAndATighterBound() throws IOException {
    List<Neuron> start =
        warmStart(Networks.of(TRAIN, ENERGY + " ignore=heating weight-bound=0.5 neurons=4").load());
    assertThat(start)
        .hasSize(4)
        .allMatch(
            neuron ->
                neuron.strength() <= 0.5
                    && Ball.norm(neuron.weights()) <= 1
                    && neuron.inputWeights().length == 3);
  }

  @Test
  void labelsStayTextAndComeWithTheProbabilityOfTheSecond() {
    Run<Neuron> run =
        Networks.of(
                TRAIN,
                "target=complaint ignore=id,energy_kwh loss=logistic weight-bound=10 neurons=10 test="
                    + TEST)
            .solve(BRIEF);
    List<List<Object>> rows = Networks.predict(run.model, TEST, new ArrayList<>());
    assertThat(rows.get(0)).containsExactly("prediction", "probability", "score");
    assertThat(rows.subList(1, 101))
        .allMatch(row -> row.get(0).equals((Double) row.get(1) > 0.5 ? "yes" : "no"));
    Column actual = new FileInputs().table(TEST).column("complaint");
    long right =
        IntStream.range(0, 100)
            .filter(row -> rows.get(row + 1).get(0).equals(actual.text(row)))
            .count();
    assertThat(run.details.document("test").number("accuracy"))
        .isCloseTo(right / 100.0, within(1e-12))
        .isGreaterThan(0.8);
  }

  /** Both rows are ±1 once standardised, so a neuron's output spans 2 · 3 · √(1 + 2²). */
  @Test
  void thePapersMethodReportsThePapersGapBound() throws IOException {
    Path data = Files.writeString(folder.resolve("two.csv"), "x,y\n0,1\n4,3\n");
    Run<Neuron> run =
        Networks.of(data, "target=y weight-bound=3 neurons=50")
            .solve(Settings.builder().algorithm(Algorithm.SFW).threads(1).build());
    assertThat(run.details.number("widthGapBound"))
        .isCloseTo(2 * 2 * 180 / (2.0 * 50 * 50), within(1e-9));
    assertThat(run.summary.get("Gap bound")).contains("0.144");
    assertThat(run.result().objective()).isLessThan(0.144);
  }

  private List<Neuron> warmStart(Instance<Neuron> next) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("solution.csv"))) {
      CsvRows rows = new CsvRows(out);
      rows.add(TRAINED.header("solution.csv").toArray());
      TRAINED.rows("solution.csv").forEach(cells -> rows.add(cells.toArray()));
    }
    return next.warmStart(folder, new FileInputs()).orElseThrow();
  }
}
