package org.aggopt.sparse.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.util.Map;
import java.util.stream.IntStream;
import org.aggopt.api.features.Dataset;
import org.aggopt.api.features.TableOptions;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.sparse.Case;
import org.aggopt.sparse.RealData;
import org.aggopt.sparse.SparseDomain;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the exhaustive search of R's leaps. The tree gets no solution, and must find it. */
class RealDataProofTest {
  @ParameterizedTest
  @CsvSource({"hitters, Hitters.csv, Salary", "diabetes64, diabetes64.csv, y"})
  void theTreeAloneReachesTheExactOptimum(String name, String file, String target) {
    assumeTrue(Files.isDirectory(RealData.FOLDER));
    Run<Double> run =
        new Run<>(new SparseDomain(), "--data", RealData.FOLDER.resolve(file), "--target", target);
    Dataset table = TableOptions.read(run.request.build(), false);
    Matrix matrix = table.features();
    double[][] columns =
        IntStream.range(0, matrix.columns()).mapToObj(matrix::column).toArray(double[][]::new);
    for (Map.Entry<Integer, Double> known : RealData.leastRss(name).entrySet()) {
      Goal goal = Goal.plain(columns.length).withMaxNonzeros(known.getKey());
      Walk walk =
          new Walk(
              new Case(columns, table.targetNumbers(), true, false, goal),
              Double.POSITIVE_INFINITY);
      double rss = known.getValue();

      walk.search(walk.root());

      assertThat(2 * walk.best).isCloseTo(rss, within(1e-9 * rss));
      assertThat(2 * walk.bound()).isCloseTo(rss, within(1e-9 * rss));
    }
  }
}
