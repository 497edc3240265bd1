package org.aggopt.api.result;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/** The state of a solve at one moment. The host implements it. */
public interface Progress {
  /** {@return what the solver is doing, in one word for people to read} */
  String phase();

  /** {@return the steps that {@code auto} chose for this run, in order; empty for other solvers} */
  default List<String> plan() {
    return List.of();
  }

  /** {@return the iterations so far} */
  long iterations();

  /** {@return the best responses and exact moves computed so far} */
  long oracleCalls();

  /** {@return the nodes that branch and bound has searched so far} */
  default long nodes() {
    return 0;
  }

  /** {@return the time since the solve started} */
  Duration elapsed();

  /** {@return J at the best solution so far} */
  double objective();

  /** {@return the best lower bound so far, if there is one} */
  OptionalDouble lowerBound();

  /** {@return the objective at the current iterate, which may be a relaxed solution} */
  double iterateValue();

  /** {@return objective − bound, if there is a bound and the solution meets the limits} */
  OptionalDouble gap();

  /** {@return the gap over |objective|: 0 if the gap is 0, else absent if the objective is 0} */
  default OptionalDouble relativeGap() {
    OptionalDouble gap = gap();
    if (gap.isEmpty() || gap.getAsDouble() == 0) {
      return gap;
    }
    return objective() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(gap.getAsDouble() / Math.abs(objective()));
  }
}
