package org.aggopt.sparse.internal.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.Search;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.search.Restarts;
import org.aggopt.sparse.internal.search.SubsetSearch;

/**
 * The best subset found of each size, and the choice of one. Step 0 has the kept groups alone, and
 * each step has one group more.
 */
public final class SizePath {
  /** The path as a whole gets this share of the work of one search. */
  private static final double PATH_SHARE = 0.5;

  private final Sample sample;
  private final int smallest;
  private final Criterion criterion;
  private final List<Subset> fits;
  private final Optional<CrossValidation> validation;
  private final int chosen;

  /**
   * Traces the path up to the goal's size, or until no group helps.
   *
   * @param folds 0 for no cross-validation
   */
  public SizePath(
      Regression data, Goal goal, Criterion criterion, int folds, Restarts budget, Search search) {
    this.criterion = criterion;
    sample = data.sample();
    smallest = goal.groups().kept().length;
    Restarts perSize = budget.split(Math.max(1, goal.maxNonzeros()) / PATH_SHARE);
    fits = trace(sample, goal, perSize, search);
    Goal reached = goal.withMaxNonzeros(size(fits.size() - 1));
    validation =
        CrossValidation.run(
            data,
            folds,
            fits.size(),
            search,
            training -> trace(training, reached, perSize.forFold(), search));
    if (criterion != Criterion.CV || validation.isPresent()) {
      deepen(choose(), goal, budget, search);
    }
    chosen = choose();
  }

  /** The subsets, by step. */
  public List<Subset> fits() {
    return List.copyOf(fits);
  }

  public int size(int step) {
    return smallest + step;
  }

  public Criterion criterion() {
    return criterion;
  }

  /** Absent if none was asked for, or the run was stopped before two folds were done. */
  public Optional<CrossValidation> validation() {
    return validation;
  }

  /** The step that is best by the criterion; the last if that is a cross-validation not made. */
  public int chosen() {
    return chosen;
  }

  private int choose() {
    if (criterion == Criterion.CV) {
      return validation.map(CrossValidation::bestStep).orElse(fits.size() - 1);
    }
    List<Double> scores = fits.stream().map(fit -> criterion.of(sample, fit)).toList();
    return scores.indexOf(Collections.min(scores));
  }

  /** Gives one step a whole search, and passes any gain on to the later steps. */
  private void deepen(int first, Goal goal, Restarts budget, Search search) {
    SubsetSearch subsets = new SubsetSearch(sample, goal, search);
    for (int step = first; step < fits.size() && !search.shouldStop(); step++) {
      Subset known = fits.get(step);
      Subset fit = subsets.best(size(step), known, step == first ? budget : Restarts.NONE);
      if (goal.groups().size(fit) < size(step)
          || goal.objective(sample, fit) >= goal.objective(sample, known)) {
        return;
      }
      fits.set(step, fit);
    }
  }

  private List<Subset> trace(Sample rows, Goal goal, Restarts perSize, Search search) {
    SubsetSearch subsets = new SubsetSearch(rows, goal, search);
    List<Subset> found = new ArrayList<>();
    found.add(smallest == 0 ? Subset.EMPTY : subsets.best(smallest, Subset.EMPTY, Restarts.NONE));
    for (int size = smallest + 1; size <= goal.maxNonzeros() && !search.shouldStop(); size++) {
      Subset fit = subsets.best(size, Subset.EMPTY, perSize);
      int reached = goal.groups().size(fit);
      // If no further group helps, no larger subset beats this one.
      found.subList(reached - smallest, found.size()).clear();
      found.add(fit);
      if (reached < size) {
        break;
      }
    }
    return found;
  }
}
