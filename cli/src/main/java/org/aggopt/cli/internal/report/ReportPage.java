package org.aggopt.cli.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Scale;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.api.output.Headline;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.cli.internal.console.Words;

/** Writes {@code report.html}: the answer and how good it is, then how it was reached. */
public final class ReportPage {
  /** The file's name. */
  public static final String NAME = "report.html";

  private static final int DIGITS = 9;
  private static final int MOST_FIGURES = 6;
  private static final int MOST_TABLES = 2;

  private ReportPage() {}

  /**
   * Writes the page, which stays under 2 MB whatever it is given.
   *
   * @param result the answer
   * @param json the fields of {@code result.json}
   * @param exhibits what the domain has to show
   * @param out where the page goes, as UTF-8; it is left open
   */
  public static void write(Result<?> result, Map<String, ?> json, Exhibits exhibits, Writer out)
      throws IOException {
    Fields fields = Fields.of(json);
    List<String> warnings = fields.list("warnings").stream().map(String::valueOf).toList();
    Page page = answer(result, fields, exhibits, warnings.size());
    exhibits
        .headline()
        .filter(answer -> !answer.tables().isEmpty())
        .ifPresent(
            answer ->
                page.section("The answer in detail")
                    .listings(answer.tables().stream().limit(MOST_TABLES).toList()));
    if (!exhibits.equals(Exhibits.NONE)) {
      Section solution = page.section("The solution");
      solution
          .table("", exhibits.summary())
          .charts(exhibits.charts())
          .listings(exhibits.listings());
      exhibits.lanes().ifPresent(solution::timeline);
    }
    new LimitView(result).describe(page);
    Section proof = page.section("How it was found").text(work(result)).charts(course(result));
    if (exhibits.leading(result).isPresent()) {
      proof.table("", figures(result, exhibits)).footnote(result.boundNote());
    }
    TheoryTable.describe(fields.object("theory"), page.section("What theory guarantees"));
    InputsView.describe(fields, page);
    page.section("Warnings").text(warnings.isEmpty() ? "None." : "").notices(warnings);
    page.section("Settings").table("", settings(fields));
    page.write(out);
  }

  /** A domain's own answer comes first, and the proof second. */
  private static Page answer(Result<?> result, Fields fields, Exhibits exhibits, int warnings) {
    Optional<Headline> own = exhibits.leading(result);
    String verdict = Verdict.headline(result, exhibits);
    String status =
        "Status "
            + result.status().label()
            + ": "
            + Verdict.reason(result.status())
            + "."
            + (warnings == 0 ? "" : " Please read the warnings below.");
    Page page =
        new Page(
            fields.text("domain"),
            own.map(Headline::sentence).orElse(verdict),
            Verdict.tone(result));
    if (own.isPresent()) {
      page.lead(String.join(" ", own.get().notes()));
      page.lead(own.get().proof().isPresent() && warnings == 0 ? verdict : verdict + " " + status);
      own.get().figures().stream()
          .limit(MOST_FIGURES)
          .forEach(figure -> page.tile(figure.getKey(), figure.getValue()));
      return page;
    }
    page.lead(status);
    page.lead(result.boundNote());
    figures(result, exhibits).forEach(figure -> page.tile(figure.getKey(), figure.getValue()));
    page.tile("Agents", Prose.count((long) fields.number("agents")));
    page.tile("Solve time", Prose.number(fields.object("seconds").number("solve"), 2) + " s");
    return page;
  }

  private static List<Map.Entry<String, String>> figures(Result<?> result, Exhibits exhibits) {
    List<Map.Entry<String, String>> figures = new ArrayList<>();
    figures.add(Map.entry("Objective", Prose.number(result.objective(), DIGITS)));
    result
        .lowerBound()
        .ifPresent(
            bound ->
                figures.add(
                    Map.entry(boundName(result), Prose.number(bound, DIGITS, RoundingMode.FLOOR))));
    result
        .gap()
        .ifPresent(gap -> figures.add(Map.entry("Gap", exhibits.inUnit(Words.atMost(gap)))));
    return figures;
  }

