package org.aggopt.sparse.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Observations;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.search.Restarts;
import org.aggopt.sparse.internal.select.Criterion;

/**
 * All that the user asked for.
 *
 * @param goal if the size is to be chosen, it has the largest on the path
 * @param criterion what chooses the size; absent if it or the penalty is given
 * @param furthest how far the path may grow while its largest size is the best
 * @param folds 0 for no cross-validation
 */
public record Task(
    Regression data,
    Optional<Observations> test,
    Goal goal,
    Optional<Criterion> criterion,
    int furthest,
    int folds,
    Restarts budget) {
  /** With at most this many groups, and more rows than features, the path covers every size. */
  private static final int WHOLE_PATH = 100;

  private static final int LONG_PATH = 30;

  /** Reads the options and the files. */
  public static Task read(Request request) {
    Options.check(request);
    Data data = Data.read(request);
    Sample sample = data.training().sample();
    Goal goal = GoalReader.read(request, data.training());
    refuseTooSmall(request, goal.groups().kept().length);
    Restarts budget = Restarts.of(goal.groups().count(), request.get(Options.SEARCH_EFFORT));
    if (request.has(Options.PENALTY) || request.has(Options.MAX_NONZEROS)) {
      return new Task(data.training(), data.test(), goal, Optional.empty(), 0, 0, budget);
    }
    Criterion criterion = request.get(Options.CRITERION);
    int folds = criterion == Criterion.CV ? folds(request, data.training()) : 0;
    int[] usable = sample.usable();
    int all = goal.groups().size(new Subset(usable, new double[usable.length]));
    int kept = goal.groups().kept().length;
    boolean tall = usable.length < sample.rows();
    int furthest =
        Math.min(all, request.find(Options.PATH_MAX).orElse(tall ? all : kept + sample.rows() / 2));
    int first =
        request.has(Options.PATH_MAX) || (tall && all <= WHOLE_PATH)
            ? furthest
            : Math.min(furthest, kept + Math.min(LONG_PATH, sample.rows() / 2));
    // On wide data an information criterion falls for as long as features are added.
    boolean grows = criterion == Criterion.CV ? folds > 0 : tall;
    return new Task(
        data.training(),
        data.test(),
        goal.withMaxNonzeros(first),
        Optional.of(criterion),
        grows ? furthest : first,
        folds,
        budget);
  }

  /** The same with a path that is twice as long, if it may grow. */
  public Optional<Task> longer() {
    Goal doubled = goal.withMaxNonzeros(Math.min(furthest, 2 * goal.maxNonzeros()));
    return doubled.maxNonzeros() > goal.maxNonzeros()
        ? Optional.of(new Task(data, test, doubled, criterion, furthest, folds, budget))
        : Optional.empty();
  }

  private static void refuseTooSmall(Request request, int kept) {
    for (Option<Integer> size : List.of(Options.MAX_NONZEROS, Options.PATH_MAX)) {
      if (request.find(size).orElse(kept) < kept) {
        throw new InputException(
            "%s is %s, but what %s names already counts as %s; give at least that, or keep less"
                .formatted(size, request.get(size), Options.KEEP, kept));
      }
    }
  }

  private static int folds(Request request, Regression data) {
    int rows = data.sample().rows();
    int folds = request.get(Options.FOLDS);
    if (folds == 1 || (request.has(Options.FOLDS) && folds > rows)) {
      throw new InputException(
          "%s is %s; give 0 for none, or from 2 to the %s rows"
              .formatted(Options.FOLDS, folds, rows));
    } else if (folds > 0 && rows < 3) {
      throw new InputException(
          "cross-validation needs at least 3 rows, not " + rows + "; give " + Options.MAX_NONZEROS);
    }
    for (int index = 0; folds > 0 && index < data.classes().size(); index++) {
      int sign = 2 * index - 1;
      if (Arrays.stream(data.sample().target()).filter(y -> y == sign).count() < 2) {
        throw new InputException(
            "cross-validation needs at least 2 rows of each class, but %s has 1; give %s, or %s bic"
                .formatted(
                    Prose.quote(data.classes().get(index)),
                    Options.MAX_NONZEROS,
                    Options.CRITERION));
      }
    }
    return Math.min(folds, rows);
  }
}
