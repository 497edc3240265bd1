package org.aggopt.neural.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Random;
import org.aggopt.api.problem.Exactness;
import org.aggopt.neural.Fixtures;
import org.aggopt.neural.internal.model.Activation;
import org.aggopt.neural.internal.model.Ball;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OracleTest {
  /** Inputs are rounded in half of the cases, so that rows tie. */
  @Test
  void noNeuronOnADenseCircleBeatsTheKinkScan() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      boolean tied = seed % 2 == 0;
      double shift = seed % 3;
      Samples samples =
          new Samples(
              1 + seed % 25,
              1,
              (row, k) ->
                  shift + (tied ? Math.rint(random.nextGaussian()) : 3 * random.nextGaussian()));
      Trainer trainer = Fixtures.trainer(1, Activation.RELU, Loss.SQUARED);
      NeuronSpace space = trainer.space(samples, 2);
      double[] price = Fixtures.gaussian(samples.rows(), random);
      NeuronFamily family = trainer.family(space);
      Neuron best = family.bestResponse(price);
      assertThat(family.exactness()).isEqualTo(Exactness.EXACT);
      Fixtures.assertFeasible(space, best);
      double grid = gridMinimum(space, price, 1, 4000);
      assertThat(Fixtures.value(space, best, price)).isBetween(grid - 0.05, grid + 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void localSearchMatchesADenseGridInTwoDimensions(Activation activation) {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      NeuronSpace space =
          Fixtures.trainer(1, activation, Loss.SQUARED).space(Fixtures.samples(30, 1, random), 2);
      double[] price = Fixtures.gaussian(30, random);
      LocalSearch search = new LocalSearch(space, seed, Fixtures.ONE_THREAD);
      Neuron best = search.bestResponse(price);
      Fixtures.assertFeasible(space, best);
      assertThat(search.bestResponse(price)).isEqualTo(best);
      assertThat(Fixtures.value(space, best, price))
          .isLessThan(0.999 * gridMinimum(space, price, 20, 360));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theDictionaryGivesItsCheapestEntry(Activation activation) {
    Random random = new Random(4);
    Samples samples = Fixtures.samples(40, 3, random);
    for (int size : new int[] {1, 7, 128, 300}) {
      Trainer trainer = Fixtures.trainer(1, activation, Loss.SQUARED).withDictionary(size, samples);
      NeuronSpace space = trainer.space(samples, 2);
      for (int trial = 0; trial < 10; trial++) {
        double[] price = Fixtures.gaussian(40, random);
        double least =
            trainer.dictionary().stream()
                .mapToDouble(
                    entry -> -Math.abs(Fixtures.value(space, Fixtures.neuron(2, entry), price)))
                .min()
                .orElseThrow();
        assertThat(Fixtures.value(space, trainer.family(space).bestResponse(price), price))
            .isCloseTo(least, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void rangesHoldTheNeuronAimedAtEachRowAndNoMore(Activation activation) {
    Samples samples = Fixtures.samples(20, 2, new Random(2));
    NeuronSpace space = Fixtures.trainer(1, activation, Loss.SQUARED).space(samples, 3);
    for (int row = 0; row < samples.rows(); row++) {
      double[] along = {samples.get(row, 0), samples.get(row, 1), samples.get(row, 2)};
      Neuron aimed =
          Fixtures.neuron(3, Ball.scaled(space.inputs().radius() / Ball.norm(along), along));
      double output = Fixtures.output(space, aimed, row);
      assertThat(space.reach()[row]).isBetween(output, output + 1e-9);
    }
  }

  /** For given input weights the cheapest output weights oppose the correlation, at full norm. */
  @Test
  void withSeveralOutputsTheBestNeuronHasTheLongestCorrelation() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Samples samples = Fixtures.samples(30, 1, random);
      double[] price = Fixtures.gaussian(90, random);
      Trainer free = Fixtures.trainer(1, 3, Activation.RELU, Loss.LOGISTIC);
      Trainer listed = free.withDictionary(200, samples);
      NeuronSpace space = free.space(samples, 2);
      double least =
          listed.dictionary().stream()
              .mapToDouble(w -> -2 * correlation(space, w, price))
              .min()
              .orElseThrow();

      Neuron exact = listed.family(space).bestResponse(price);
      Neuron sought = free.family(space).bestResponse(price);

      Fixtures.assertFeasible(space, exact);
      Fixtures.assertFeasible(space, sought);
      assertThat(Fixtures.value(space, exact, price)).isCloseTo(least, within(1e-11));
      assertThat(Fixtures.value(space, sought, price)).isLessThan(0.999 * least);
      assertThat(free.family(space).exactness()).isEqualTo(Exactness.HEURISTIC);
    }
  }

  private static double correlation(NeuronSpace space, double[] weights, double[] price) {
    double[] sums = new double[3];
    for (int j = 0; j < price.length; j++) {
      sums[j % 3] += price[j] * Fixtures.hidden(space, Fixtures.neuron(0, weights), j / 3);
    }
    return Ball.norm(sums);
  }

  @Test
  void theCodecReadsWhatItWrote() throws IOException {
    Neuron neuron = Neuron.of(new double[] {-0.1, 2, 3}, new double[] {Math.PI, -1e-300}, 0.3);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new NeuronCodec(3, 3).write(0, neuron, new DataOutputStream(bytes));
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    assertThat(new NeuronCodec(3, 3).read(0, in)).isEqualTo(neuron);
    assertThat(in.available()).isZero();
  }

  private static double gridMinimum(NeuronSpace space, double[] price, int rings, int angles) {
    double least = 0;
    for (int ring = 1; ring <= rings; ring++) {
      double radius = space.inputs().radius() * ring / rings;
      for (int k = 0; k < angles; k++) {
        double angle = 2 * Math.PI * k / angles;
        Neuron neuron =
            Fixtures.neuron(
                space.bound(), new double[] {radius * Math.cos(angle), radius * Math.sin(angle)});
        least = Math.min(least, -Math.abs(Fixtures.value(space, neuron, price)));
      }
    }
    return least;
  }
}
