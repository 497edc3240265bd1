package org.aggopt.control.internal.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aggopt.api.device.Device;
import org.aggopt.api.device.StateVariable;
import org.aggopt.api.problem.Interval;

/** The box that a device's state must be in after each number of steps. */
final class StateBounds {
  /** By this share of its bounds' width a state may pass them, which absorbs rounding. */
  static final double SLACK = 1e-9;

  private final double[][] lower;
  private final double[][] upper;
  private final double[] widths;
  private final double[] middles;

  /** The state bounds that the device asks for. */
  StateBounds(Device device, int steps) {
    int variables = device.state().size();
    lower = new double[variables][steps + 1];
    upper = new double[variables][steps + 1];
    widths = new double[variables];
    middles = new double[variables];
    for (int variable = 0; variable < variables; variable++) {
      StateVariable asked = device.state().get(variable);
      Arrays.fill(lower[variable], asked.bounds().lower());
      Arrays.fill(upper[variable], asked.bounds().upper());
      lower[variable][steps] = asked.end().lower();
      upper[variable][steps] = asked.end().upper();
      lower[variable][0] = asked.start();
      upper[variable][0] = asked.start();
      widths[variable] = asked.bounds().upper() - asked.bounds().lower();
      middles[variable] = asked.bounds().lower() + widths[variable] / 2;
    }
  }

  /** Gives way where, and as far as, a trajectory needs. Only while it is built. */
  void admit(Trajectory trajectory) {
    for (int variable = 0; variable < variables(); variable++) {
      for (int layer = 0; layer <= steps(); layer++) {
        double state = trajectory.states[variable][layer];
        lower[variable][layer] = Math.min(lower[variable][layer], state);
        upper[variable][layer] = Math.max(upper[variable][layer], state);
      }
    }
  }

  int variables() {
    return widths.length;
  }

  int steps() {
    return lower[0].length - 1;
  }

  double lower(int variable, int layer) {
    return lower[variable][layer];
  }

  double upper(int variable, int layer) {
    return upper[variable][layer];
  }

  /** The width of a variable's own bounds, which is its scale. */
  double width(int variable) {
    return widths[variable];
  }

  double middle(int variable) {
    return middles[variable];
  }

  /** How far a value is outside, in its own unit. */
  double distance(int variable, int layer, double value) {
    return Math.max(0, Math.max(lower[variable][layer] - value, value - upper[variable][layer]));
  }

  /** How far a trajectory's state at one layer is outside the box of a layer, in widths. */
  double excess(Trajectory trajectory, int stateLayer, int boxLayer) {
    double sum = 0;
    for (int variable = 0; variable < variables(); variable++) {
      double value = trajectory.states[variable][stateLayer];
      sum += Math.max(0, distance(variable, boxLayer, value) / widths[variable] - SLACK);
    }
    return sum;
  }

  /** The excess over all layers; 0 if the trajectory is feasible. */
  double excess(Trajectory trajectory) {
    double sum = 0;
    for (int layer = 1; layer <= steps(); layer++) {
      sum += excess(trajectory, layer, layer);
    }
    return sum;
  }

  /** The least box around the state bounds and the device's bounds. */
  List<Interval> hull(Device device) {
    List<Interval> hull = new ArrayList<>();
    for (int variable = 0; variable < variables(); variable++) {
      Interval bounds = device.state().get(variable).bounds();
      hull.add(
          new Interval(
              Arrays.stream(lower[variable]).reduce(bounds.lower(), Math::min),
              Arrays.stream(upper[variable]).reduce(bounds.upper(), Math::max)));
    }
    return hull;
  }
}
