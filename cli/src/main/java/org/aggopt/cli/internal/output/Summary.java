package org.aggopt.cli.internal.output;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.aggopt.api.output.Headline;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.cli.internal.console.Words;
import org.aggopt.cli.internal.report.Exhibits;
import org.aggopt.cli.internal.report.LimitView;
import org.aggopt.cli.internal.report.Verdict;

/** The few lines that a person reads at the end of a solve. */
public final class Summary {
  private static final int DIGITS = 9;

  private Summary() {}

  /** {@return the verdict, the figures and where the files are} */
  public static String of(RunWriter.Written written) {
    Run run = written.run();
    List<Map.Entry<String, String>> lines = new ArrayList<>(lines(run));
    lines.add(Map.entry("Output", written.folder() + ": " + String.join(", ", written.files())));
    Exhibits exhibits = run.findings().exhibits();
    Optional<Headline> answer = exhibits.leading(run.result());
    List<String> sentences = new ArrayList<>();
    answer.ifPresent(own -> sentences.add(own.sentence()));
    answer.ifPresent(own -> sentences.addAll(own.notes()));
    sentences.add(Verdict.headline(run.result(), exhibits));
    if (answer.flatMap(Headline::proof).isEmpty()) {
      Advice.onWideGap(run.result(), run.job().settings()).ifPresent(sentences::add);
    }
    return String.join("\n", sentences) + "\n\n" + Words.labelled(lines);
  }

  /** {@return the figures, each with its label} */
  public static List<Map.Entry<String, String>> lines(Run run) {
    Result<?> result = run.result();
    Exhibits exhibits = run.findings().exhibits();
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    lines.add(
        Map.entry(
            "Problem",
            run.job().domain().name()
                + ", "
                + Prose.count(run.problem().agents(), "agent")
                + ", "
                + Prose.count(run.problem().dimension(), "coordinate")));
    lines.add(Map.entry("Objective", Prose.number(result.objective(), DIGITS)));
    lines.add(Map.entry("Lower bound", bound(result)));
    if (result.gap().isPresent()) {
      OptionalDouble relative = result.relativeGap();
      lines.add(
          Map.entry(
              "Gap",
              exhibits.inUnit(Words.atMost(result.gap().getAsDouble()))
                  + (relative.isPresent()
                      ? " (" + Words.percentAtMost(relative.getAsDouble()) + " of the objective)"
                      : "")));
    }
    new LimitView(result).sentence().ifPresent(limits -> lines.add(Map.entry("Limits", limits)));
    lines.addAll(exhibits.summary());
    lines.add(
        Map.entry("Status", result.status().label() + ": " + Verdict.reason(result.status())));
    lines.add(
        Map.entry(
            "Solver",
            String.join(
                ", ",
                result.solver(),
                Prose.count(result.iterations(), "iteration"),
                Prose.count(result.oracleCalls(), "oracle call")
                    + (result.nodes() > 0 ? ", " + Prose.count(result.nodes(), "node") : ""),
                Words.seconds(run.job().solve())
                    + " after "
                    + Words.seconds(run.job().read())
                    + " of loading")));
    return lines;
  }

  private static String bound(Result<?> result) {
    OptionalDouble bound = result.lowerBound();
    if (bound.isEmpty()) {
      return ("none. " + result.boundNote()).strip();
    }
    String figure =
        Prose.number(bound.getAsDouble(), DIGITS, RoundingMode.FLOOR)
            + " ("
            + result.boundKind().label()
            + ")";
    return result.boundKind() == BoundKind.CERTIFIED ? figure : figure + ". " + result.boundNote();
  }
}
