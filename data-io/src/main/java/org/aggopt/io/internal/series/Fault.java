package org.aggopt.io.internal.series;

import java.time.Instant;
import org.aggopt.api.input.InputException;

/** A stretch of a series that cannot be used, with the reason. The rest of it can. */
record Fault(Instant from, Instant to, InputException reason) {
  void refuseWithin(Instant start, Instant end) {
    if (start.isBefore(to) && end.isAfter(from)) {
      throw reason;
    }
  }
}
