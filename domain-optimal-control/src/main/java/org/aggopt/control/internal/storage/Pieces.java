package org.aggopt.control.internal.storage;

import java.util.Arrays;

/**
 * The least cost of holding each charge after a step, in closed linear pieces from left to right.
 * There may be gaps and jumps between them, and a piece may be one point. Each piece also says how
 * its charges are reached: what the step gains, and from which arc of the step before. An
 * <em>arc</em> is a run of pieces that is continuous and convex.
 */
final class Pieces {
  double[] from = new double[16];
  double[] to = new double[16];

  /** At the left end. */
  double[] cost = new double[16];

  double[] slope = new double[16];

  /** At the left end. */
  double[] gain = new double[16];

  double[] gainSlope = new double[16];
  int[] origin = new int[16];
  int size;

  private final double tiny;
  private final double tolerance;
  private final double slopeTolerance;

  /** Charges that differ by {@code tiny} are the same, and so are costs within the tolerance. */
  Pieces(double tiny, double tolerance, double slopeTolerance) {
    this.tiny = tiny;
    this.tolerance = tolerance;
    this.slopeTolerance = slopeTolerance;
  }

  double costAt(int piece, double kwh) {
    return cost[piece] + slope[piece] * (kwh - from[piece]);
  }

  double gainAt(int piece, double kwh) {
    return gain[piece] + gainSlope[piece] * (kwh - from[piece]);
  }

  /** The piece after the arc that starts with one. */
  int endOfArc(int first) {
    int next = first + 1;
    while (next < size
        && continues(next - 1, from[next], cost[next])
        && slope[next] >= slope[next - 1] - slopeTolerance) {
      next++;
    }
    return next;
  }

  private boolean continues(int piece, double kwh, double value) {
    return kwh <= to[piece] + tiny && Math.abs(value - costAt(piece, kwh)) <= tolerance;
  }

  /** Whether a piece is reached in the same way as the one before, drawn on. */
  boolean isReachedAlike(int piece) {
    return isReachedAs(piece - 1, from[piece], gain[piece], gainSlope[piece], origin[piece]);
  }

  private boolean isReachedAs(int piece, double kwh, double gained, double rate, int arc) {
    return origin[piece] == arc
        && gainSlope[piece] == rate
        && Math.abs(gainAt(piece, kwh) - gained) <= tiny;
  }

  /** Adds a piece at the right. A point is kept only while it is below its neighbours. */
  void add(
      double left, double right, double value, double rise, double gained, double rate, int arc) {
    boolean isPoint = right - left <= tiny;
    double least = isPoint ? value + Math.min(0, rise * (right - left)) : value;
    while (size > 0 && left <= to[size - 1] + tiny) {
      int last = size - 1;
      double before = costAt(last, to[last]);
      if (isPoint
          ? before <= least + tolerance
          : Math.abs(rise - slope[last]) <= slopeTolerance / 4
              && continues(last, left, value)
              && isReachedAs(last, left, gained, rate, arc)) {
        to[last] = isPoint ? to[last] : right;
        return;
      } else if (to[last] - from[last] > tiny || least > before + tolerance) {
        break;
      }
      size--;
    }
    if (size == from.length) {
      grow();
    }
    from[size] = left;
    to[size] = right;
    cost[size] = least;
    slope[size] = isPoint ? 0 : rise;
    gain[size] = gained;
    gainSlope[size] = rate;
    origin[size++] = arc;
  }

  private void add(Pieces source, int piece, double left, double right) {
    add(
        left,
        right,
        source.costAt(piece, left),
        source.slope[piece],
        source.gainAt(piece, left),
        source.gainSlope[piece],
        source.origin[piece]);
  }

  /** Becomes the lower envelope of itself and another function. It keeps its own where they tie. */
  void lowerTo(Pieces other, Pieces spare) {
    int kept = size;
    while (kept > 0 && to[kept - 1] >= other.from[0]) {
      kept--;
    }
    spare.size = 0;
    for (int piece = kept; piece < size; piece++) {
      spare.add(this, piece, from[piece], to[piece]);
    }
    size = kept;
    double done = Double.NEGATIVE_INFINITY;
    for (int i = 0, j = 0; i < spare.size || j < other.size; ) {
      double mine = i < spare.size ? Math.max(done, spare.from[i]) : Double.POSITIVE_INFINITY;
      double theirs = j < other.size ? Math.max(done, other.from[j]) : Double.POSITIVE_INFINITY;
      if (mine < theirs) {
        done = Math.min(spare.to[i], theirs);
        add(spare, i, mine, done);
      } else if (theirs < mine) {
        done = Math.min(other.to[j], mine);
        add(other, j, theirs, done);
      } else {
        done = Math.min(spare.to[i], other.to[j]);
        addLower(spare, i, other, j, mine, done);
      }
      i += mine <= theirs && spare.to[i] <= done ? 1 : 0;
      j += theirs <= mine && other.to[j] <= done ? 1 : 0;
    }
  }

  private void addLower(Pieces one, int i, Pieces other, int j, double left, double right) {
    double atLeft = other.costAt(j, left) - one.costAt(i, left);
    double atRight = other.costAt(j, right) - one.costAt(i, right);
    if (Math.min(atLeft, atRight) >= -tolerance) {
      add(one, i, left, right);
    } else if (Math.max(atLeft, atRight) <= tolerance) {
      add(other, j, left, right);
    } else {
      double crossing = left + (right - left) * (atLeft / (atLeft - atRight));
      add(atLeft > 0 ? one : other, atLeft > 0 ? i : j, left, crossing);
      add(atLeft > 0 ? other : one, atLeft > 0 ? j : i, crossing, right);
    }
  }

  private void grow() {
    from = Arrays.copyOf(from, 2 * size);
    to = Arrays.copyOf(to, 2 * size);
    cost = Arrays.copyOf(cost, 2 * size);
    slope = Arrays.copyOf(slope, 2 * size);
    gain = Arrays.copyOf(gain, 2 * size);
    gainSlope = Arrays.copyOf(gainSlope, 2 * size);
    origin = Arrays.copyOf(origin, 2 * size);
  }
}
