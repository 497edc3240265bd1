package org.aggopt.api.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps the few items with the lowest scores, in order. */
public final class Shortlist<T> {
  private final List<T> items = new ArrayList<>();
  private final double[] scores;

  /** Makes room for so many items, whose scores must be below a ceiling. */
  public Shortlist(int length, double ceiling) {
    scores = new double[length];
    Arrays.fill(scores, ceiling);
  }

  public Shortlist(int length) {
    this(length, Double.POSITIVE_INFINITY);
  }

  /** What a score must be below to enter. */
  public double ceiling() {
    return scores[scores.length - 1];
  }

  public void offer(T item, double score) {
    if (score < ceiling()) {
      int found = Arrays.binarySearch(scores, score);
      int place = found < 0 ? -found - 1 : found;
      if (items.size() == scores.length) {
        items.remove(scores.length - 1);
      }
      System.arraycopy(scores, place, scores, place + 1, items.size() - place);
      items.add(place, item);
      scores[place] = score;
    }
  }

  /** The items, best first. */
  public List<T> items() {
    return items;
  }
}
