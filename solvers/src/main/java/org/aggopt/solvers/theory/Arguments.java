package org.aggopt.solvers.theory;

import java.util.List;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Problem;

/** Checks the numbers that a user asks about. */
final class Arguments {
  private Arguments() {}

  static void epsilon(double epsilon) {
    if (!(epsilon > 0 && Double.isFinite(epsilon))) {
      throw new InputException("--epsilon is " + epsilon + "; it must be positive");
    }
  }

  /** Checks 1 − ζ, and returns ln(1/ζ). */
  static double logRisk(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new InputException("--confidence is " + confidence + "; it must be between 0 and 1");
    }
    return -Math.log1p(-confidence);
  }

  static void atLeast(long least, String name, long value) {
    if (value < least) {
      throw new InputException(name + " is " + value + "; it must be at least " + least);
    }
  }

  static void onePerAgent(Problem<?> problem, List<?> relaxed) {
    if (relaxed.size() != problem.agents()) {
      throw new InputException(
          "the relaxed solution has "
              + relaxed.size()
              + " distributions; give one for each of the "
              + problem.agents()
              + " agents");
    }
  }
}
