package org.aggopt.control.internal.plan;

import java.util.Arrays;
import java.util.List;
import org.aggopt.control.internal.appliance.Appliance;
import org.aggopt.control.internal.site.Timeline;

/**
 * Devices of one kind that are always there: batteries, thermostats or a plugin's.
 *
 * @param timeline the steps of the signals, at whose start the devices have their stated states
 * @param signals step by step, what the kind reads
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Appliances(String kind, List<Listed> devices, Timeline timeline, double[][] signals) {
  /** One of them; the source is its file and line, for messages. */
  public record Listed(String id, int node, String source, Appliance device) {
    public Listed named(String name) {
      return new Listed(name, node, source, device);
    }

    public List<Double> start() {
      return Arrays.stream(device.start()).boxed().toList();
    }
  }

  /** The signals on a part of their timeline. */
  double[][] signalsOn(Timeline part) {
    int first = (int) timeline.position(part.start());
    return Arrays.copyOfRange(signals, first, first + part.steps());
  }
}
