package org.aggopt.control.internal.site;

import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * How far the load that nobody controls strays from its mean within a step, at each node. A limit
 * that holds at every instant leaves that much room.
 */
public final class Swings {
  public static final Swings NONE = new Swings(Instant.EPOCH, new double[0][], new double[0][]);

  private final Instant start;
  private final double[][] above;
  private final double[][] below;

  private Swings(Instant start, double[][] above, double[][] below) {
    this.start = start;
    this.above = above;
    this.below = below;
  }

  /** Measures them on the load by node and part, where each step has the same number of parts. */
  public static Swings of(Timeline timeline, double[][] load) {
    return new Swings(
        timeline.start(),
        beyondMeans(load, timeline.steps(), 1),
        beyondMeans(load, timeline.steps(), -1));
  }

  private static double[][] beyondMeans(double[][] byNode, int steps, int sign) {
    double[][] swings = new double[byNode.length][steps];
    for (int node = 0; node < byNode.length; node++) {
      int parts = byNode[node].length / steps;
      for (int step = 0; step < steps; step++) {
        DoubleSummaryStatistics kw =
            Arrays.stream(byNode[node], step * parts, (step + 1) * parts).summaryStatistics();
        double swing = sign > 0 ? kw.getMax() - kw.getAverage() : kw.getAverage() - kw.getMin();
        swings[node][step] = swing > 1e-9 * (1 + Math.abs(kw.getMax())) ? swing : 0;
      }
    }
    return swings;
  }

  /**
   * The kW above the mean, or with a negative sign below it, in a step of a part of the timeline.
   */
  double in(Timeline part, int node, int step, int sign) {
    double[][] swings = sign > 0 ? above : below;
    return swings.length == 0 ? 0 : swings[node][step - (int) part.position(start)];
  }
}
