package org.aggopt.control;

import java.util.Locale;
import org.aggopt.api.input.InputException;

/** Refuses work that cannot fit, before any of it is done. */
final class Memory {
  /** So many threads may each hold a sweep. */
  static final int THREADS = Runtime.getRuntime().availableProcessors();

  private static final double USABLE_SHARE = 0.7;
  private static final double LONGEST_ARRAY = 2e8;

  private Memory() {}

  /** The longest array is given in elements. */
  static void require(double bytes, double longestArray, String what, String fix) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (longestArray > LONGEST_ARRAY) {
      throw new InputException(what + " is too large for memory; " + fix);
    } else if (bytes > USABLE_SHARE * heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs about %,.0f MB of memory, but the heap has %,.0f MB; %s, or raise the heap with JAVA_OPTS=-Xmx%.0fm",
              what,
              bytes / USABLE_SHARE / 1e6,
              heap / 1e6,
              fix,
              1.2 * bytes / USABLE_SHARE / 1e6));
    }
  }
}
