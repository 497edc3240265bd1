package org.aggopt.solvers.internal.highs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The rows or the columns of a programme, and which of them HiGHS has yet to be told of. */
final class Lines {
  private double[] costs = new double[16];
  private double[] lower = new double[16];
  private double[] upper = new double[16];
  private final BitSet changed = new BitSet();
  private int size;
  private int sent;

  /** The entries of the new lines, which are counted from the first new one. */
  private Entries entries = new Entries();

  /** Some lines, by rising number. */
  @SuppressWarnings("ArrayRecordComponent")
  record Batch(int size, int[] numbers, double[] costs, double[] lower, double[] upper) {}

  int size() {
    return size;
  }

  boolean isNew(int line) {
    return line >= sent;
  }

  int add(double cost, double least, double most) {
    if (size == costs.length) {
      costs = Arrays.copyOf(costs, 2 * size);
      lower = Arrays.copyOf(lower, 2 * size);
      upper = Arrays.copyOf(upper, 2 * size);
    }
    costs[size] = cost;
    lower[size] = least;
    upper[size] = most;
    return size++;
  }

  void addEntry(int newLine, int place, double value) {
    entries.add(newLine - sent, place, value);
  }

  double cost(int line) {
    return costs[line];
  }

  double lower(int line) {
    return lower[line];
  }

  double upper(int line) {
    return upper[line];
  }

  void set(int line, double cost, double least, double most) {
    if (cost != costs[line] || least != lower[line] || most != upper[line]) {
      costs[line] = cost;
      lower[line] = least;
      upper[line] = most;
      changed.set(line, !isNew(line));
    }
  }

  Batch changed() {
    return batch(changed.stream());
  }

  Batch added() {
    return batch(IntStream.range(sent, size));
  }

  Entries.Compressed addedEntries(int places) {
    return entries.compress(size - sent, places);
  }

  void markSent() {
    sent = size;
    changed.clear();
    entries = new Entries();
  }

  private Batch batch(IntStream lines) {
    int[] numbers = lines.toArray();
    return new Batch(
        numbers.length, numbers, pick(costs, numbers), pick(lower, numbers), pick(upper, numbers));
  }

  private static double[] pick(double[] values, int[] numbers) {
    double[] picked = new double[numbers.length];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = values[numbers[k]];
    }
    return picked;
  }
}
