package org.aggopt.io.internal.context;

/** One of the two instants that a clock time stands for when the clocks go back. */
public enum RepeatedHour {
  FIRST,
  SECOND
}
