package org.aggopt.sparse.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.features.FitCharts;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Report;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.api.text.Prose;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Groups;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Observations;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.proof.Ranks;

/**
 * Describes one fitted model: its files, its summary and its charts.
 *
 * @param test rows that were held out, if any
 */
public record FitReport(Regression data, Goal goal, Optional<Observations> test) {
  private static final int MOST_TERMS_SHOWN = 20;
  private static final double WIDE_GAP = 0.01;

  public void write(Subset fit, Report report) {
    report.table(
        "solution.csv",
        List.of("feature", "coefficient"),
        rows -> data.forEachTerm(fit, (name, value) -> rows.add(name, value)));
    report.model(data.model(fit).toDocument());
    summariseModel(fit, report);
    summariseFit(fit, report);
    charts(fit).forEach(report::chart);
  }

  private List<Chart> charts(Subset fit) {
    List<FitCharts.Rows> sets = new ArrayList<>();
    sets.add(rows("training", data.observations(), fit));
    test.ifPresent(rows -> sets.add(rows("test", rows, fit)));
    return data.classes().isEmpty()
        ? FitCharts.ofNumber(data.target(), sets)
        : FitCharts.ofEvent(data.classes().get(1), sets);
  }

  private FitCharts.Rows rows(String name, Observations rows, Subset fit) {
    double[] predictor = rows.predictor(data.sample().intercept(fit), fit);
    double[] target = rows.target();
    return new FitCharts.Rows(
        name,
        target.length,
        row ->
            data.classes().isEmpty()
                ? new FitCharts.Row(target[row], predictor[row], rows.weights()[row])
                : new FitCharts.Row(
                    (target[row] + 1) / 2,
                    1 / (1 + Math.exp(-predictor[row])),
                    rows.weights()[row]));
  }

  /** Says why the gap is wide, if the cause is known. */
  public void explainGap(Result<Double> result, Report report) {
    if (result.solver().equals("sfw") || result.solver().equals("fw")) {
      report.warn(
          result.solver()
              + " refits nothing: without --ridge, each coefficient is 0 or at one of its bounds,"
              + " which are very wide unless you give them; use --solver auto for a model");
    } else if (result.solver().equals("auto")
        && result.status() == Status.CONVERGED
        && result.relativeGap().orElse(0) > WIDE_GAP) {
      report.summary(
          "Wide gap",
          result.objective() < 1e-10 * data.sample().nullLoss()
              ? "The loss is all but 0, so its ratio to the bound says nothing."
              : "The relaxation is weak here: it counts a coefficient that is small against its"
                  + " bounds as a fraction of a feature. The subset may well be the best. --prove"
                  + " searches for a proof; a larger --ridge, or a tighter --lower and --upper,"
                  + " gives a stronger bound.");
    }
  }

  private void summariseModel(Subset fit, Report report) {
    Sample sample = data.sample();
    Groups groups = goal.groups();
    List<String> terms = new ArrayList<>();
    data.forEachTerm(fit, (name, value) -> terms.add(name + " " + Prose.number(value)));
    String grouped =
        groups.areSingles()
            ? ""
            : " in %s of %s groups,".formatted(groups.size(fit), groups.count());
    report.summary(
        "Features",
        "%s of %s,%s on %s rows".formatted(fit.size(), sample.features(), grouped, sample.rows()));
    if (sample.loss() == Loss.LOGISTIC) {
      report.summary(
          "Log-odds", "of %s against %s".formatted(data.classes().get(1), data.classes().get(0)));
      report.detail("classes", data.classes());
    }
    report.summary("Model", terms.isEmpty() ? "0" : Prose.list(terms, MOST_TERMS_SHOWN));
    report.detail("rows", sample.rows());
    report.detail("features", sample.features());
    report.detail("nonzeros", fit.size());
    report.detail("size", groups.size(fit));
    report.detail("support", data.namesOf(fit.features()));
    report.detail("intercept", sample.intercept(fit));
  }

  private void summariseFit(Subset fit, Report report) {
    Sample sample = data.sample();
    boolean squared = sample.loss() == Loss.SQUARED;
    double deviance = 2 * sample.loss(fit);
    Score score = Score.inTraining(sample, fit);
    report.summary(
        "Fit",
        score.inWords()
            + (squared ? ", residual sum of squares " : ", deviance ")
            + Prose.number(deviance));
    report.detail(squared ? "rss" : "deviance", deviance);
    score.toDocument().fields().forEach(report::detail);
    test.ifPresent(
        rows -> {
          Score heldOut = Score.inTest(sample, fit, rows);
          report.summary(
              "Test", heldOut.inWords() + ", on " + Prose.count(rows.target().length, "row"));
          report.detail("test", heldOut.toDocument().put("rows", rows.target().length));
        });
    if (!squared) {
      int separated = Ranks.separatedRows(sample, goal, fit);
      report.detail("separable", separated > 0);
      if (separated > 0) {
        report.warn(
            "the classes are separable: the model is certain of %s of the %s rows, and its loss keeps falling as coefficients grow, so their size means nothing; give --ridge for coefficients that do"
                .formatted(separated, sample.rows()));
      }
    }
  }
}
