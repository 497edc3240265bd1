package org.aggopt.control.internal.dp;

import java.util.Arrays;
import java.util.function.Supplier;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * Bounds the cost of every schedule of an affine device with one state variable, by a backward pass
 * that needs no grid. The least cost of the steps that remain is affine in pieces, and the pass
 * carries those with their exact edges. Pieces multiply, so those that differ little are merged,
 * always downwards: that alone keeps the bound below the optimum.
 *
 * <p>States are measured from the middle of the device's bounds.
 */
final class CostToGo {
  /** Covers rounding and the integrator's tolerance, as a share of the costs' magnitude. */
  private static final double MARGIN = 2 * StateBounds.SLACK;

  /** By this share of its magnitude a step may misplace a state, for the same two reasons. */
  private static final double DRIFT = 2e-11;

  /** No line is steeper than so many times the costs' magnitude over the bounds' width. */
  private static final double STEEPEST = 100;

  /** By this factor the tolerance follows the number of pieces. */
  private static final double GROWTH = 1.2;

  private static final ThreadLocal<PiecewiseAffine[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new PiecewiseAffine[0][]);

  private final MinimumDurations modes;
  private final StateBounds bounds;
  private final AffineStep[][] steps;
  private final StepCosts costs;

  /** By layer, the states that a feasible schedule can be in. */
  private final double[] lowest;

  private final double[] highest;
  private double magnitude;
  private double driftCost;
  private double tolerance;

  private PiecewiseAffine least = new PiecewiseAffine();
  private PiecewiseAffine spare = new PiecewiseAffine();
  private final PiecewiseAffine ofControl = new PiecewiseAffine();

  /** The range holds the device's bounds and its start. */
  CostToGo(Space space, Interval range, StepCosts costs) {
    modes = space.modes();
    bounds = space.stateBounds();
    steps = AffineStep.of(space, range);
    this.costs = costs;
    lowest = new double[bounds.steps() + 1];
    highest = new double[bounds.steps() + 1];
    findReach(1 + Math.abs(range.lower()) + Math.abs(range.upper()));
  }

  /**
   * Follows the reachable states, and how far the errors of the steps so far can have moved one.
   * Widening the bounds by that much keeps every feasible schedule feasible.
   */
  private void findReach(double size) {
    double middle = bounds.middle(0);
    double slack = 2 * StateBounds.SLACK * bounds.width(0);
    double drift = DRIFT * size;
    lowest[0] = bounds.lower(0, 0) - middle - drift;
    highest[0] = bounds.lower(0, 0) - middle + drift;
    for (int step = 0; step < bounds.steps(); step++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double stretching = 0;
      double dearest = 0;
      double steepest = 0;
      double from = lowest[step];
      double to = highest[step];
      for (AffineStep law : steps[step]) {
        Line cost = cost(step, law);
        low = Math.min(low, law.next().lowest(from, to));
        high = Math.max(high, law.next().highest(from, to));
        stretching = Math.max(stretching, law.next().slope());
        dearest = Math.max(dearest, Math.max(cost.highest(from, to), -cost.lowest(from, to)));
        steepest = Math.max(steepest, Math.abs(cost.slope()));
      }
      magnitude += dearest;
      driftCost += steepest * drift;
      drift = Math.min(size, stretching * drift + DRIFT * size);
      lowest[step + 1] = Math.max(low, bounds.lower(0, step + 1) - middle - slack) - drift;
      highest[step + 1] = Math.min(high, bounds.upper(0, step + 1) - middle + slack) + drift;
    }
  }

  /**
   * What merging may lose in a step.
   *
   * @param share of what a step costs at most, on average over the steps
   * @param pieces while a function has more than so many, more may be lost
   */
  record Precision(double share, double pieces) {
    Precision finer(double factor) {
      return new Precision(share / factor, pieces * factor);
    }
  }

  /**
   * Gives a value that no schedule costs less than, if the costs are linear in the power.
   *
   * @param precision asked anew for each step
   */
  double bound(Supplier<Precision> precision) {
    PiecewiseAffine[][] layers = pass(precision, 2);
    return layers[0][modes.start()].least(lowest[0], highest[0]) - MARGIN * magnitude - driftCost;
  }

  /** Gives the cost to go from every layer, which holds until this thread's next pass. */
  LabelSweep.Estimate estimate(Precision precision) {
    PiecewiseAffine[][] layers = pass(() -> precision, bounds.steps() + 1);
    double middle = bounds.middle(0);
    return (layer, mode, state) -> layers[layer][mode].at(state[0] - middle);
  }

  /** The size of what a step costs at most, on average over the steps. */
  double stepCost() {
    return magnitude / bounds.steps();
  }

  /** Keeps the first so many layers, by mode. */
  private PiecewiseAffine[][] pass(Supplier<Precision> precision, int kept) {
    int end = bounds.steps();
    PiecewiseAffine[][] layers = scratch(kept);
    for (PiecewiseAffine last : layers[end % kept]) {
      last.restart(lowest[end]);
      last.extend(highest[end], 0, 0);
    }
    for (int step = end - 1; step >= 0; step--) {
      for (int mode = 0; mode < modes.count(); mode++) {
        takeBestControl(step, mode, layers[(step + 1) % kept]);
        merge(layers[step % kept][mode], precision.get());
      }
    }
    return layers;
  }

  private PiecewiseAffine[][] scratch(int count) {
    PiecewiseAffine[][] layers = SCRATCH.get();
    if (layers.length < count || layers[0].length < modes.count()) {
      layers = new PiecewiseAffine[count][modes.count()];
      for (PiecewiseAffine[] layer : layers) {
        Arrays.setAll(layer, mode -> new PiecewiseAffine());
      }
      SCRATCH.set(layers);
    }
    return layers;
  }

  private void merge(PiecewiseAffine into, Precision precision) {
    double finest = precision.share * magnitude / bounds.steps();
    double steepest = STEEPEST * magnitude / bounds.width(0);
    do {
      tolerance = Math.max(finest, tolerance);
      into.setToBelow(least, tolerance, steepest);
      boolean isCrowded = into.size() > precision.pieces;
      tolerance = isCrowded ? Math.min(magnitude, GROWTH * tolerance) : tolerance / GROWTH;
    } while (into.size() > 4 * precision.pieces && tolerance < magnitude);
  }

  /** A cost that is curved in the power is replaced by its tangent. */
  private Line cost(int step, AffineStep law) {
    double power = law.power().offset();
    double curvature = costs.curvature(step);
    Line line = law.cost().plus(costs.slope(step) + 2 * curvature * power, law.power());
    return new Line(line.slope(), line.offset() - curvature * power * power, line.error());
  }

  /** Puts in {@link #least} the cost to go from a step in a mode. */
  private void takeBestControl(int step, int mode, PiecewiseAffine[] later) {
    boolean isFirst = true;
    for (int control = 0; control < modes.controls(); control++) {
      int next = modes.after(control)[mode];
      AffineStep law = steps[step][control];
      boolean fits = law.power().slope() != 0 || costs.allows(step, law.power().offset());
      if (next != MinimumDurations.FORBIDDEN && fits) {
        PiecewiseAffine out = isFirst ? least : ofControl;
        out.restart(lowest[step]);
        out.extendThrough(highest[step], law.next(), cost(step, law), later[next]);
        if (!isFirst) {
          spare.setToLeastOf(least, ofControl);
          PiecewiseAffine spent = least;
          least = spare;
          spare = spent;
        }
        isFirst = false;
      }
    }
    if (isFirst) {
      least.restart(lowest[step]);
      least.skipTo(highest[step]);
    }
  }
}
