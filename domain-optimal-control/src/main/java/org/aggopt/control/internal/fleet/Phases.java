package org.aggopt.control.internal.fleet;

import java.util.List;

/** The lines of a three-phase supply from which a device draws. */
public enum Phases {
  /** A third of its power from each. */
  THREE,
  L1,
  L2,
  L3,
  /** One line, but nobody said which, so it counts in full on each. */
  ONE_OF_THREE;

  public static final List<Phases> LINES = List.of(L1, L2, L3);

  public int count() {
    return this == THREE ? 3 : 1;
  }

  /** The share of its power that one of the {@link #LINES} carries; all three carry the whole. */
  public double shareOn(Phases line) {
    return line == THREE || line == this || this == ONE_OF_THREE ? 1 : this == THREE ? 1 / 3.0 : 0;
  }
}
