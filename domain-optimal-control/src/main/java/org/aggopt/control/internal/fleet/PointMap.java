package org.aggopt.control.internal.fleet;

import java.util.function.Function;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;

/** The points of a model so simple that two functions say how they stand for schedules. */
public record PointMap(Function<double[], Schedule> read, Function<Schedule, double[]> write)
    implements LinearSets.Points<Schedule> {
  /** States a device that has only one schedule. */
  public static PointMap fixed(Agent agent, LinearSet set) {
    Schedule only = agent.uncontrolled();
    agent.draw(only, 1, set.constant(agent.privateCost(only)));
    return new PointMap(point -> only, schedule -> new double[0]);
  }

  @Override
  public Schedule decision(double[] point) {
    return read.apply(point);
  }

  @Override
  public double[] point(Schedule decision) {
    return write.apply(decision);
  }
}
