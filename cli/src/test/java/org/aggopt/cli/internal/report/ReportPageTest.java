package org.aggopt.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Scale;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.api.output.Headline;
import org.aggopt.api.output.Lanes;
import org.aggopt.api.output.Listing;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.Aggopt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportPageTest {
  /** Three agents choose 0 or 1, and their mean should be 1.5. */
  private static final Problem<Integer> COINS =
      Problem.of(3, Costs.quadratic(new double[] {1.5}), new Coins());

  private static final String MARKUP = "</script><b id=\"x\">a & b</b>";

  @Test
  void leadsWithTheAnswerAndCallsOnlyAProofProved() throws IOException {
    Result<Integer> assumed = Aggopt.solve(COINS.toBuilder().assuming("It is assumed.").build());
    StringWriter estimated = new StringWriter();
    ReportPage.write(assumed, Map.of(), Exhibits.NONE, estimated);

    assertThat(page("name", 1, List.of()))
        .containsSubsequence(
            "<header class=\"proved\">",
            "<h1>The solution is proved to be optimal.</h1>",
            "<dd>0.25</dd>",
            "Proved lower bound",
            "Objective and bound",
            "What theory guarantees",
            "<h2>Warnings",
            "<h2>Settings");
    assertThat(estimated.toString())
        .containsSubsequence(
            "<header class=\"caution\">",
            "estimated, not proved",
            "It is assumed.",
            "Estimated lower bound")
        .doesNotContain("Proved");
  }

  @Test
  void aSolutionThatBreaksTheLimitsIsNotDrawnAsTheBest() throws IOException {
    Result<Integer> impossible = Aggopt.solve(COINS.toBuilder().limit(0, 2, 3).build());
    StringWriter page = new StringWriter();
    ReportPage.write(impossible, Map.of(), Exhibits.NONE, page);

    assertThat(page.toString())
        .contains("Breaks the limits", "No worst-case bound")
        .doesNotContain("Best solution", "lower bound", "Gap between them");
    assertThat(page("name", 1, List.of())).contains("Best solution").doesNotContain("Breaks");
  }

  @Test
  void aLongListOfLimitsIsFoldedUnlessOneIsBroken() throws IOException {
    Problem.Builder<Integer> limited = COINS.toBuilder();
    for (int more = 0; more < 13; more++) {
      limited.limit(0, -1, 5 + more);
    }
    StringWriter met = new StringWriter();
    StringWriter broken = new StringWriter();

    ReportPage.write(Aggopt.solve(limited.build()), Map.of(), Exhibits.NONE, met);
    ReportPage.write(Aggopt.solve(limited.limit(0, 2, 3).build()), Map.of(), Exhibits.NONE, broken);

    assertThat(met.toString()).contains("<summary>All are met");
    assertThat(broken.toString()).contains("broken by").doesNotContain("All are met");
  }

  @Test
  void staysUnderTwoMegabytesWhateverItIsGiven() throws IOException {
    String text = "\"".repeat(5_000);
    double[] values = new SplittableRandom(1).doubles(2_000, -1e-100, 0).sorted().toArray();
    Chart chart = Chart.of(text, text, text);
    for (int trace = 0; trace < 50; trace++) {
      chart = chart.with(text, trace % 2 == 0 ? Style.LINE : Style.POINTS, values, values);
    }

    String page = page(text, 1_000, Collections.nCopies(20, chart));

    assertThat(page.getBytes(StandardCharsets.UTF_8).length).isLessThan(2_000_000);
    assertThat(page)
        .contains(
            "first 12 of 20 charts", "first 40 of 50 series", "first 40 of 1,000 lines", "Thinned");
  }

  @ParameterizedTest
  @EnumSource(names = {"LINE", "POINTS"})
  void thinningAMillionPointsKeepsTheOutliers(Style style) {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = new SplittableRandom(2).doubles(x.length).toArray();
    y[123_457] = 9;
    y[765_431] = -9;
    Chart chart = Chart.of("", "", "").with("", style, x, y);

    assertThat(Thinning.of(chart, chart.traces().get(0), 500))
        .hasSizeBetween(100, 500)
        .contains(123_457, 765_431)
        .isSorted();
  }

  @Test
  void aBrowserDrawsEveryKindOfChartAndShowsNamesAsText(@TempDir Path folder) throws Exception {
    double[] x = {0, 1, 1, 3600};
    List<Chart> charts = new ArrayList<>();
    for (Scale scale : Scale.values()) {
      Chart chart =
          Chart.of(MARKUP, MARKUP, MARKUP).scaled(scale, scale == Scale.LOG ? scale : Scale.LINEAR);
      for (Style style : Style.values()) {
        chart = chart.with(MARKUP, style, x, new double[] {1e-300, Double.NaN, -1, 1e30});
      }
      charts.add(chart);
    }
    charts.add(
        Chart.of("flat", "", "")
            .with("", Style.LINE, x, new double[] {1e9, 1e9, 1e9, Math.nextUp(1e9)}));
    charts.add(
        Chart.of("one point", "", "").with("", Style.STEPS, new double[] {0}, new double[] {0}));
    charts.add(Chart.of("empty", "", ""));
    Path page = Files.writeString(folder.resolve("report.html"), page(MARKUP, 1, charts));

    Browser.Visit visit = Browser.open(page, folder);

    assertThat(visit.console()).isEmpty();
    assertThat(visit.document())
        .contains("class=\"chart drawn\"", "Leon Sorokin")
        .contains(
            "<div class=\"u-label\">&lt;/script&gt;&lt;b id=\"x\"&gt;a &amp; b&lt;/b&gt;</div>")
        .doesNotContain("class=\"chart\"", "<b id=\"x\">", " src=");
  }

  /** A page with the text in every place that a user or a plugin can fill. */
  private static String page(String text, int lines, List<Chart> charts) throws IOException {
    Map<String, Object> settings = new TreeMap<>();
    IntStream.range(0, lines).forEach(line -> settings.put(text + line, text));
    Map<String, Object> json =
        Map.of(
            "domain",
            text,
            "theory",
            TheoryView.unknown(text),
            "warnings",
            Collections.nCopies(lines, text),
            "provenance",
            Map.of("settings", settings));
    StringWriter page = new StringWriter();
    Result<Integer> result = Aggopt.solve(COINS.toBuilder().boundNote(text).build());
    List<Map.Entry<String, String>> facts = Collections.nCopies(lines, Map.entry(text, text));
    List<String> texts = Collections.nCopies(lines, text);
    List<Listing> tables =
        Collections.nCopies(lines, new Listing(text, texts, Collections.nCopies(lines, texts)));
    Lanes.Lane lane =
        new Lanes.Lane(text, Collections.nCopies(Math.min(lines, 60), new Lanes.Span(0, 60, 1)));
    ReportPage.write(
        result,
        json,
        new Exhibits(
            Optional.of(new Headline(text, texts, Optional.of(text), facts, tables))
                .filter(answer -> !text.equals("name")),
            "",
            facts,
            charts,
            Optional.of(new Lanes(text, text, 0, 3600, Collections.nCopies(lines, lane))),
            tables),
        page);
    return page.toString();
  }

  private static final class Coins implements Oracle<Integer> {
    @Override
    public Integer start(int agent) {
      return 0;
    }

    @Override
    public Integer bestResponse(int agent, double[] price) {
      return price[0] < 0 ? 1 : 0;
    }

    @Override
    public void contribute(int agent, Integer decision, Contribution out) {
      out.add(0, decision);
    }

    @Override
    public Exactness exactness() {
      return Exactness.EXACT;
    }
  }
}
