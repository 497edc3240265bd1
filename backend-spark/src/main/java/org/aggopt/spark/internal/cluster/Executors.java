package org.aggopt.spark.internal.cluster;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** All that the shards need of a cluster. */
public interface Executors {
  /** Those that are alive, once there is one. */
  List<Roster.Executor> live();

  /**
   * Takes an order to some parts, and gives up if the home of any part is lost.
   *
   * @param outdated whether to give up for another reason
   * @return the replies that came, by part
   */
  Map<Integer, byte[]> deliver(
      byte[] order, List<Integer> parts, Placement placement, BooleanSupplier outdated);
}
