package org.aggopt.miqp.internal.miqp.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.search.Shortlist;
import org.aggopt.miqp.internal.miqp.model.Model;
import org.aggopt.miqp.internal.miqp.model.ValueSet;
import org.aggopt.miqp.internal.search.Budget;

/** Draws the cores of one round of the refiner: sets of variables that are worth moving jointly. */
final class CoreChooser {
  private static final int CORE = 128;
  private static final int SPARSE_CORE = 32;

  /** A core of partners has this many anchors, and takes a pass over the matrix for each. */
  private static final int ANCHORS = 24;

  private static final double MOST_PARTNER_WORK = 6e7;

  private final Model model;
  private final SplittableRandom random;
  private final Budget budget;

  /** The variables that can change the residual. Exact moves settle the others. */
  private final int[] movable;

  private int round;

  CoreChooser(Model model, SplittableRandom random, Budget budget) {
    this.model = model;
    this.random = random;
    this.budget = budget;
    movable =
        IntStream.range(0, model.variables())
            .filter(i -> model.set(i).size() > 1 && model.squaredNorm(i) > 0)
            .toArray();
  }

  int movable() {
    return movable.length;
  }

  List<int[]> next(Point point, Workers workers) {
    if (movable.length <= CORE) {
      return List.of(movable);
    }
    budget.spend(model.variables() * (model.dotWork() + 15 * Budget.SCALAR));
    round++;
    double sharedRows = model.columnLength() * model.columnLength() / model.target().length;
    if (model.matrix().isSparse() && sharedRows < 1) {
      return neighbours();
    }
    double[] slopes = point.slopes(workers);
    int[] cheapest = cheapest(point, slopes);
    double partnerWork = ANCHORS * (model.dotWork() + 2 * Budget.SCALAR) * movable.length;
    if (round % 2 == 1 || partnerWork > MOST_PARTNER_WORK) {
      return List.of(cheapest);
    }
    budget.spend(partnerWork);
    return List.of(partners(cheapest, point, slopes, workers));
  }

  /**
   * Draws a few anchors, and takes with each the variables of the whole problem that best answer
   * its step. Such pairs nearly cancel, so they make the fine corrections that a close fit needs.
   */
  private int[] partners(int[] candidates, Point point, double[] slopes, Workers workers) {
    double[] ups = new double[slopes.length];
    double[] downs = new double[slopes.length];
    for (int i : movable) {
      ups[i] = model.set(i).above(point.get(i)) - point.get(i);
      downs[i] = model.set(i).below(point.get(i)) - point.get(i);
    }
    int[] anchors = random.ints(ANCHORS, 0, candidates.length).map(k -> candidates[k]).toArray();
    List<Shortlist<Integer>> answers =
        Stream.generate(() -> new Shortlist<Integer>(CORE / ANCHORS - 1)).limit(ANCHORS).toList();
    workers.forEach(
        ANCHORS,
        k -> {
          int anchor = anchors[k];
          double[] column = model.matrix().column(anchor);
          double step =
              downs[anchor] == 0 || (ups[anchor] != 0 && k % 2 == 0) ? ups[anchor] : downs[anchor];

          for (int i : movable) {
            double slope = slopes[i] + 2 * step * model.matrix().dot(i, column);
            answers
                .get(k)
                .offer(i, Math.min(stepRise(i, ups[i], slope), stepRise(i, downs[i], slope)));
          }
        });
    IntStream partners = answers.stream().flatMap(list -> list.items().stream()).mapToInt(i -> i);
    return IntStream.concat(Arrays.stream(anchors), partners).distinct().toArray();
  }

  private double stepRise(int variable, double step, double slope) {
    return step == 0
        ? Double.POSITIVE_INFINITY
        : step * (slope + step * model.squaredNorm(variable));
  }

  /**
   * Takes the variables whose next step raises F least, as many up as down so that they can cancel.
   * A random share of each step's curvature is forgiven, since the others may cancel that too.
   */
  private int[] cheapest(Point point, double[] slopes) {
    Shortlist<Integer> up = new Shortlist<>(CORE);
    Shortlist<Integer> down = new Shortlist<>(CORE);
    for (int i : movable) {
      ValueSet set = model.set(i);
      double value = point.get(i);
      double curvature = random.nextDouble() * model.squaredNorm(i);
      if (value < set.upper()) {
        up.offer(i, rise(set, set.above(value) - value, slopes[i], curvature));
      }
      if (value > set.lower()) {
        down.offer(i, rise(set, set.below(value) - value, -slopes[i], curvature));
      }
    }
    BitSet core = new BitSet();
    int size = 0;

    for (int rank = 0; rank < CORE; rank++) {
      for (List<Integer> list : List.of(up.items(), down.items())) {
        if (rank < list.size() && size < CORE) {
          size += core.get(list.get(rank)) ? 0 : 1;
          core.set(list.get(rank));
        }
      }
    }
    return core.stream().toArray();
  }

  /** A continuous variable has no next step, so it is judged on a random one. */
  private double rise(ValueSet set, double step, double slope, double curvature) {
    double length =
        set.isContinuous() ? random.nextDouble() * (set.upper() - set.lower()) : Math.abs(step);
    return length * (slope + length * curvature);
  }

  /**
   * Splits all variables into cores. Where most columns share no row, only those that do can help
   * each other; sorting by their first row, in a random order of the rows, brings them together.
   */
  private List<int[]> neighbours() {
    int[] rankOfRow = random.ints(model.target().length, 0, Integer.MAX_VALUE).toArray();
    long[] keys = new long[movable.length];
    Arrays.fill(keys, Long.MAX_VALUE);
    for (int k = 0; k < keys.length; k++) {
      int at = k;
      Contribution lowestRank =
          (row, value) -> keys[at] = Math.min(keys[at], (long) rankOfRow[row] << 32 | movable[at]);
      model.matrix().contribute(movable[at], 1, lowestRank);
    }
    int[] order = Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
    List<int[]> cores = new ArrayList<>();
    for (int first = 0; first < order.length; first += SPARSE_CORE) {
      cores.add(Arrays.copyOfRange(order, first, Math.min(order.length, first + SPARSE_CORE)));
    }
    return cores;
  }
}
