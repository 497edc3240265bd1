package org.aggopt.sparse.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.features.Dataset;
import org.aggopt.api.features.TableOptions;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.select.Criterion;

/** The domain's options. */
public final class Options {
  static final Option<Path> MATRIX =
      Option.file("matrix", "Instead of --data: a dense or sparse matrix, a column per feature.");
  static final Option<String> TARGET =
      Option.text(
          Dataset.TARGET.name(),
          "COLUMN|FILE",
          "The column to predict; with --matrix, a file with a value per row.");
  static final Option<Double> PENALTY =
      Option.number("penalty", 0, "The cost of a non-zero, against the loss.");
  static final Option<Integer> MAX_NONZEROS =
      Option.count(
          "max-nonzeros",
          0,
          "The most features to use. Without this or --penalty, --criterion chooses.");
  static final Option<Integer> PATH_MAX =
      Option.count(
          "path-max",
          1,
          "The largest size on the path: by default as far as larger ones predict better.");
  static final Option<Integer> FOLDS =
      Option.count("folds", 0, "Cross-validation folds; 0 for none, which takes the largest size.")
          .withDefault("10");
  static final Option<Double> RIDGE =
      Option.number("ridge", 0, "The weight of the squared coefficients.").withDefault("0");
  static final Option<Double> LOWER =
      Option.number(
          "lower", Double.NEGATIVE_INFINITY, "The least coefficient; 0 for non-negativity.");
  static final Option<Double> UPPER =
      Option.number("upper", Double.NEGATIVE_INFINITY, "The greatest coefficient.");
  static final Option<Path> BOUNDS =
      Option.file("bounds", "A table feature,lower,upper that overrides --lower and --upper.");
  static final Option<Boolean> NO_INTERCEPT =
      Option.flag("no-intercept", "Fit through the origin.");
  static final Option<Double> SEARCH_EFFORT =
      Option.number("search-effort", 0, "Multiplies the work spent on restarts; 0 for none.")
          .withDefault("1");

  static final Option<Loss> LOSS =
      Option.choice(
              "loss", Loss.class, "Half the squared error, or the logistic loss for two classes.")
          .withDefault("squared");
  static final Option<Criterion> CRITERION =
      Option.choice("criterion", Criterion.class, "What chooses the size along the path.")
          .withDefault("cv");
  static final Option<Boolean> STANDARDIZE =
      Option.flag("standardize", "Apply --ridge as if each column had a variance of 1.");
  static final Option<String> KEEP =
      Option.text(
              "keep", "A,B,C..F", "Features that are in every model. They count towards its size.")
          .repeatable();
  static final Option<Path> GROUPS =
      Option.file("groups", "A table feature,group. A group enters whole, and counts once.");
  static final Option<Boolean> GROUP_CATEGORIES =
      Option.flag("group-categories", "Make the indicators of each text column one group.");
  static final Option<Path> TEST =
      Option.file("test", "A table of held-out rows to score the model on.");

  private Options() {}

  /** In the order of the help. */
  public static List<Option<?>> all() {
    List<Option<?>> all = new ArrayList<>(List.of(Dataset.DATA, MATRIX, TARGET));
    all.addAll(TableOptions.all());
    all.addAll(List.of(TEST, LOSS, MAX_NONZEROS, PENALTY, CRITERION, PATH_MAX, FOLDS));
    all.addAll(List.of(KEEP, GROUPS, GROUP_CATEGORIES, RIDGE, STANDARDIZE, LOWER, UPPER, BOUNDS));
    all.addAll(List.of(NO_INTERCEPT, SEARCH_EFFORT));
    return List.copyOf(all);
  }

  /** Refuses options that contradict each other, before any file is read. */
  static void check(Request request) {
    request.refuseTogether(MATRIX, Dataset.DATA, TEST, GROUP_CATEGORIES);
    request.refuseTogether(MATRIX, TableOptions.all().toArray(Option<?>[]::new));
    request.refuseTogether(PENALTY, MAX_NONZEROS, PATH_MAX, FOLDS, CRITERION);
    request.refuseTogether(MAX_NONZEROS, PATH_MAX, FOLDS, CRITERION);
    if (request.get(CRITERION) != Criterion.CV) {
      request.refuseTogether(CRITERION, FOLDS);
    }
    for (Option<Double> end : List.of(LOWER, UPPER)) {
      double value = request.find(end).orElse(0.0);
      if (end == LOWER ? value > 0 : value < 0) {
        throw new InputException(end + " " + Prose.number(value) + Box.EXCLUDES_ZERO);
      }
    }
  }
}
