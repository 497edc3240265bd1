package org.aggopt.cli.internal.report;

import java.math.RoundingMode;
import org.aggopt.cli.internal.report.Page.Tone;

/** Says in plain words how good a result is. It claims no more than is proved. */
record Verdict(String headline, Tone tone) {
  /** Below this relative gap, a percentage would be a row of zeros. */
  private static final double NEGLIGIBLE = 1e-9;

  /** From this relative gap up, a percentage of the objective would mislead. */
  private static final double WIDE = 0.5;

  static Verdict of(Fields result) {
    return switch (result.text("status")) {
      case "infeasible" -> new Verdict("No solution can meet the limits.", Tone.FAILURE);
      case "limit-not-met" -> new Verdict("The best solution found breaks a limit.", Tone.FAILURE);
      case "failed" -> new Verdict("A plugin failed before the solve was finished.", Tone.FAILURE);
      default -> ofGap(result);
    };
  }

  /** Why the solver stopped. */
  static String ending(Fields result) {
    return switch (result.text("status")) {
      case "optimal" -> "The solver stopped when the proved relative gap fell below 1e-9.";
      case "gap-reached" -> "The solver stopped at the gap that was asked for.";
      case "converged" -> "The solver stopped when it made no more progress.";
      case "iteration-limit" -> "The solver used up its iterations; more may do better.";
      case "time-limit" -> "The solver used up its time; more may do better.";
      case "interrupted" -> "The run was interrupted; this is the best solution it had found.";
      case "infeasible" -> "That is proved. The solution below breaks at least one of them.";
      case "limit-not-met" -> "It is not proved that the limits cannot be met.";
      default -> "This is the best solution found until then.";
    };
  }

  private static Verdict ofGap(Fields result) {
    if (Double.isNaN(result.number("gap"))) {
      return new Verdict("A solution was found, but no bound on how good it is.", Tone.CAUTION);
    } else if (!result.text("boundKind").equals("certified")) {
      return new Verdict(
          "This solution is estimated, not proved, to be " + distance(result) + ".", Tone.CAUTION);
    } else if (result.text("status").equals("optimal")) {
      return new Verdict("This solution is proved optimal.", Tone.PROVED);
    }
    Tone tone = result.number("relativeGap") < WIDE ? Tone.PROVED : Tone.PLAIN;
    return new Verdict("This solution is proved to be " + distance(result) + ".", tone);
  }

  private static String distance(Fields result) {
    double relativeGap = result.number("relativeGap");
    return relativeGap < WIDE
        ? "within "
            + Words.percentAtMost(Math.max(NEGLIGIBLE, relativeGap))
            + " of the best possible"
        : "at most "
            + Words.number(result.number("gap"), 3, RoundingMode.CEILING)
            + " above the best possible objective";
  }
}
