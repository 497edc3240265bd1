package org.aggopt.miqp;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the items with the lowest scores. */
final class Shortlist {
  private record Entry(int item, double score) {}

  private static final Comparator<Entry> BY_SCORE = Comparator.comparingDouble(Entry::score);

  private final int length;
  private final PriorityQueue<Entry> worstFirst = new PriorityQueue<>(BY_SCORE.reversed());
  private double cutOff = Double.POSITIVE_INFINITY;

  Shortlist(int length) {
    this.length = length;
  }

  void offer(int item, double score) {
    if (score < cutOff) {
      worstFirst.add(new Entry(item, score));
      if (worstFirst.size() > length) {
        cutOff = worstFirst.remove().score();
      }
    }
  }

  /** {@return the items, best first} */
  List<Integer> items() {
    return worstFirst.stream().sorted(BY_SCORE).map(Entry::item).toList();
  }
}
