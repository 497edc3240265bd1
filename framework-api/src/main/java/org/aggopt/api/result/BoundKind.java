package org.aggopt.api.result;

import java.util.Locale;

/** How far a lower bound can be trusted. */
public enum BoundKind {
  /** It is proved: no feasible solution is below it. */
  CERTIFIED,
  /** It rests on a heuristic oracle or on an assumption. */
  ESTIMATE,
  /** There is no bound. */
  NONE;

  /** {@return the name in {@code result.json}} */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
