package org.aggopt.miqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Workers;

/** Draws the cores of one round of the refiner: sets of variables that are worth moving jointly. */
final class CoreChooser {
  private static final int CORE = 128;
  private static final int SPARSE_CORE = 32;

  private final Model model;
  private final SplittableRandom random;
  private final Budget budget;

  /** The variables that can change the residual. Exact moves settle the others. */
  private final int[] movable;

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
    double sharedRows = model.columnLength() * model.columnLength() / model.target().length;
    return model.matrix().isSparse() && sharedRows < 1
        ? neighbours()
        : List.of(cheapest(point, point.slopes(workers)));
  }

  /**
   * Takes the variables whose next step raises F least, as many up as down so that they can cancel.
   * A random share of each step's curvature is forgiven, since the others may cancel that too.
   */
  private int[] cheapest(Point point, double[] slopes) {
    Shortlist up = new Shortlist(CORE);
    Shortlist down = new Shortlist(CORE);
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
    Set<Integer> core = new LinkedHashSet<>();
    List<List<Integer>> lists = List.of(up.items(), down.items());
    for (int rank = 0; rank < CORE; rank++) {
      for (List<Integer> list : lists) {
        if (rank < list.size() && core.size() < CORE) {
          core.add(list.get(rank));
        }
      }
    }
    return core.stream().mapToInt(Integer::intValue).toArray();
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
