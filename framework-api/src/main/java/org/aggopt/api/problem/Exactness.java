package org.aggopt.api.problem;

/** What an {@link Oracle} guarantees of its best responses. */
public enum Exactness {
  /** Each is a true minimiser, up to rounding. Bounds are certified. */
  EXACT,
  /** One may miss the minimum, but {@link Oracle#responseBound} holds. Bounds are certified. */
  BOUNDED,
  /** Nothing is guaranteed. Bounds are estimates. */
  HEURISTIC
}
