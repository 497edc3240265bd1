package org.aggopt.api.features;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.input.Column;
import org.aggopt.api.text.Prose;

/**
 * The classes of a target.
 *
 * @param labels in order; none if the target is a number
 * @param factors what multiplies the loss in a row of each
 */
record Classes(List<String> labels, List<Double> factors) {
  static final Classes NONE = new Classes(List.of(), List.of());

  static Classes of(Observed observed, Selection selection) {
    List<String> labels =
        selection.categories(observed.table(), observed.target(), observed.rows());
    Categories.refuseDoubts(observed.table(), observed.target(), labels, selection);
    return new Classes(labels, List.of())
        .weighed(observed, observed.all(), selection.classWeights());
  }

  /** Learns the factors from some of the rows. */
  Classes weighed(Observed observed, int[] training, ClassWeights rule) {
    if (labels.isEmpty()) {
      return this;
    }
    int[] indices = indices(observed);
    double[] totals = new double[labels.size()];
    for (int row : training) {
      totals[indices[row]] += observed.weights()[row];
    }
    return new Classes(labels, Arrays.stream(rule.factors(labels, totals)).boxed().toList());
  }

  int[] indices(Observed observed) {
    Column target = observed.target();
    int[] indices = Categories.codes(target, observed.rows(), labels);
    for (int k = 0; k < indices.length; k++) {
      if (indices[k] == Categories.UNKNOWN) {
        int row = observed.rows()[k];
        throw target.error(
            row,
            "the class \"%s\" was not seen in training; use %s"
                .formatted(
                    target.text(row),
                    labels.size() == 2
                        ? String.join(" or ", labels)
                        : "one of " + Prose.list(labels, 8)));
      }
    }
    return indices;
  }
}
