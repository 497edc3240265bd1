package org.aggopt.api.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.aggopt.api.features.FitCharts.Row;
import org.aggopt.api.output.Chart;
import org.junit.jupiter.api.Test;

class FitChartsTest {
  @Test
  void rowsCountByTheirWeightsAndTiesStayTogether() {
    List<Row> rows =
        List.of(new Row(0, 0.25, 3), new Row(1, 0.5, 3), new Row(0, 0.5, 1), new Row(1, 0.75, 1));

    List<Chart> charts = FitCharts.ofEvent("yes", List.of(new FitCharts.Rows("", 4, rows::get)));

    assertThat(charts.get(0).traces().get(0).x()).containsExactly(0, 0, 0.25, 1);
    assertThat(charts.get(0).traces().get(0).y()).containsExactly(0, 0.25, 1, 1);
    assertThat(charts.get(1).traces().get(0).x()).containsExactly(0.75, 0.5, 0.25);
    assertThat(charts.get(1).traces().get(0).y()).containsExactly(1, 0.75, 0);
  }
}
