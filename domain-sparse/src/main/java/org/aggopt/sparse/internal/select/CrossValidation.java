package org.aggopt.sparse.internal.select;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Search;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Observations;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;

/**
 * The held-out error at each step of a path: the mean squared error, or the mean logistic loss.
 * Each fold learns its own encoding, weights and scales, and selects its own subsets.
 */
public final class CrossValidation {
  /** Errors this close, relative to that of the empty model, are equal but for rounding. */
  private static final double TIE = 1e-26;

  /** The weight of the rows that a fold holds out, and their mean error by step. */
  private record Fold(double weight, List<Double> errors) {}

  private final List<Fold> folds;
  private final double weight;
  private final int steps;

  private CrossValidation(List<Fold> folds) {
    this.folds = folds;
    weight = folds.stream().mapToDouble(Fold::weight).sum();
    steps = folds.get(0).errors().size();
  }

  /**
   * Deals the rows into folds at random, and scores a path on each.
   *
   * @param steps how many steps to score; a shorter path repeats its last subset
   * @param tracer finds the subsets of a training sample, by step
   * @return nothing unless at least two folds were finished
   */
  static Optional<CrossValidation> run(
      Regression data, int folds, int steps, Search search, Function<Sample, List<Subset>> tracer) {
    int[] ranks = ranks(data.sample(), search.seed());
    Fold[] scored = new Fold[folds];
    search
        .workers()
        .forEach(
            folds,
            fold -> {
              if (!search.shouldStop()) {
                int[] rows =
                    IntStream.range(0, ranks.length)
                        .filter(row -> ranks[row] % folds != fold)
                        .toArray();
                Observations learnt = data.learner().apply(rows);
                Sample training = data.restricted(learnt, rows, search.workers());
                List<Subset> fits = tracer.apply(training);
                if (!search.shouldStop()) {
                  scored[fold] = score(training, learnt.weights(), fits, steps);
                }
              }
            });
    List<Fold> finished = Arrays.stream(scored).filter(Objects::nonNull).toList();
    return finished.size() < 2 ? Optional.empty() : Optional.of(new CrossValidation(finished));
  }

  public int folds() {
    return folds.size();
  }

  /** The weighted mean over all rows held out. */
  public double error(int step) {
    return folds.stream()
        .mapToDouble(fold -> fold.weight() / weight * fold.errors().get(step))
        .sum();
  }

  public double standardError(int step) {
    double mean = error(step);
    double spread =
        folds.stream()
            .mapToDouble(
                fold -> Math.sqrt(fold.weight() / weight) * (fold.errors().get(step) - mean))
            .reduce(0, Math::hypot);
    return spread / Math.sqrt(folds() - 1.0);
  }

  int bestStep() {
    double least = IntStream.range(0, steps).mapToDouble(this::error).min().orElse(0);
    return smallestWithin(least + TIE * error(0));
  }

  /** The first step whose error is within one standard error of the least. */
  public int oneStandardErrorStep() {
    return smallestWithin(error(bestStep()) + standardError(bestStep()));
  }

  private int smallestWithin(double ceiling) {
    return IntStream.range(0, steps).filter(step -> error(step) <= ceiling).findFirst().orElse(0);
  }

  private static Fold score(Sample training, double[] weights, List<Subset> fits, int steps) {
    double[] heldOut = weights.clone();
    Kernels.addScaled(-1, training.weights(), heldOut);
    return new Fold(
        Arrays.stream(heldOut).sum(),
        IntStream.range(0, steps)
            .mapToObj(step -> training.predictor(fits.get(Math.min(step, fits.size() - 1))))
            .map(predictor -> training.loss().meanError(training.response(), heldOut, predictor))
            .toList());
  }

  /**
   * A random order of the rows; class by class if there are classes, so that each fold has its
   * share.
   */
  private static int[] ranks(Sample all, long seed) {
    int[] ranks = shuffled(all.rows(), seed);
    if (all.loss() == Loss.LOGISTIC) {
      int[] order =
          IntStream.range(0, ranks.length)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(row -> all.target()[row])
                      .thenComparingInt(row -> ranks[row]))
              .mapToInt(row -> row)
              .toArray();
      IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    }
    return ranks;
  }

  private static int[] shuffled(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    int[] ranks = new int[count];
    for (int k = 0; k < count; k++) {
      int other = random.nextInt(k + 1);
      ranks[k] = ranks[other];
      ranks[other] = k;
    }
    return ranks;
  }
}
