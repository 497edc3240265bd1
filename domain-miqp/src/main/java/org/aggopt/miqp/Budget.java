package org.aggopt.miqp;

import org.aggopt.api.problem.Search;

/** Counts work, in multiplications of a dense dot product, so that no result depends on a clock. */
final class Budget {
  /** What one turn of a scalar loop counts for. */
  static final int SCALAR = 6;

  private final Search search;
  private double spent;
  private double limit;

  Budget(Search search) {
    this.search = search;
  }

  void spend(double work) {
    spent += work;
  }

  double spent() {
    return spent;
  }

  /** Sets how much may be spent from now on. */
  void allow(double work) {
    limit = spent + work;
  }

  boolean isLeft() {
    return spent < limit && !search.shouldStop();
  }
}
