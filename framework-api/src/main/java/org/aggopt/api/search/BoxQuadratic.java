package org.aggopt.api.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.aggopt.api.linalg.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a convex F(x) = xᵀQx + bᵀx within bounds, by the primal active-set method. A variable
 * rests at a bound, or moves by Newton steps until it meets one. For one use.
 */
public final class BoxQuadratic {
  /** Values between the bounds at which a variable may rest too. */
  public interface Kinks {
    /**
     * Looks down from a value.
     *
     * @param variable from 0
     * @param x the value
     * @return the greatest kink that is at most x
     */
    double floor(int variable, double x);

    /**
     * Looks up from a value.
     *
     * @param variable from 0
     * @param x the value
     * @return the least kink that is at least x
     */
    double ceiling(int variable, double x);
  }

  /** The share of its diagonal that is left to a column which the others span. */
  private static final double LEAST_PIVOT = 1e-13;

  private final double[][] gram;
  private final double[] lower;
  private final double[] upper;
  private final double[] x;
  private final double[] slopes;
  private final double ridge;
  private final Cholesky factor;
  private final double[] norms;
  private final double[] shifts;
  private final int[] moving;
  private final boolean[] isMoving;
  private final double[] from;
  private final double[] to;
  private final double[] direction;
  private @Nullable Kinks kinks;
  private int count;

  /**
   * Poses the problem, and keeps the arrays.
   *
   * @param gram Q, with a positive diagonal wherever a variable can move
   * @param lower the least values, which may be −∞
   * @param upper the greatest values, which may be +∞
   * @param x a point within the bounds, which is moved
   * @param slopes the gradient of F there, which follows it
   * @param ridge the share that is added to the diagonal, so that dependent columns give a step
   */
  public BoxQuadratic(
      double[][] gram, double[] lower, double[] upper, double[] x, double[] slopes, double ridge) {
    this.gram = gram;
    this.lower = lower;
    this.upper = upper;
    this.x = x;
    this.slopes = slopes;
    this.ridge = ridge;
    factor = new Cholesky(x.length);
    norms = new double[x.length];
    Arrays.setAll(norms, i -> Math.sqrt(gram[i][i]));
    shifts = new double[x.length];
    moving = new int[x.length];
    isMoving = new boolean[x.length];
    from = new double[x.length];
    to = new double[x.length];
    direction = new double[x.length];
  }

  /**
   * Adds to F the term μ (x − a)(b − x), for each variable x between neighbouring kinks a and b.
   *
   * @param shift each variable's μ, which must leave F convex; 0 if it has no kinks
   * @param values the kinks
   * @return this problem
   */
  public BoxQuadratic with(IntToDoubleFunction shift, Kinks values) {
    kinks = values;
    Arrays.setAll(shifts, shift);
    return this;
  }

  /**
   * Moves the point to the minimum.
   *
   * @param noise a slope of at most this times the root of the diagonal is taken for rounding
   * @param meter receives the work as it is done
   * @param stop ends the search early, at a point within the bounds
   */
  public void minimise(double noise, DoubleConsumer meter, BooleanSupplier stop) {
    for (int i = 0; i < x.length; i++) {
      double below = end(i, x[i], false);
      double above = end(i, x[i], true);
      if (below < x[i] && x[i] < above && !stop.getAsBoolean()) {
        release(i, below, above, meter);
      }
    }
    // The cap ends a cycle that rounding could cause.
    for (int steps = 0; steps < 50 + 8 * x.length && !stop.getAsBoolean(); steps++) {
      if (step(meter) && !releaseSteepest(noise, meter)) {
        // A second step takes out what the ridge and the rounding left.
        step(meter);
        return;
      }
    }
  }

  /** The first kink or bound from a value onwards. */
  private double end(int i, double value, boolean up) {
    if (kinks != null && shifts[i] > 0) {
      return up ? kinks.ceiling(i, value) : kinks.floor(i, value);
    }
    return up ? upper[i] : lower[i];
  }

  /** The slope of the term between two kinks, at the point. */
  private double bend(int i, double one, double other) {
    return shifts[i] > 0 ? shifts[i] * ((one - x[i]) + (other - x[i])) : 0;
  }

  private void release(int i, double below, double above, DoubleConsumer meter) {
    double[] row = new double[count + 1];
    for (int k = 0; k < count; k++) {
      row[k] = gram[i][moving[k]];
    }
    row[count] = gram[i][i] * (1 + ridge) - shifts[i];
    meter.accept((double) count * count + 50);
    factor.append(row, Math.max(ridge, LEAST_PIVOT) * gram[i][i] / 2);
    moving[count++] = i;
    isMoving[i] = true;
    from[i] = below;
    to[i] = above;
  }

  /** Releases the resting variable that gains fastest, and tells whether any gains. */
  private boolean releaseSteepest(double noise, DoubleConsumer meter) {
    int best = -1;
    double next = 0;
    double steepest = noise;
    for (int i = 0; i < x.length; i++) {
      boolean up = slopes[i] < 0;
      if (!isMoving[i]
          && x[i] != (up ? upper[i] : lower[i])
          && Math.abs(slopes[i]) > steepest * norms[i]) {
        double end = end(i, up ? Math.nextUp(x[i]) : Math.nextDown(x[i]), up);
        double rate = (Math.abs(slopes[i]) - Math.abs(bend(i, x[i], end))) / norms[i];
        if (rate > steepest) {
          steepest = rate;
          best = i;
          next = end;
        }
      }
    }
    if (best >= 0) {
      release(best, Math.min(x[best], next), Math.max(x[best], next), meter);
    }
    return best >= 0;
  }

  /** Takes a Newton step, or as much of it as the cells allow, and tells whether it was whole. */
  private boolean step(DoubleConsumer meter) {
    meter.accept((count + 8.0) * (x.length + 2.0 * count));
    for (int k = 0; k < count; k++) {
      int i = moving[k];
      direction[k] = -(slopes[i] + bend(i, from[i], to[i])) / 2;
    }
    factor.solve(direction);
    double length = 1;
    int blocking = -1;
    for (int k = 0; k < count; k++) {
      int i = moving[k];
      double room = ((direction[k] > 0 ? to[i] : from[i]) - x[i]) / direction[k];
      if (!Double.isFinite(direction[k])) {
        return true;
      } else if (direction[k] != 0 && room < length) {
        length = room;
        blocking = k;
      }
    }
    for (int k = 0; k < count; k++) {
      int i = moving[k];
      double moved =
          k == blocking ? (direction[k] > 0 ? to[i] : from[i]) : x[i] + length * direction[k];
      moved = moved <= from[i] ? from[i] : moved >= to[i] ? to[i] : moved;
      Kernels.addScaled(2 * (moved - x[i]), gram[i], slopes);
      x[i] = moved;
    }
    if (blocking >= 0) {
      isMoving[moving[blocking]] = false;
      factor.remove(blocking);
      System.arraycopy(moving, blocking + 1, moving, blocking, --count - blocking);
    }
    return blocking < 0;
  }
}
