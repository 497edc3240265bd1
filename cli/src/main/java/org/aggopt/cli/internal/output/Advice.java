package org.aggopt.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.solvers.Settings;

/** Says when a run has missed the gap asked for, or has left a wide one, and what to try. */
final class Advice {
  private static final double WIDE_GAP = 0.02;

  private Advice() {}

  /** A warning, if the user asked for a gap and the run ended short of it. */
  static Optional<String> onMissedGap(Result<?> result, Settings settings) {
    return wantsGap(settings) && hasEndedOpen(result)
        ? Optional.of("The gap asked for was not reached. " + remedy(result, settings))
        : Optional.empty();
  }

  /** A remark, if no gap was asked for and the certified one is wide. */
  static Optional<String> onWideGap(Result<?> result, Settings settings) {
    boolean isWide =
        result.boundKind() == BoundKind.CERTIFIED && result.relativeGap().orElse(0) > WIDE_GAP;
    return isWide && !wantsGap(settings) && hasEndedOpen(result)
        ? Optional.of(
            "That gap is wide: a better solution may exist, or the bound may be weak. "
                + remedy(result, settings))
        : Optional.empty();
  }

  private static boolean wantsGap(Settings settings) {
    return settings.gap().isPresent() || settings.absoluteGap().isPresent();
  }

  private static boolean hasEndedOpen(Result<?> result) {
    return List.of(Status.CONVERGED, Status.TIME_LIMIT, Status.ITERATION_LIMIT)
        .contains(result.status());
  }

  private static String remedy(Result<?> result, Settings settings) {
    List<String> remedies = new ArrayList<>();
    if (result.status() == Status.TIME_LIMIT) {
      remedies.add("a longer --time-limit");
    } else if (result.status() == Status.ITERATION_LIMIT) {
      remedies.add("more --iterations");
    }
    if (!result.solver().equals("auto")) {
      remedies.add("--solver auto");
    } else if (result.status() == Status.CONVERGED) {
      remedies.add("a higher --effort, such as " + Math.round(Math.ceil(10 * settings.effort())));
      if (settings.timeLimit().isEmpty() || !wantsGap(settings)) {
        remedies.add("--gap with --time-limit, which searches until one is reached");
      }
    }
    return "Try " + String.join(", or ", remedies) + ".";
  }
}
