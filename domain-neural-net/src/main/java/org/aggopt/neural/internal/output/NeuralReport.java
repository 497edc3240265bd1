package org.aggopt.neural.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aggopt.api.features.FitCharts;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.text.Prose;
import org.aggopt.neural.internal.model.Model;
import org.aggopt.neural.internal.model.Observations;
import org.aggopt.neural.internal.model.Target;
import org.aggopt.neural.internal.model.TrainTestData;
import org.aggopt.neural.internal.select.BoundSearch;
import org.aggopt.neural.internal.train.Effort;
import org.aggopt.neural.internal.train.NeuronSpace;
import org.aggopt.neural.internal.train.Trainer;

/** Describes a trained network, part by part. */
public record NeuralReport(TrainTestData tables, Trainer trainer, Report report) {
  public void network(Model model) {
    int features = tables.features().count();
    report.summary(
        "Network",
        String.format(
            Locale.ROOT,
            "%,d %s %s on %,d %s, with %s loss",
            trainer.neurons(),
            spelled(model.activation()),
            trainer.neurons() == 1 ? "neuron" : "neurons",
            features,
            features == 1 ? "feature" : "features",
            spelled(trainer.loss())));
    report.detail("features", features);
    if (tables.target().isClass()) {
      List<String> classes = tables.target().classes();
      report.summary(
          "Classes",
          classes.size() > 2
              ? classes.size() + ": " + Prose.list(classes, 12)
              : classes.get(0)
                  + " and "
                  + classes.get(1)
                  + "; probabilities are those of "
                  + classes.get(1));
      report.detail("classes", classes);
    } else {
      report.summary(
          "Units",
          "the objective is the mean loss, with "
              + tables.target().name()
              + " in units of "
              + Prose.number(tables.target().scaling().spread()));
      report.detail("targetScale", tables.target().scaling().spread());
    }
  }

  /** An open bound is the default, since none was given or chosen. */
  public void fixedBound(double bound, boolean open) {
    report.summary("Weight bound", Prose.number(bound) + (open ? ", the default" : ", as given"));
    report.detail("weightBound", bound);
    if (open) {
      report.warn(
          "the weight bound was not validated, which takes "
              + BoundSearch.FEWEST_ROWS
              + " rows or more; set it with --weight-bound");
    }
  }

  public void chosenBound(BoundSearch.Outcome search) {
    report.summary(
        "Weight bound",
        String.format(
            Locale.ROOT,
            "%s, after %s on %s",
            Prose.number(search.bound()),
            Prose.count(search.steps().size(), "trial"),
            search.folds() == 1 ? "a validation split" : search.folds() + " validation splits"));
    report.detail("weightBound", search.bound());
    report.detail("validation", search.steps().stream().map(NeuralReport::toDocument).toList());
    if (!search.steps().isEmpty()) {
      report.chart(SearchChart.of(search.steps()));
    }
    if (search.cutShort()) {
      report.warn(
          "the search for the weight bound was cut short, so the network may underfit; allow more time, or give --weight-bound");
    }
  }

  /** Says how the weights were found. */
  public void method(Effort effort) {
    List<String> stages = new ArrayList<>();
    if (effort.visits() > 0) {
      stages.add("stochastic descent");
    }
    if (effort.passes() > 0) {
      stages.add("polishing by L-BFGS");
    }
    report.summary("Training", String.join(", then ", stages));
    report.detail("polished", effort.passes() > 0);
  }

  public void errors(Model model, Yardstick linear) {
    List<Scores> sets = new ArrayList<>();
    sets.add(scores("training", tables.training(), model, linear));
    sets.get(0).report(report, "Training error", tables.source().isWeighted());
    if (tables.test().isPresent()) {
      sets.add(scores("test", tables.test().get(), model, linear));
      sets.get(1).report(report, "Test error", tables.source().isWeighted());
    }
    Target target = tables.target();
    List<FitCharts.Rows> drawn = sets.stream().map(Scores::drawn).toList();
    List<Chart> charts =
        target.isClass()
            ? FitCharts.ofEvent(
                target.outputs() > 1 ? "the predicted class" : target.classes().get(1), drawn)
            : FitCharts.ofNumber(target.name(), drawn);
    charts.forEach(report::chart);
  }

  /** The paper's (M∧N) L d²/2N², where d is the diameter of all that a neuron can output. */
  public void gapBound(NeuronSpace space, String solver) {
    double diameter = 2 * Arrays.stream(space.reach()).max().orElseThrow();
    double neurons = trainer.neurons();
    double gap =
        Math.min((double) space.samples().rows() * space.outputs(), neurons)
            * trainer.loss().curvature(space.outputs())
            * Arrays.stream(tables.training().weights()).max().orElseThrow()
            * diameter
            * diameter
            / (2 * neurons * neurons);
    report.detail("widthGapBound", gap);
    if (solver.equals("sfw")) {
      report.summary(
          "Gap bound",
          "min(M, N) L d^2/2N^2 = "
              + Prose.number(gap)
              + ", between the best networks of this width and of any width");
    }
  }

  /** Only the default solver refines, and a bound that suits a refined network is large. */
  public void unrefined(String solver) {
    report.warn(
        "the weight bound was chosen for --solver auto; "
            + solver
            + " does not refine the weights, and may need a smaller --weight-bound or more --neurons");
  }

  private Scores scores(String name, Observations rows, Model model, Yardstick linear) {
    return new Scores(
        name,
        tables.target(),
        rows,
        model.outputs(rows.samples(), trainer.workers()),
        Optional.of(linear).filter(Yardstick::isFinished).map(fit -> fit.outputs(rows.samples())));
  }

  private static Document toDocument(BoundSearch.Step step) {
    return new Document()
        .put("weightBound", step.bound())
        .put("polished", step.polished())
        .put("trainingLoss", step.trainingLoss())
        .put("validationLoss", step.validationLoss());
  }

  private static String spelled(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
