package org.aggopt.cli.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Scale;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.api.result.Progress;

/** Writes {@code report.html}: the answer and how good it is, then how it was reached. */
public final class ReportPage {
  private static final int DIGITS = 10;
  private static final int LONGEST_NOTE = 2_000;

  private ReportPage() {}

  /**
   * Writes the page, which stays under 2 MB whatever it is given.
   *
   * @param json the fields of {@code result.json}
   * @param summary the domain's own lines
   * @param trace the course of the solve
   * @param charts the domain's own charts
   * @param out where the page goes, as UTF-8; it is left open
   */
  public static void write(
      Map<String, ?> json, List<Fact> summary, List<Progress> trace, List<Chart> charts, Writer out)
      throws IOException {
    Fields result = Fields.of(json);
    Page page = answer(result);
    if (!summary.isEmpty() || !charts.isEmpty()) {
      page.section("The solution").table("", summary).charts(charts);
    }
    page.section("How it was found").text(work(result)).charts(course(trace, result));
    TheoryTable.describe(result.object("theory"), page.section("What theory guarantees"));
    List<String> warnings = result.texts("warnings");
    page.section("Warnings").text(warnings.isEmpty() ? "None." : "").notices(warnings);
    page.section("Settings").table("", result.object("provenance").facts());
    page.write(out);
  }

  private static Page answer(Fields result) {
    Verdict verdict = Verdict.of(result);
    Page page = new Page(result.text("domain"), verdict.headline(), verdict.tone());
    int warnings = result.texts("warnings").size();
    String pointer =
        switch (warnings) {
          case 0 -> "";
          case 1 -> " There is a warning below.";
          default -> " There are " + Words.count(warnings) + " warnings below.";
        };
    page.lead(Verdict.ending(result) + pointer);
    page.lead(Words.cut(result.text("boundNote"), LONGEST_NOTE));
    page.tile("Objective", Words.number(result.number("objective"), DIGITS));
    if (!Double.isNaN(result.number("lowerBound"))) {
      page.tile(
          boundName(result), Words.number(result.number("lowerBound"), DIGITS, RoundingMode.FLOOR));
    }
    if (!Double.isNaN(result.number("gap"))) {
      page.tile("Gap", Words.number(result.number("gap"), 3, RoundingMode.CEILING));
    }
    page.tile("Agents", Words.count((long) result.number("agents")));
    page.tile("Solve time", Words.number(result.object("seconds").number("solve"), 2) + " s");
    return page;
  }

  private static String boundName(Fields result) {
    return result.text("boundKind").equals("certified")
        ? "Proved lower bound"
        : "Estimated lower bound";
  }

  private static String work(Fields result) {
    return "Solver: "
        + result.text("solver")
        + ". Iterations: "
        + Words.count((long) result.number("iterations"))
        + ". Oracle calls: "
        + Words.count((long) result.number("oracleCalls"))
        + ".";
  }

  private static List<Chart> course(List<Progress> trace, Fields result) {
    double[] seconds = column(trace, point -> point.elapsed().toNanos() / 1e9);
    double[] bounds = column(trace, point -> point.lowerBound().orElse(Double.NaN));
    double[] gaps = column(trace, point -> point.gap().orElse(Double.NaN));
    Chart values =
        Chart.of("Objective and bound", "Seconds", "Objective")
            .with("Best solution", Style.STEPS, seconds, column(trace, Progress::objective));
    if (Arrays.stream(bounds).anyMatch(Double::isFinite)) {
      values = values.with(boundName(result), Style.STEPS, seconds, bounds);
    }
    Chart gap =
        Chart.of("Gap between them", "Seconds", "Gap")
            .scaled(Scale.LINEAR, Scale.LOG)
            .with("Gap", Style.STEPS, seconds, gaps);
    return Arrays.stream(gaps).anyMatch(value -> value > 0)
        ? List.of(values, gap)
        : List.of(values);
  }

  private static double[] column(List<Progress> trace, ToDoubleFunction<Progress> value) {
    return trace.stream().mapToDouble(value).toArray();
  }
}
