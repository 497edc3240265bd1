package org.aggopt.cli.internal.console;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.solvers.Algorithm;
import org.aggopt.solvers.Settings;

/** Shows a solve as it runs: one redrawn bar on a terminal, aligned rows in a log. */
public final class ProgressView implements Consumer<Progress>, AutoCloseable {
  private static final int BAR = 12;
  private static final long REDRAW_MILLIS = 100;
  private static final double OPTIMAL_GAP = 1e-9;

  private final Console console;
  private final Settings settings;
  private final long plannedIterations;
  private final Set<String> phasesSeen = new HashSet<>();
  private long nextMillis;
  private double done;

  /** Follows a solve of so many agents. */
  public ProgressView(Console console, Settings settings, int agents) {
    this.console = console;
    this.settings = settings;
    plannedIterations =
        settings.iterations().orElse(settings.algorithm() == Algorithm.SFW ? 2L * agents : 0);
  }

  @Override
  public synchronized void accept(Progress progress) {
    if (console.quiet()) {
      return;
    }
    long millis = progress.elapsed().toMillis();
    boolean first = phasesSeen.isEmpty();
    if (!phasesSeen.add(progress.phase()) && millis < nextMillis && !(progress instanceof Result)) {
      return;
    }
    if (first && !progress.plan().isEmpty()) {
      console.progress("Plan: " + String.join(", ", progress.plan()));
    }
    if (console.isTerminal()) {
      console.status(bar(progress));
      nextMillis = millis + REDRAW_MILLIS;
    } else {
      if (first) {
        console.progress(
            row(
                "time",
                "phase",
                "iteration",
                "objective",
                "bound",
                "gap",
                settings.prove() ? "nodes" : ""));
      }
      console.progress(
          row(
              Words.seconds(progress.elapsed()),
              progress.phase(),
              Prose.count(progress.iterations()),
              Prose.number(progress.objective(), 9),
              bound(progress, 9),
              gap(progress),
              settings.prove() ? Prose.count(progress.nodes()) : ""));
      // Rows thin out as a run grows long: from one a second to one a minute.
      nextMillis = millis + Math.min(60_000, Math.max(1000, millis / 10));
    }
  }

  @Override
  public void close() {
    console.eraseStatus();
  }

  private String bar(Progress progress) {
    done = Math.max(done, Math.min(1, shareDone(progress)));
    int filled = (int) (BAR * done);
    return String.join(
        " ",
        "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "]",
        Words.seconds(progress.elapsed()),
        progress.phase(),
        " objective",
        Prose.number(progress.objective(), 6),
        " bound",
        bound(progress, 6),
        " gap",
        gap(progress) + (progress.nodes() > 0 ? "  nodes " + Prose.count(progress.nodes()) : ""));
  }

  /** How near the closest reason to stop is: the time, the iterations or the digits of the gap. */
  private double shareDone(Progress progress) {
    double share = plannedIterations == 0 ? 0 : (double) progress.iterations() / plannedIterations;
    long limit = settings.timeLimit().map(Duration::toMillis).orElse(0L);
    if (limit > 0) {
      share = Math.max(share, (double) progress.elapsed().toMillis() / limit);
    }
    double wanted = Math.min(0.5, Math.max(OPTIMAL_GAP, settings.gap().orElse(0)));
    return Math.max(share, Math.log(progress.relativeGap().orElse(1)) / Math.log(wanted));
  }

  private static String bound(Progress progress, int digits) {
    OptionalDouble bound = progress.lowerBound();
    return bound.isPresent() ? Prose.number(bound.getAsDouble(), digits, RoundingMode.FLOOR) : "-";
  }

  private static String gap(Progress progress) {
    OptionalDouble gap = progress.relativeGap();
    return gap.isPresent() ? Words.percentAtMost(gap.getAsDouble()) : "-";
  }

  private static String row(String... cells) {
    int[] widths = {8, 9, 12, 16, 16, 10, 13};
    StringBuilder row = new StringBuilder();
    for (int k = 0; k < cells.length; k++) {
      row.append(" ".repeat(Math.max(1, widths[k] + 1 - cells[k].length()))).append(cells[k]);
    }
    return row.toString().stripTrailing();
  }
}
