package org.aggopt.neural.internal.select;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.TrainTestData;

/**
 * One split of the rows into those to train on and a fifth that is held out.
 *
 * @param heldOut the share of all rows' weight that is held out
 */
record Fold(Observations training, Observations validation, double heldOut) {
  private static final int PARTS = 5;

  /** Makes so many folds, at most five, each holding out another fifth. */
  static List<Fold> of(TrainTestData tables, int count, long seed) {
    int[] parts = parts(tables.training().targets(), seed);
    return IntStream.range(0, count).mapToObj(held -> holdingOut(held, parts, tables)).toList();
  }

  private static Fold holdingOut(int held, int[] parts, TrainTestData tables) {
    int[] kept = IntStream.range(0, parts.length).filter(row -> parts[row] != held).toArray();
    int[] others = IntStream.range(0, parts.length).filter(row -> parts[row] == held).toArray();
    Observations rows = tables.learntFrom(kept);
    double heldOut = Arrays.stream(others).mapToDouble(row -> rows.weights()[row]).sum();
    return new Fold(rows.select(kept), rows.select(others), heldOut / rows.rows());
  }

  /** Deals out each run of rows with like targets at random, so that the parts are alike. */
  static int[] parts(double[] targets, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] sorted = Arrays.stream(targets).map(target -> target + 0.0).sorted().toArray();
    int[] shuffled = IntStream.range(0, targets.length).toArray();
    shuffle(shuffled, 0, shuffled.length, random);
    // Equal targets are all found at one place, so they stay in the order of the shuffle.
    long[] keys = new long[targets.length];
    Arrays.setAll(
        keys, k -> (long) Arrays.binarySearch(sorted, targets[shuffled[k]] + 0.0) << 32 | k);
    Arrays.sort(keys);
    int[] rows = Arrays.stream(keys).mapToInt(key -> shuffled[(int) key]).toArray();
    int[] parts = new int[targets.length];
    for (int first = 0; first < rows.length; first += PARTS) {
      int end = Math.min(first + PARTS, rows.length);
      shuffle(rows, first, end, random);
      for (int k = first; k < end; k++) {
        parts[rows[k]] = k - first;
      }
    }
    return parts;
  }

  private static void shuffle(int[] values, int from, int to, SplittableRandom random) {
    for (int k = from + 1; k < to; k++) {
      int other = random.nextInt(from, k + 1);
      int value = values[k];
      values[k] = values[other];
      values[other] = value;
    }
  }
}
