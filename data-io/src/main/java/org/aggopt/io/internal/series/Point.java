package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;

/**
 * A value of a series.
 *
 * @param time when it starts to hold
 * @param span the interval that it was measured over, which is less than it holds if a row is
 *     absent
 * @param row its row in the table
 */
record Point(Instant time, Duration span, double value, int row) {
  Point with(double other) {
    return new Point(time, span, other, row);
  }

  boolean isHole() {
    return Double.isNaN(value);
  }

  Point at(Instant other) {
    return new Point(other, span, value, row);
  }
}
