package org.aggopt.solvers.internal.operator;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.aggopt.api.result.Progress;

/** The state of a run at one moment. */
public record Snapshot(
    List<String> plan,
    String phase,
    long iterations,
    long oracleCalls,
    long nodes,
    Duration elapsed,
    Score score,
    OptionalDouble lowerBound,
    double iterateValue)
    implements Progress {
  @Override
  public double objective() {
    return score.objective();
  }

  @Override
  public OptionalDouble gap() {
    return lowerBound.isPresent() && score.meetsLimits()
        ? OptionalDouble.of(score.objective() - lowerBound.getAsDouble())
        : OptionalDouble.empty();
  }
}
