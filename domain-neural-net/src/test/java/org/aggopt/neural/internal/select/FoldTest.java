package org.aggopt.neural.internal.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.features.TableOptions;
import org.aggopt.api.plugin.Request;
import org.aggopt.io.FileInputs;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Scaling;
import org.aggopt.neural.internal.model.TrainTestData;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldTest {
  @Test
  void gapsAreFilledWithoutTheRowsHeldOut(@TempDir Path folder) {
    Path file =
        Run.file(folder, "x,y", "1,1", "2,2", "4,3", "8,4", "16,5", ",6", ",7", ",8", ",9", ",10");
    Request request =
        Request.builder(new FileInputs())
            .argument("data", file)
            .argument("target", "y")
            .argument("missing", "impute")
            .build();
    TrainTestData tables =
        TrainTestData.of(
            TableOptions.read(request, false), Optional.empty(), Loss.SQUARED, "", w -> {});
    Scaling scaling = tables.features().scalings().get(0);

    for (Fold fold : Fold.of(tables, 4, 0)) {
      double held = scaling.restore(fold.validation().samples().get(0, 0));
      assertThat(scaling.restore(fold.validation().samples().get(1, 0)))
          .isCloseTo((31 - held) / 4, within(1e-12));
    }
  }

  @Test
  void aFoldCountsAsMuchAsItsRowsWeigh(@TempDir Path folder) {
    Path file = Run.file(folder, "x,y,w", "1,1,96", "2,2,1", "4,3,1", "8,4,1", "16,5,1");
    Request request =
        Request.builder(new FileInputs())
            .argument("data", file)
            .argument("target", "y")
            .argument("weights", "w")
            .build();
    TrainTestData tables =
        TrainTestData.of(
            TableOptions.read(request, false), Optional.empty(), Loss.HUBER, "", w -> {});
    assertThat(tables.target().scaling().centre()).isEqualTo(1);
    assertThat(Fold.of(tables, 5, 0).stream().mapToDouble(Fold::heldOut).sorted().toArray())
        .containsExactly(new double[] {0.01, 0.01, 0.01, 0.01, 0.96}, within(1e-12));
  }

  @Test
  void everyPartGetsItsShareOfEachClass() {
    double[] labels = IntStream.range(0, 100).mapToDouble(row -> row % 10 == 0 ? 1 : -1).toArray();
    int[] parts = Fold.parts(labels, 1);
    assertThat(IntStream.range(0, 10).map(k -> parts[10 * k]).sorted().toArray())
        .containsExactly(0, 0, 1, 1, 2, 2, 3, 3, 4, 4);
  }
}
