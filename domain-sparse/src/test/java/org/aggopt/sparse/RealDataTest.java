package org.aggopt.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the exhaustive search of R's leaps, and against L0Learn with swaps. */
class RealDataTest {
  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(RealData.FOLDER));
  }

  @ParameterizedTest
  @CsvSource({
    "diabetes10, diabetes.data, Y",
    "hitters, Hitters.csv, Salary",
    "diabetes64, diabetes64.csv, y"
  })
  void tablesReachTheExactOptimum(String name, String file, String target) {
    assertExact(name, "--data %s --target " + target, RealData.FOLDER.resolve(file));
  }

  @Test
  void aMatrixReachesTheExactOptimum() {
    assertExact(
        "bbsparse_K3",
        "--matrix %s --target %s --no-intercept",
        RealData.FOLDER.resolve("bbsparse_H.dat"),
        RealData.FOLDER.resolve("bbsparse_y.dat"));
  }

  @Test
  void riboflavinIsFittedBetterThanByL0Learn() {
    Run<Double> run =
        Runs.solve(
            "--data %s --target y --folds 0 --path-max 10",
            RealData.FOLDER.resolve("riboflavin.csv.gz"));

    Map.of(4, 9.7078284, 7, 4.8261853, 8, 4.2141314, 10, 3.538106)
        .forEach(
            (size, rss) ->
                assertThat((Double) run.rows("path.csv").get(size).get(2)).isLessThan(rss));
  }

  /** Solves every fourth size alone, since each takes a whole run. */
  private static void assertExact(String name, String options, Path... files) {
    for (Map.Entry<Integer, Double> known : RealData.leastRss(name).entrySet()) {
      if (known.getKey() % 4 != 3) {
        continue;
      }
      double rss = known.getValue();
      Run<Double> run = Runs.solve(options + " --max-nonzeros " + known.getKey(), files);
      assertThat(2 * run.result().objective()).isCloseTo(rss, within(1e-9 * rss));
      assertThat(2 * run.result().lowerBound().orElseThrow()).isLessThan(rss * (1 + 1e-12));
    }
  }
}
