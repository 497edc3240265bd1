package org.aggopt.sparse.internal.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.sparse.Case;
import org.aggopt.sparse.Enumeration;
import org.aggopt.sparse.SparseDomain;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.search.Restarts;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizePathTest {
  @Property(tries = 30, seed = "1")
  void everySizeIsThereAndOptimal(@ForAll long seed) {
    Case drawn = Case.random(seed, 6);
    Goal goal = new Goal(0, drawn.goal().ridge(), 6, drawn.goal().box());
    List<Subset> fits = path(drawn.with(goal), 0, Case.ONE_THREAD).fits();

    for (int size = 0; size <= 6; size++) {
      Case sized = drawn.with(goal.withMaxNonzeros(size));
      Subset fit = fits.get(Math.min(size, fits.size() - 1));
      double optimum = new Enumeration(sized).objective();
      assertThat(fit.size()).isEqualTo(Math.min(size, fits.size() - 1));
      assertThat(sized.objective(fit.dense(6)))
          .isCloseTo(optimum, within(1e-9 * optimum + sized.rounding(optimum)));
    }
  }

  @ParameterizedTest
  @CsvSource({"true,false", "true,true", "false,true"})
  void leavingOneOutMatchesEnumerationOnTheOtherRows(boolean intercept, boolean sparse) {
    SplittableRandom random = new SplittableRandom(2);
    double[][] columns = new double[4][24];
    for (double[] column : columns) {
      Arrays.setAll(column, row -> random.nextInt(5) < 2 ? random.nextDouble(1, 3) : 0);
    }
    Goal goal = new Goal(0, 0, 3, Box.unbounded(4));
    Case all = new Case(columns, Case.gaussian(random, 24, 1), intercept, sparse, goal);

    CrossValidation validation = path(all, 24, Case.ONE_THREAD).validation().orElseThrow();

    for (int size = 0; size <= 3; size++) {
      Case sized = all.with(goal.withMaxNonzeros(size));
      double squares = IntStream.range(0, 24).mapToDouble(row -> heldOut(sized, row)).sum();
      assertThat(validation.error(size)).isCloseTo(squares / 24, within(1e-10));
    }
  }

  /** With no feature, the prediction for a row is the weighted mean of the others. */
  @Test
  void eachFoldCountsAsMuchAsItsRowsWeigh(@TempDir Path folder) {
    Path file = Run.file(folder, "x,y,w", "1,0,8", "2,0,1", "4,9,1");
    Run<Double> run =
        new Run<>(new SparseDomain(), "--data", file, "--target", "y", "--weights", "w");
    assertThat((Double) run.solve().column("path.csv", 3).get(0))
        .isCloseTo((8 * 4.5 * 4.5 + 1 + 9 * 9) / 10, within(1e-10));
  }

  @Test
  void thePathGrowsWhileItsLargestSizeIsTheBest(@TempDir Path folder) {
    SplittableRandom random = new SplittableRandom(4);
    String[] lines = new String[300];
    for (int row = 0; row < lines.length; row++) {
      double[] x = Case.gaussian(random, 102, 1);
      x[101] = 0.01 * x[101] + Arrays.stream(x, 0, 35).sum();
      lines[row] = Arrays.stream(x).mapToObj(String::valueOf).collect(Collectors.joining(","));
    }
    Run<Double> run =
        new Run<>(
            new SparseDomain(),
            "--data",
            Run.file(folder, lines),
            "--target",
            "V102",
            "--folds",
            "3",
            "--search-effort",
            "0");
    assertThat(run.solve().details.number("chosenSize")).isBetween(35.0, 45.0);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void findsThePlantedFeaturesOfWideDataOnAnyNumberOfThreads() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] columns = new double[150][];
    Arrays.setAll(columns, j -> Case.gaussian(random, 60, 1));
    double[] target = Case.gaussian(random, 60, 0.1);
    Arrays.setAll(target, r -> target[r] + columns[5][r] - columns[70][r] + columns[149][r]);
    Case wide = new Case(columns, target, true, false, new Goal(0, 0, 5, Box.unbounded(150)));

    SizePath alone = path(wide, 3, Case.ONE_THREAD);

    assertThat(alone.fits().get(alone.chosen()).features()).containsExactly(5, 70, 149);
    try (Workers three = Workers.of(3)) {
      assertThat(figures(path(wide, 3, three))).isDeepEqualTo(figures(alone));
    }
  }

  private static SizePath path(Case regression, int folds, Workers workers) {
    Restarts budget = Restarts.of(regression.columns().length, folds == 0 ? 1 : 0.1);
    return new SizePath(
        regression.regression(),
        regression.goal(),
        Criterion.CV,
        folds,
        budget,
        Case.search(0, workers));
  }

  private static double[][] figures(SizePath path) {
    CrossValidation validation = path.validation().orElseThrow();
    double[] errors =
        IntStream.range(0, path.fits().size()).mapToDouble(validation::error).toArray();
    return Stream.concat(Stream.of(errors), path.fits().stream().map(Subset::coefficients))
        .toArray(double[][]::new);
  }

  /** The squared error in one row of the optimum on the others. */
  private static double heldOut(Case all, int row) {
    double[][] columns =
        Arrays.stream(all.columns()).map(column -> without(column, row)).toArray(double[][]::new);
    Case rest = new Case(columns, without(all.target(), row), all.intercept(), false, all.goal());
    double[] coefficients = new Enumeration(rest).coefficients();
    double[] errors = all.target().clone();
    for (int j = 0; j < columns.length; j++) {
      Kernels.addScaled(-coefficients[j], all.columns()[j], errors);
    }
    double mean = Arrays.stream(without(errors, row)).average().orElseThrow();
    return Math.pow(errors[row] - (all.intercept() ? mean : 0), 2);
  }

  private static double[] without(double[] values, int row) {
    return IntStream.range(0, values.length)
        .filter(other -> other != row)
        .mapToDouble(other -> values[other])
        .toArray();
  }
}
