package org.aggopt.io.internal.context;

/** What stands in a hole of a series. */
public enum Fill {
  /** The value before it. */
  HOLD,
  /** A line from the value before it to the one after. */
  LINEAR
}
