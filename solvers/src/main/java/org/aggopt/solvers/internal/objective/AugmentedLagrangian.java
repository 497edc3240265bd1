package org.aggopt.solvers.internal.objective;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;

/**
 * The hard limits on the aggregate, as an augmented Lagrangian. With multipliers μ and penalties ρ,
 * a limited coordinate adds (ρ/2) · dist(y + μ/ρ, limit)² to the cost, which stays smooth and
 * convex.
 */
public final class AugmentedLagrangian {
  /** A limit counts as met within this share of its size, which rounding alone can account for. */
  private static final double TOLERANCE = 1e-12;

  /** The rounding of larger coordinates excuses at most this share of a coordinate's own size. */
  private static final double MOST_TOLERANCE = 1e-9;

  private static final double GROWTH = 3;
  private static final int MOST_GROWTHS = 30;

  private final int[] coordinates;
  private final double[] lower;
  private final double[] upper;
  private final double[] multipliers;
  private final double[] penalties;
  private final double[] sizes;
  private final double[] allowances;
  private final BitSet contradictory = new BitSet();
  private double tolerance;
  private double margin;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private int growths;

  public AugmentedLagrangian(int dimension, Map<Integer, Interval> limits) {
    coordinates = limits.keySet().stream().mapToInt(Integer::intValue).toArray();
    int length = limits.isEmpty() ? 0 : dimension;
    lower = new double[length];
    upper = new double[length];
    multipliers = new double[length];
    penalties = new double[length];
    sizes = new double[length];
    allowances = new double[length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    limits.forEach(
        (j, limit) -> {
          lower[j] = limit.lower();
          upper[j] = limit.upper();
          penalties[j] = 1;
        });
  }

  /** Holds the problem's limits, and notes those that have no value in common. */
  static AugmentedLagrangian of(Problem<?> problem) {
    AugmentedLagrangian limits = new AugmentedLagrangian(problem.dimension(), problem.limits());
    for (Limit limit : problem.namedLimits()) {
      int j = limit.coordinate();
      if (limits.excess(j, limits.upper[j], limit.interval()) > 0) {
        limits.contradictory.set(j);
      }
    }
    return limits;
  }

  public boolean isContradictory(int j) {
    return contradictory.get(j);
  }

  public boolean isLimited(int j) {
    return !isEmpty() && penalties[j] > 0;
  }

  public double lower(int j) {
    return isEmpty() ? Double.NEGATIVE_INFINITY : lower[j];
  }

  public double upper(int j) {
    return isEmpty() ? Double.POSITIVE_INFINITY : upper[j];
  }

  public boolean isEmpty() {
    return coordinates.length == 0;
  }

  /** The limited coordinates, rising; not to be changed. */
  public int[] coordinates() {
    return coordinates;
  }

  /**
   * Chooses the first penalties from the problem's own scales. They start low, since {@link
   * #update} raises them and a high penalty slows every descent.
   *
   * @param one a typical aggregate
   * @param other another, far from it
   * @param costScale how much the objective differs between such aggregates
   */
  public void scale(double[] one, double[] other, double costScale, double[] curvature) {
    double squares = 0;
    for (int j : coordinates) {
      double size = Math.abs(one[j] - other[j]) + Math.abs(beyond(j, one[j], 0));
      squares += size * size;
    }
    double penalty = squares > 0 && costScale > 0 ? costScale / squares : 1;
    for (int j : coordinates) {
      penalties[j] = curvature[j] > 0 ? curvature[j] : penalty;
    }
  }

  /** By how much a value passes a limit: negative if below it, 0 if it meets it. */
  public double excess(int j, double y) {
    return contradictory.get(j)
        ? Math.max(y - lower[j], upper[j] - y)
        : significant(j, y, beyond(j, y, 0));
  }

  /** The same for one of the limits on a coordinate. */
  public double excess(int j, double y, Interval limit) {
    return significant(j, y, Math.max(0, y - limit.upper()) + Math.min(0, y - limit.lower()));
  }

  private double significant(int j, double y, double excess) {
    if (excess == 0) {
      return 0;
    }
    double size = Math.max(sizes[j], Math.abs(excess > 0 ? upper[j] : lower[j]));
    double rounding = size > 0 ? Math.min(tolerance, MOST_TOLERANCE * size) : tolerance;
    return Math.abs(excess) <= TOLERANCE * Math.abs(y) + Math.max(rounding, allowances[j])
        ? 0
        : excess;
  }

  /** Widens the tolerance to cover rounding in sums of this size, which matters at a limit of 0. */
  public void allowRounding(double[] y) {
    for (int j : coordinates) {
      tolerance = Math.max(tolerance, 4 * Math.ulp(y[j]));
      sizes[j] = Math.max(sizes[j], Math.abs(y[j]));
    }
  }

  /** Widens each coordinate's tolerance, to cover the rounding of terms that cancel. */
  public void allow(IntToDoubleFunction rounding) {
    for (int j : coordinates) {
      allowances[j] = Math.max(allowances[j], rounding.applyAsDouble(j));
    }
  }

  /** The sum of the squared excesses; 0 if all limits are met. */
  public double violation(double[] y) {
    double sum = 0;
    for (int j : coordinates) {
      double excess = excess(j, y[j]);
      sum += excess * excess;
    }
    return sum;
  }

  /** The term that a coordinate adds to the cost, up to a constant. */
  public double term(int j, double y) {
    double multiplier = multiplier(j, y);
    return multiplier == 0 ? 0 : multiplier * multiplier / (2 * penalties[j]);
  }

  /**
   * The term's derivative ν: positive only under an upper limit, negative only over a lower one.
   */
  public double multiplier(int j, double y) {
    return penalties[j] == 0
        ? 0
        : penalties[j] * beyond(j, y + multipliers[j] / penalties[j], margin);
  }

  /** Adds each limit's ν at y to a price, and returns that price. */
  public double[] addMultipliers(double[] y, double[] price) {
    for (int j : coordinates) {
      price[j] += multiplier(j, y[j]);
    }
    return price;
  }

  /** μ by coordinate, in a new array. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /** ρ by coordinate, in a new array. */
  public double[] penalties() {
    return penalties.clone();
  }

  /** Takes the multipliers and the penalties that another process keeps. */
  public void adopt(double[] multipliers, double[] penalties) {
    System.arraycopy(multipliers, 0, this.multipliers, 0, multipliers.length);
    System.arraycopy(penalties, 0, this.penalties, 0, penalties.length);
  }

  public double penalty(int j) {
    return penalties[j];
  }

  /** The most that ν · y_j can be within the limit, for a ν with a sign that the limit allows. */
  public double support(int j, double multiplier) {
    return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? upper[j] : lower[j]);
  }

