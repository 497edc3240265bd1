package org.aggopt.sparse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Report;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.output.FitReport;
import org.aggopt.sparse.internal.output.PathReport;
import org.aggopt.sparse.internal.problem.Formulation;
import org.aggopt.sparse.internal.read.Task;
import org.aggopt.sparse.internal.select.SizePath;

/** A regression whose size or penalty is given, still open, or chosen along a path. */
final class SparseInstance implements Instance<Double> {
  private final Task task;
  private final Formulation formulation;
  private final Problem<Double> problem;
  private final FitReport fits;
  private final Optional<PathReport> path;

  private SparseInstance(
      Task task, Formulation formulation, Problem<Double> problem, Optional<PathReport> path) {
    this.task = task;
    this.formulation = formulation;
    this.problem = problem;
    this.path = path;
    fits = new FitReport(task.data(), task.goal(), task.test());
  }

  /** If the size is open, the problem has the largest until {@link #tune} chooses one. */
  static SparseInstance of(Task task, Workers workers) {
    Formulation formulation =
        new Formulation(task.data().sample(), task.data().names(), task.goal(), workers);
    Problem<Double> problem = formulation.problem(task.goal(), task.budget(), Optional.empty());
    return new SparseInstance(task, formulation, problem, Optional.empty());
  }

  @Override
  public Problem<Double> problem() {
    return problem;
  }

  @Override
  public List<AgentTable<Double>> tables() {
    return List.of(); // the intercept belongs to no agent, so the report writes solution.csv
  }

  @Override
  public Instance<Double> tune(Trials trials) {
    if (task.criterion().isEmpty() || path.isPresent()) {
      return this;
    }
    SizePath sizes =
        new SizePath(
            task.data(), task.goal(), task.criterion().get(), task.folds(), task.budget(), trials);
    if (sizes.size(sizes.chosen()) == task.goal().maxNonzeros()
        && task.longer().isPresent()
        && !trials.shouldStop()) {
      SparseInstance longer = new SparseInstance(task.longer().get(), formulation, problem, path);
      Instance<Double> tuned = longer.tune(trials);
      if (!trials.shouldStop()) {
        return tuned;
      }
    }
    Problem<Double> chosen =
        formulation.problem(
            task.goal().withMaxNonzeros(sizes.size(sizes.chosen())),
            task.budget(),
            Optional.of(sizes.fits().get(sizes.chosen())));
    PathReport report = new PathReport(fits, sizes, task.folds(), trials.shouldStop());
    return new SparseInstance(task, formulation, chosen, Optional.of(report));
  }

  @Override
  public Optional<List<Double>> warmStart(Path folder, Inputs inputs) {
    Table earlier = inputs.table(folder.resolve("solution.csv"), "feature");
    Column names = earlier.column("feature");
    Column coefficients = earlier.column("coefficient");
    Map<String, Integer> indices = task.data().indices();
    List<Double> start = new ArrayList<>(Collections.nCopies(task.data().names().size(), 0.0));
    // The intercept comes first, and a feature may have the same name.
    boolean intercept = earlier.rows() > 0 && names.text(0).equals(Regression.INTERCEPT);
    for (int row = intercept ? 1 : 0; row < earlier.rows(); row++) {
      Integer feature = indices.get(names.text(row));
      if (feature != null) {
        start.set(feature, coefficients.number(row));
      }
    }
    return Optional.of(formulation.decisions(task.goal(), Subset.of(start)));
  }

  @Override
  public void report(Result<Double> result, Report report) {
    Subset fit = Subset.of(result.decisions().subList(0, task.data().names().size()));
    fits.write(fit, report);
    path.ifPresent(sizes -> sizes.write(fit, report));
    fits.explainGap(result, report);
  }
}
