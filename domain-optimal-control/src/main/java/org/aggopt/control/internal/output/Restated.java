package org.aggopt.control.internal.output;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.LimitResult;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.control.internal.fleet.Schedule;

/**
 * The solution of a problem that stood in for the user's, with the objective and the bound of
 * theirs.
 *
 * @param solved the stand-in's result
 * @param proof the result that the bound rests on
 * @param bound it is lowered to the objective, which rounding may put below it
 */
record Restated(
    Result<Schedule> solved,
    double objective,
    Result<Schedule> proof,
    OptionalDouble bound,
    String reason)
    implements Result<Schedule> {
  private static final double CLOSED = 1e-9;

  @Override
  public Status status() {
    if (solved.status() == Status.FAILED || solved.status() == Status.INTERRUPTED) {
      return solved.status();
    } else if (!excess().isEmpty()) {
      return isProvedInfeasible() ? Status.INFEASIBLE : Status.LIMIT_NOT_MET;
    } else if (boundKind() == BoundKind.CERTIFIED && relativeGap().orElse(1) < CLOSED) {
      return Status.OPTIMAL;
    }
    return proof.status() == Status.TIME_LIMIT || proof.status() == Status.ITERATION_LIMIT
        ? proof.status()
        : Status.CONVERGED;
  }

  private boolean isProvedInfeasible() {
    return solved.status() == Status.INFEASIBLE && proof.status() == Status.INFEASIBLE;
  }

  @Override
  public OptionalDouble lowerBound() {
    return bound.stream().map(value -> Math.min(value, objective)).findAny();
  }

  @Override
  public OptionalDouble gap() {
    return lowerBound().stream()
        .filter(value -> excess().isEmpty())
        .map(value -> objective - value)
        .findAny();
  }

  @Override
  public BoundKind boundKind() {
    return proof.boundKind();
  }

  @Override
  public String boundNote() {
    return reason + " " + proof.boundNote();
  }

  @Override
  public List<Integer> conflict() {
    return isProvedInfeasible() ? solved.conflict() : List.of();
  }

  /** Only the proof's own limits have prices that mean anything. */
  @Override
  public List<LimitResult> limits() {
    return solved.equals(proof) || isProvedInfeasible()
        ? solved.limits()
        : solved.limits().stream()
            .<LimitResult>map(
                each -> new Measured(each.limit(), each.value(), 0, each.excess(), false))
            .toList();
  }

  private record Measured(
      Limit limit, double value, double price, double excess, boolean isInConflict)
      implements LimitResult {}

  @Override
  public List<Schedule> decisions() {
    return solved.decisions();
  }

  @Override
  public double[] aggregate() {
    return solved.aggregate();
  }

  @Override
  public double[] price() {
    return solved.price();
  }

  @Override
  public Map<Integer, Double> excess() {
    return solved.excess();
  }

  @Override
  public Optional<List<Mixture<Schedule>>> relaxed() {
    return Optional.empty();
  }

  @Override
  public List<Progress> trace() {
    return List.of(this);
  }

  @Override
  public List<String> warnings() {
    return proof.warnings();
  }

  @Override
  public String solver() {
    return proof.solver();
  }

  @Override
  public String phase() {
    return proof.phase();
  }

  @Override
  public long iterations() {
    return proof.iterations();
  }

  @Override
  public long oracleCalls() {
    return proof.oracleCalls();
  }

  @Override
  public Duration elapsed() {
    return proof.elapsed();
  }

  @Override
  public double iterateValue() {
    return objective;
  }
}
