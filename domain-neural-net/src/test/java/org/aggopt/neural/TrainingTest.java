package org.aggopt.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.neural.internal.model.Activation;
import org.aggopt.neural.internal.model.Layer;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Samples;
import org.aggopt.neural.internal.model.Scaling;
import org.aggopt.neural.internal.train.Effort;
import org.aggopt.neural.internal.train.NeuronSpace;
import org.aggopt.neural.internal.train.Trainer;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrainingTest {
  private static final Settings ONE_THREAD = Settings.builder().threads(1).build();

  @ParameterizedTest
  @EnumSource
  void aSmallTeacherIsRecoveredOnNewRows(Activation activation) {
    Random random = new Random(3);
    Trainer trainer = Fixtures.trainer(12, activation, Loss.SQUARED);
    Samples samples = Fixtures.samples(200, 3, random);
    NeuronSpace space = trainer.space(samples, 4);
    List<Neuron> teacher =
        DoubleStream.of(3, -3, 3)
            .mapToObj(c -> Fixtures.neuron(c, space.randomWeights(random)))
            .toList();
    Observations rows = Fixtures.rows(samples, outputs(teacher, samples, activation));
    Result<Neuron> result =
        Aggopt.solve(
            trainer.problem(rows, 4, trainer.silent(samples), new Effort(0, 1000)),
            Settings.builder().threads(1).iterations(30).build());
    result.decisions().forEach(neuron -> Fixtures.assertFeasible(space, neuron));
    assertThat(result.boundKind()).isNotEqualTo(BoundKind.CERTIFIED);
    Samples fresh = Fixtures.samples(200, 3, random);
    double[] truth = outputs(teacher, fresh, activation);
    assertThat(Fixtures.rmse(truth, outputs(result.decisions(), fresh, activation)))
        .isLessThan(0.02 * Scaling.of(truth, rows.weights()).spread());
  }

  /** With one entry the network is a constant of at most 2 · bound, so the optimum is known. */
  @Test
  void aDictionaryOfOneReachesAndCertifiesTheKnownOptimum() {
    Samples samples = Fixtures.samples(2, 2, new Random(0));
    Trainer trainer = Fixtures.trainer(3, Activation.RELU, Loss.SQUARED).withDictionary(1, samples);
    Observations rows = Fixtures.rows(samples, new double[] {2, 4});
    for (double bound : new double[] {0.5, 5}) {
      Result<Neuron> result =
          Aggopt.solve(
              trainer.problem(rows, bound, trainer.silent(samples), new Effort(0, 200)),
              ONE_THREAD);
      double optimum = 1 + Math.pow(Math.max(0, 3 - 2 * bound), 2);
      assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
      assertThat(result.objective()).isCloseTo(optimum, within(1e-6));
      assertThat(result.lowerBound().orElseThrow()).isBetween(optimum - 1e-6, optimum);
      assertThat(result.boundNote()).endsWith("The weight bound is " + Prose.number(bound) + ".");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCertifiedBoundIsCloseAndHoldsForAWiderNetwork(Loss loss) {
    Random random = new Random(5);
    for (int features = 1; features <= 2; features++) {
      Samples samples = Fixtures.samples(60, features, random);
      Observations rows =
          Fixtures.rows(
              samples,
              IntStream.range(0, 60)
                  .mapToDouble(row -> Math.signum(Math.cos(2 * samples.get(row, 0))))
                  .toArray());
      List<Result<Neuron>> results = new ArrayList<>();
      for (int neurons : new int[] {5, 100}) {
        Trainer free = Fixtures.trainer(neurons, Activation.RELU, loss);
        Trainer trainer = features == 1 ? free : free.withDictionary(50, samples);
        Result<Neuron> result =
            Aggopt.solve(
                trainer.problem(rows, 3, trainer.silent(samples), new Effort(0, 500)), ONE_THREAD);
        assertThat(result.boundKind()).isEqualTo(BoundKind.CERTIFIED);
        assertThat(result.decisions())
            .allMatch(
                neuron ->
                    trainer.dictionary().isEmpty()
                        || trainer.dictionary().stream()
                            .anyMatch(entry -> Arrays.equals(entry, neuron.weights())));
        results.add(result);
      }
      assertThat(results.get(0).lowerBound().orElseThrow())
          .isLessThanOrEqualTo(results.get(1).objective());
      assertThat(results.get(1).relativeGap().orElseThrow()).isLessThan(0.02);
    }
  }

  @Test
  void validationChoosesASmallBoundForNoiseAndALargeOneForACleanSignal(@TempDir Path folder)
      throws IOException {
    Random random = new Random(6);
    StringBuilder table = new StringBuilder("a,b,noise,signal\n");
    for (int row = 0; row < 150; row++) {
      double[] x = Fixtures.gaussian(3, random);
      table.append(x[0] + "," + x[1] + "," + x[2] + "," + Math.sin(2 * x[0]) * x[1] + "\n");
    }
    Path data = Files.writeString(folder.resolve("data.csv"), table);
    Settings brief = Settings.builder().threads(1).iterations(5).build();
    assertThat(
            Networks.of(data, "target=noise ignore=signal neurons=16")
                .solve(brief)
                .details
                .number("weightBound"))
        .isLessThan(1);
    assertThat(
            Networks.of(data, "target=signal ignore=noise neurons=16")
                .solve(brief)
                .details
                .number("weightBound"))
        .isGreaterThan(10);
  }

  @Test
  void aNetworkHasNoBoundUnlessAnEstimateSaysSomething() {
    Path data = Networks.example("train.csv");
    String options = "target=energy_kwh ignore=id,complaint neurons=8 weight-bound=";

    Result<Neuron> usual = Networks.of(data, options + 0.5).solve().result();
    Result<Neuron> rounds = Networks.of(data, options + 0.5).solve(Networks.BRIEF).result();
    Result<Neuron> loose = Networks.of(data, options + 100).solve(Networks.BRIEF).result();

    for (Result<Neuron> result : List.of(usual, loose)) {
      assertThat(result.boundKind()).isEqualTo(BoundKind.NONE);
      assertThat(result.relativeGap()).isEmpty();
      assertThat(result.boundNote()).contains("no certificate");
    }
    assertThat(rounds.boundKind()).isEqualTo(BoundKind.ESTIMATE);
    assertThat(rounds.lowerBound().orElseThrow()).isBetween(0.1, usual.objective());
  }

  @Test
  void stochasticDescentAloneLearnsManyRowsDownToTheirNoise() {
    Random random = new Random(8);
    Samples samples = Fixtures.samples(5000, 3, random);
    double[] truth =
        IntStream.range(0, 5000)
            .mapToDouble(r -> Math.abs(samples.get(r, 0) - samples.get(r, 1)))
            .toArray();
    double[] noisy = Arrays.stream(truth).map(y -> y + 0.3 * random.nextGaussian()).toArray();
    Trainer trainer = Fixtures.trainer(16, Activation.RELU, Loss.SQUARED);

    Result<Neuron> result =
        Aggopt.solve(
            trainer.problem(
                Fixtures.rows(samples, noisy), 10, trainer.silent(samples), new Effort(100_000, 0)),
            ONE_THREAD);

    result.decisions().forEach(n -> Fixtures.assertFeasible(trainer.space(samples, 10), n));
    assertThat(Fixtures.rmse(truth, result.aggregate())).isLessThan(0.05);
  }

  @Test
  void aTimeLimitThatDoesNotBindChangesNoWeight() {
    Run<Neuron> run =
        Networks.of(
            Networks.example("train.csv"), "target=complaint loss=logistic ignore=id neurons=4");
    List<Neuron> free = run.solve().result().decisions();

    run.solve(Settings.builder().threads(1).timeLimit(Duration.ofDays(1)).build());

    assertThat(run.result().decisions()).isEqualTo(free);
  }

  /**
   * Release 0.1.0 wrote the sample after two rounds, at a bound that today's search never tries.
   */
  @Test
  void aCheckpointOfVersionOneResumesAtItsOwnBound() {
    String hash = "57725c8eb919aa467690fc5cd116b8b54081c3c6c34c6f4b901bb1fd95f97106";
    Settings resuming =
        Settings.builder()
            .threads(1)
            .resume(Path.of("src/test/resources/checkpoint-1.bin"))
            .instanceKey("neural-net --data=" + hash + " --neurons=3 --target=y " + hash)
            .build();

    Run<Neuron> run =
        Networks.of(Path.of("src/test/resources/checkpoint-1.csv"), "target=y neurons=3")
            .solve(resuming);

    assertThat(run.details.number("weightBound")).isBetween(8.54296875, 8.544);
    assertThat(run.result().trace().get(0).objective()).isLessThan(0.05);
    assertThat(run.result().objective()).isLessThan(0.01);
  }

  @Test
  void threadsChangeNoWeight() {
    String options = "target=energy_kwh ignore=id,complaint neurons=8";
    Function<Integer, List<Neuron>> trained =
        threads ->
            Networks.of(Networks.example("train.csv"), options)
                .solve(Settings.builder().threads(threads).iterations(5).build())
                .result()
                .decisions();
    assertThat(trained.apply(3)).isEqualTo(trained.apply(1));
  }

  @Test
  void aRunThatIsStoppedAtOnceStillGivesAModelAndSaysWhy() {
    Run<Neuron> run =
        Networks.of(Networks.example("train.csv"), "target=energy_kwh ignore=id,complaint")
            .solve(Settings.builder().threads(1).timeLimit(Duration.ofNanos(1)).build());
    assertThat(run.warnings).anyMatch(warning -> warning.contains("cut short"));
    assertThat(Networks.predictions(run, Networks.example("test.csv"))).hasSize(100);
  }

  private static double[] outputs(List<Neuron> network, Samples samples, Activation activation) {
    return Layer.mean(network, samples, activation, Fixtures.ONE_THREAD);
  }
}
