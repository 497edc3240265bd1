package org.aggopt.neural.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Search;
import org.aggopt.neural.internal.model.Layer;
import org.aggopt.neural.internal.model.Loss;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Samples;
import org.aggopt.neural.internal.model.TrainTestData;
import org.aggopt.neural.internal.train.Effort;
import org.aggopt.neural.internal.train.Trainer;

/**
 * Chooses the weight bound, and the way to train, by the loss on rows that are held out. Stochastic
 * descent, whose noise suits noisy data, is tried at rising bounds until that loss has stopped
 * falling. Polishing, which suits clean data, then follows the best networks along a path of rising
 * bounds. The fewer the rows, the more folds take turns to be held out.
 */
public final class BoundSearch {
  /** With fewer rows than this, nothing can be held out. */
  public static final int FEWEST_ROWS = 10;

  /** The weight bound where validation cannot tell. */
  public static final double USUAL_BOUND = 10;

  private static final double FIRST_BOUND = 0.5;

  /** On many rows a smaller bound than this gains nothing, even if the target is noise. */
  private static final double FIRST_BOUND_OF_MANY = 4.5;

  private static final int MANY_ROWS = 20_000;
  private static final double LONG_STEP = 3;
  private static final double SHORT_STEP = 2;
  private static final double LARGEST_BOUND = 1200;
  private static final int PATIENCE = 2;

  /** A trial must lower the loss by this share to be chosen. */
  private static final double LEAST_GAIN = 0.002;

  /** The most that a trial must lower the logistic loss by. */
  private static final double RARE_ERROR = 0.01;

  /** A trial that is worse than the best by this share ends its series. */
  private static final double CLEAR_LOSS = 0.03;

  /** The folds number 4, 2 or 1, which threads share evenly: fewer from so many rows on. */
  private static final int ROWS_FOR_TWO_FOLDS = 500;

  private static final int ROWS_FOR_ONE_FOLD = 5000;

  /** The share of a time limit that is left to the final fit. */
  private static final double KEPT_TIME = 0.5;

  private final Trainer trainer;
  private final Search search;
  private final List<Fold> folds;
  private final List<Step> steps = new ArrayList<>();
  private Trial best;

  /** A bound that was tried, with its mean losses. */
  public record Step(double bound, boolean polished, double trainingLoss, double validationLoss) {
    /** Whether its loss is above another step's by more than a share. */
    boolean loses(double share, Step other) {
      return validationLoss - other.validationLoss > share * Loss.reducible(other.validationLoss);
    }
  }

  /** A step, with the network of each fold. */
  private record Trial(Step step, List<List<Neuron>> networks) {}

  /**
   * What the search found.
   *
   * @param network trained within the best bound on most of the rows
   * @param cutShort whether the time ran out, or the run was interrupted
   */
  public record Outcome(
      double bound,
      boolean polished,
      List<Neuron> network,
      int folds,
      List<Step> steps,
      boolean cutShort) {}

  public BoundSearch(Trainer trainer, TrainTestData tables, Search host) {
    Observations rows = tables.training();
    this.trainer = trainer;
    search = new EarlyStop(host, KEPT_TIME);
    int count = rows.rows() < ROWS_FOR_TWO_FOLDS ? 4 : rows.rows() < ROWS_FOR_ONE_FOLD ? 2 : 1;
    folds = Fold.of(tables, count, trainer.seed());
    best =
        new Trial(
            new Step(FIRST_BOUND, false, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
            Collections.nCopies(count, trainer.silent(rows.samples())));
  }

  public Outcome run() {
    Samples rows = folds.get(0).training().samples();
    if (!trainer.isExact(rows)) {
      climb(
          rows.rows() < MANY_ROWS ? FIRST_BOUND : FIRST_BOUND_OF_MANY,
          LONG_STEP,
          Effort.ofRoughTrial(rows));
    }
    Effort polishing = Effort.ofPolishingTrial(trainer, rows);
    if (polishing.passes() > 0) {
      double below = Math.pow(SHORT_STEP, Effort.pathSteps(trainer, rows));
      climb(Math.max(FIRST_BOUND, best.step.bound / below), SHORT_STEP, polishing);
    }
    // A search that was stopped on its way up has seen only bounds that underfit.
    boolean rising = steps.lastIndexOf(best.step) >= steps.size() - 2;
    double bound =
        search.shouldStop() && rising ? Math.max(best.step.bound, USUAL_BOUND) : best.step.bound;
    return new Outcome(
        bound, best.step.polished, best.networks.get(0), folds.size(), steps, search.shouldStop());
  }

  /**
   * Tries rising bounds. Polishing goes on from the last networks. Stochastic descent starts
   * afresh, since a small bound merges neurons that it could not part again.
   */
  private void climb(double first, double growth, Effort effort) {
    Step rival = best.step;
    List<List<Neuron>> starts = shrunk(best.networks, first / rival.bound);
    Step leader = null;
    int idle = 0;
    for (double bound = first;
        bound <= LARGEST_BOUND && idle < PATIENCE && !search.shouldStop();
        bound *= growth) {
      Trial trial = train(bound, starts, effort);
      steps.add(trial.step);
      starts = trial.step.polished ? trial.networks : starts;
      best = beats(trial.step, best.step) ? trial : best;
      if (leader == null || beats(trial.step, leader)) {
        leader = trial.step;
        idle = 0;
      } else {
        idle++;
      }
      if (bound >= rival.bound && trial.step.loses(CLEAR_LOSS, best.step)) {
        return;
      }
    }
  }

  /** Where classes part cleanly, ever greater bounds gain less than one rare error would cost. */
  private boolean beats(Step step, Step other) {
    int heldOut = folds.stream().mapToInt(fold -> fold.validation().rows()).sum();
    double least = LEAST_GAIN * Loss.reducible(other.validationLoss);
    if (trainer.loss() == Loss.LOGISTIC) {
      least = Math.max(least, Math.min(1.0 / heldOut, RARE_ERROR));
    }
    return other.validationLoss - step.validationLoss > least;
  }

  private static List<List<Neuron>> shrunk(List<List<Neuron>> networks, double factor) {
    return networks.stream()
        .map(network -> network.stream().map(neuron -> neuron.times(factor)).toList())
        .toList();
  }

  private Trial train(double bound, List<List<Neuron>> starts, Effort effort) {
    List<List<Neuron>> networks = new ArrayList<>(starts);
    double[] training = new double[folds.size()];
    double[] validation = new double[folds.size()];
    IntConsumer fit =
        k -> {
          Fold fold = folds.get(k);
          networks.set(k, trainer.refine(fold.training(), bound, starts.get(k), effort, search));
          training[k] = loss(networks.get(k), fold.training());
          validation[k] = loss(networks.get(k), fold.validation());
        };
    if (folds.size() == 1) {
      fit.accept(0); // leaves the threads to the products
    } else {
      search.workers().forEach(folds.size(), fit);
    }
    return new Trial(
        new Step(
            bound,
            effort.passes() > 0,
            mean(training, fold -> 1 - fold.heldOut()),
            mean(validation, Fold::heldOut)),
        networks);
  }

  private double mean(double[] byFold, ToDoubleFunction<Fold> weight) {
    double[] weights = folds.stream().mapToDouble(weight).toArray();
    return Kernels.dot(weights, byFold) / Arrays.stream(weights).sum();
  }

  private double loss(List<Neuron> network, Observations rows) {
    return trainer
        .cost(rows)
        .value(Layer.mean(network, rows.samples(), trainer.activation(), search.workers()));
  }
}