  /** Σ (ν − μ)²/ρ: how far y is from meeting the limits with the right multipliers, as a cost. */
  public double residual(double[] y) {
    double sum = 0;
    for (int j : coordinates) {
      double change = multiplier(j, y[j]) - multipliers[j];
      sum += change * change / penalties[j];
    }
    return sum;
  }

  /** The residual, plus what y's objective may owe to not sitting on its limits. */
  public double unsettled(double[] y) {
    double sum = residual(y);
    for (int j : coordinates) {
      double multiplier = multiplier(j, y[j]);
      sum += Math.abs(multiplier * (multiplier - multipliers[j]) / penalties[j]);
    }
    return sum;
  }

  /**
   * Whether y is hardly nearer to the limits than at the last update.
   *
   * @param solved whether y nearly minimises the current cost; if not, it shows nothing
   */
  public boolean resists(double[] y, boolean solved) {
    return solved && violation(y) > 0 && residual(y) > lastResidual / 3;
  }

  /** Takes a step of the method of multipliers, and raises the penalties if the limits resist. */
  public void update(double[] y, boolean solved) {
    double residual = residual(y);
    double growth = resists(y, solved) && growths < MOST_GROWTHS ? GROWTH : 1;
    for (int j : coordinates) {
      multipliers[j] = multiplier(j, y[j]);
      penalties[j] *= growth;
    }
    growths += growth > 1 ? 1 : 0;
    lastResidual = solved ? residual * growth : lastResidual;
  }

  /** Aims further inside the limits, by twice the worst excess of y, to leave room for rounding. */
  public void retreat(double[] y) {
    margin +=
        2 * Arrays.stream(coordinates).mapToDouble(j -> Math.abs(excess(j, y[j]))).max().orElse(0);
  }

  public void transfer(CheckpointStream state) {
    state.numbers(multipliers);
    state.numbers(penalties);
    tolerance = state.number(tolerance);
    margin = state.number(margin);
    lastResidual = state.number(lastResidual);
    growths = state.count(growths);
    state.numbers(allowances);
  }

  private double beyond(int j, double y, double inset) {
    double room = Math.min(inset, (upper[j] - lower[j]) / 2);
    return Math.max(0, y - (upper[j] - room)) + Math.min(0, y - (lower[j] + room));
  }
}
