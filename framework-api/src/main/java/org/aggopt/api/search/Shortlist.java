package org.aggopt.api.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the few items with the lowest scores, in order.
 *
 * @param <T> an item
 */
public final class Shortlist<T> {
  private final List<T> items = new ArrayList<>();
  private final double[] scores;

  /**
   * Starts an empty list.
   *
   * @param length the most items that it keeps, at least 1
   * @param ceiling what their scores must be below
   */
  public Shortlist(int length, double ceiling) {
    scores = new double[length];
    Arrays.fill(scores, ceiling);
  }

  /**
   * Starts an empty list that takes any score.
   *
   * @param length the most items that it keeps, at least 1
   */
  public Shortlist(int length) {
    this(length, Double.POSITIVE_INFINITY);
  }

  /** {@return what a score must be below to enter} */
  public double ceiling() {
    return scores[scores.length - 1];
  }

  /**
   * Takes an item in, if it is among the best.
   *
   * @param item the item
   * @param score the lower, the better
   */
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

  /** {@return the items, best first; not to be changed} */
  public List<T> items() {
    return items;
  }
}
