package org.aggopt.io.internal.series;

import java.time.Duration;
import java.time.Instant;

/**
 * A value of a series, or a hole in it.
 *
 * @param time when it starts to hold
 * @param span the interval that it was measured over; zero if that is not known yet, and for rows
 *     that are absent
 * @param value NaN for a hole
 * @param row its row in the table; for rows that are absent, the one before them
 */
record Point(Instant time, Duration span, double value, int row) {
  Point with(double other) {
    return new Point(time, span, other, row);
  }

  Point at(Instant other) {
    return new Point(other, span, value, row);
  }

  boolean isHole() {
    return Double.isNaN(value);
  }

  Instant end() {
    return time.plus(span);
  }
}