  private static String boundName(Result<?> result) {
    return result.boundKind() == BoundKind.CERTIFIED
        ? "Proved lower bound"
        : "Estimated lower bound";
  }

  private static String work(Result<?> result) {
    return "The solver "
        + result.solver()
        + " took "
        + Prose.count(result.iterations(), "iteration")
        + " and "
        + Prose.count(result.oracleCalls(), "oracle call")
        + ".";
  }

  private static List<Chart> course(Result<?> result) {
    double[] seconds = column(result, point -> point.elapsed().toNanos() / 1e9);
    double[] bounds = boundsInSight(result);
    double[] gaps = column(result, point -> point.gap().orElse(Double.NaN));
    double[] objectives = column(result, Progress::objective);
    int broken = pointsOverLimits(result);
    Chart values = Chart.of("Objective and bound", "Seconds", "Objective");
    if (broken < seconds.length) {
      values =
          values.with("Best solution", Style.STEPS, seconds, only(objectives, k -> k >= broken));
    }
    if (result.lowerBound().isPresent()) {
      values = values.with(boundName(result), Style.STEPS, seconds, bounds);
    }
    if (broken > 0) {
      values =
          values.with(
              "Breaks the limits", Style.DASHED, seconds, only(objectives, k -> k <= broken));
    }
    Chart gap =
        Chart.of("Gap between them", "Seconds", "Gap")
            .scaled(Scale.LINEAR, Scale.LOG)
            .with("Gap", Style.STEPS, seconds, gaps);
    return Arrays.stream(gaps).filter(value -> value > 0).distinct().count() > 1
        ? List.of(values, gap)
        : List.of(values);
  }

  /** Counts the points before the limits were met, which have a bound and yet no gap. */
  private static int pointsOverLimits(Result<?> result) {
    List<Progress> trace = result.trace();
    int count = trace.size();
    while (count > 0
        && result.excess().isEmpty()
        && (trace.get(count - 1).gap().isPresent()
            || trace.get(count - 1).lowerBound().isEmpty())) {
      count--;
    }
    return count;
  }

  private static double[] only(double[] values, IntPredicate kept) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> kept.test(k) ? values[k] : Double.NaN)
        .toArray();
  }

  /** Leaves out early bounds that are so low that they would flatten all the rest. */
  private static double[] boundsInSight(Result<?> result) {
    double highest =
        Arrays.stream(column(result, Progress::objective)).max().orElse(result.objective());
    double last = result.lowerBound().orElse(Double.NEGATIVE_INFINITY);
    double lowest = last - 2 * Math.abs(highest - last);
    return column(
        result,
        point ->
            point.lowerBound().stream()
                .filter(bound -> bound >= lowest)
                .findAny()
                .orElse(Double.NaN));
  }

  private static double[] column(Result<?> result, ToDoubleFunction<Progress> value) {
    return result.trace().stream().mapToDouble(value).toArray();
  }

  private static List<Map.Entry<String, String>> settings(Fields fields) {
    Fields provenance = fields.object("provenance");
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    provenance
        .object("settings")
        .values()
        .forEach((name, value) -> lines.add(Map.entry("--" + name, String.valueOf(value))));
    lines.add(Map.entry("Seed", fields.text("seed")));
    lines.add(Map.entry("Threads", provenance.text("threads")));
    lines.add(
        Map.entry(
            "Version",
            "aggopt "
                + provenance.text("version")
                + " with "
                + provenance.text("plugin")
                + ", on Java "
                + provenance.text("java")));
    for (Object input : provenance.list("inputs")) {
      lines.add(
          Map.entry(
              "SHA-256 of " + Fields.of(input).text("file"), Fields.of(input).text("sha256")));
    }
    return lines;
  }
}
