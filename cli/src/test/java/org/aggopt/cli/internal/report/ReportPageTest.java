package org.aggopt.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Scale;
import org.aggopt.api.output.Chart.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReportPageTest {
  private static final String MARKUP = "</script><b id=\"x\">a & b</b>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "converged | certified | 1.2 | 0.00121 | is proved to be within 0.13% of the best possible",
        "time-limit | certified | 1234.5 | 3 | is proved to be at most 1,240 above the best possible",
        "optimal | certified | 0 | 0 | is proved optimal",
        "converged | estimate | 0 | 0 | is estimated, not proved, to be within 0.0000001%",
        "interrupted | none | NaN | NaN | no bound on how good it is",
        "limit-not-met | certified | 0 | 0 | breaks a limit",
        "infeasible | certified | NaN | NaN | No solution can meet the limits"
      })
  void theHeadlineClaimsNoMoreThanIsProved(
      String status, String kind, double gap, double relativeGap, String words) {
    Fields result =
        Fields.of(
            Map.of("status", status, "boundKind", kind, "gap", gap, "relativeGap", relativeGap));

    assertThat(Verdict.of(result).headline()).contains(words);
  }

  @Test
  void aShortenedBoundIsStillABound() {
    assertThat(Words.number(-1234567.81, 8, RoundingMode.FLOOR)).isEqualTo("-1,234,567.9");
    assertThat(Words.number(1.2301e-7, 3, RoundingMode.CEILING)).isEqualTo("1.24e-7");
    assertThat(Words.number(9.999e14, 3, RoundingMode.CEILING)).isEqualTo("1e15");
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
    Map<String, Object> provenance = new TreeMap<>();
    IntStream.range(0, lines).forEach(line -> provenance.put(text + line, text));
    Map<String, Object> result =
        Map.of(
            "status", "converged",
            "domain", text,
            "solver", text,
            "boundNote", text,
            "theory", TheoryView.unknown(text),
            "warnings", Collections.nCopies(lines, text),
            "provenance", provenance);
    StringWriter page = new StringWriter();
    ReportPage.write(
        result, Collections.nCopies(lines, new Fact(text, text)), List.of(), charts, page);
    return page.toString();
  }
}
