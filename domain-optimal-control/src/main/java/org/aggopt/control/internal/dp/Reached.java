package org.aggopt.control.internal.dp;

import java.util.Arrays;
import org.aggopt.api.device.Device;

/**
 * Where a stretch of time that is over has taken a device.
 *
 * @param cost the private cost of the stretch
 * @param control the one that it was under; 0 for a device that takes any power
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Reached(double[] state, double cost, int control) {
  /** Follows the control whose power is nearest to one that the device drew. */
  public static Reached of(
      Device device, String source, double[] state, double kw, double hours, double[] signals) {
    Transition transition = Discretiser.exact(device, source, hours, new double[][] {signals});
    double[][] from =
        Arrays.stream(state).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    Moves move = new Moves(state.length, 1);
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int control = 0; control < device.dynamics().controls(); control++) {
      transition.move(0, control, from, 1, move);
      nearest = Math.abs(move.power[0] - kw) < least ? control : nearest;
      least = Math.min(least, Math.abs(move.power[0] - kw));
    }
    transition.move(0, nearest, from, 1, move);
    double[] reached = new double[state.length];
    Arrays.setAll(reached, variable -> state[variable] + move.change[variable][0]);
    return new Reached(reached, move.cost[0], nearest);
  }
}
