package org.aggopt.control.internal.dp;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.aggopt.api.device.Device;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * Plans and bounds a device with one state variable and an affine or {@link Transition.Steady}
 * transition. A fine {@link CostToGo} is the bound. A rough one, or an interpolated one, guides a
 * {@link BeamSearch} to a schedule.
 *
 * @param range holds the device's bounds and its start
 * @param resolution multiplies the pieces, nodes and labels of all searches; usually 1
 */
record ScalarProgramme(LabelSweep.Space space, Interval range, double resolution) {
  private static final CostToGo.Precision BOUND = new CostToGo.Precision(1.6e-3, 200);
  private static final CostToGo.Precision GUIDE = new CostToGo.Precision(1e-2, 24);
  private static final CostToGo.Precision HURRIED = new CostToGo.Precision(1, 4);
  private static final int LABELS_OF_PIECES = 6;

  /** On a long horizon, a bound handles about so many in all. */
  private static final double MOST_PIECES = 1.5e7;

  private static final int NODES = 24;
  private static final int LABELS_OF_NODES = 4;

  /** How far an estimate may be off, as a share of what a step costs at most. */
  private static final double DOUBT_OF_PIECES = 0.1;

  private static final double DOUBT_OF_NODES = 0.01;

  /** Solutions end with exact moves, so these are worth more nodes than a price is. */
  private static final double FOR_MOVES = 2;

  private static final double OPERATIONS_PER_PIECE = 110;
  private static final double OPERATIONS_PER_NODE = 12;

  static boolean suits(Device device, Transition transition) {
    return device.state().size() == 1
        && (device.dynamics().isAffine() || transition instanceof Transition.Steady);
  }

  /** The rough number of operations in a search, for each step, mode and control. */
  static double effort(Transition transition, double resolution) {
    return resolution
        * (transition instanceof Transition.Steady
            ? OPERATIONS_PER_NODE * NODES
            : OPERATIONS_PER_PIECE * GUIDE.pieces());
  }

  /** The controls of the cheapest schedule found, if one is. */
  Optional<int[]> cheapest(StepCosts costs) {
    if (space.transition() instanceof Transition.Steady) {
      double fine = resolution * (costs.isLinear() ? 1 : FOR_MOVES);
      int cells = (int) Math.ceil(NODES * fine);
      BeamSearch.Estimate estimate = new InterpolatedCostToGo(space, range, cells, costs);
      return search(costs, estimate, LABELS_OF_NODES * fine, DOUBT_OF_NODES * fine * fine);
    }
    BeamSearch.Estimate estimate =
        new CostToGo(space, range, costs).estimate(GUIDE.finer(resolution));
    return search(costs, estimate, LABELS_OF_PIECES * resolution, DOUBT_OF_PIECES);
  }

  private Optional<int[]> search(
      StepCosts costs, BeamSearch.Estimate estimate, double labels, double doubt) {
    return new BeamSearch(space, costs, estimate, (int) Math.ceil(labels), doubt).run();
  }

  /** A value that price · power + private cost is below for no feasible schedule. */
  double bound(double[] price, BooleanSupplier shouldStop) {
    double functions =
        (double) space.stateBounds().steps() * space.modes().count() * space.modes().controls();
    double pieces = Math.max(GUIDE.pieces(), Math.min(BOUND.pieces(), MOST_PIECES / functions));
    CostToGo.Precision usual = new CostToGo.Precision(BOUND.share(), pieces).finer(resolution);
    return new CostToGo(space, range, StepCosts.linear(price))
        .bound(() -> shouldStop.getAsBoolean() ? HURRIED : usual);
  }
}
