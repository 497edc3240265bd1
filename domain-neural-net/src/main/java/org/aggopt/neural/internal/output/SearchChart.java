package org.aggopt.neural.internal.output;

import java.util.List;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Scale;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.neural.internal.select.BoundSearch.Step;

/** The chart of the search for the weight bound. */
final class SearchChart {
  private SearchChart() {}

  static Chart of(List<Step> steps) {
    Chart chart =
        Chart.of("Choice of the weight bound", "weight bound", "mean loss")
            .scaled(Scale.LOG, Scale.LOG);
    for (boolean polished : new boolean[] {false, true}) {
      List<Step> series = steps.stream().filter(step -> step.polished() == polished).toList();
      double[] bounds = series.stream().mapToDouble(Step::bound).toArray();
      double[] training = series.stream().mapToDouble(Step::trainingLoss).toArray();
      double[] validation = series.stream().mapToDouble(Step::validationLoss).toArray();
      String suffix = polished ? ", polished" : "";
      Style style = series.size() > 1 ? Style.LINE : Style.POINTS;
      if (!series.isEmpty()) {
        chart =
            chart
                .with("training" + suffix, style, bounds, training)
                .with("validation" + suffix, style, bounds, validation);
      }
    }
    return chart;
  }
}
