package org.aggopt.sparse.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.aggopt.api.features.Encoding;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Workers;

/**
 * The user's data, with its names.
 *
 * @param target the name of what is predicted
 * @param classes the two of the logistic loss, in order; none for the squared loss
 * @param encoding how columns became features
 * @param names those of the encoding
 * @param sample all the rows
 * @param learner gives all the rows, encoded and weighted with what some of them teach
 */
public record Regression(
    String target,
    List<String> classes,
    Encoding encoding,
    List<String> names,
    Sample sample,
    Function<int[], Observations> learner) {
  public static final String INTERCEPT = "(intercept)";

  private static final double EXTREME = 1e60;

  /** Measures the data, and refuses numbers whose squares overflow or vanish. */
  public static Regression of(
      String target,
      List<String> classes,
      Encoding encoding,
      Sample sample,
      Function<int[], Observations> learner) {
    double[] values = sample.target();
    List<String> names = encoding.names();
    refuseExtreme(
        target,
        Math.sqrt(sample.residualSquares(Subset.EMPTY)),
        () -> Arrays.stream(values).map(Math::abs).max().orElse(0));
    for (int j = 0; j < names.size(); j++) {
      int feature = j;
      refuseExtreme(names.get(j), sample.norm(j), () -> sample.design().peak(feature));
    }
    return new Regression(target, classes, encoding, names, sample, learner);
  }

  /** The sample of some rows, from observations that {@link #learner} gave for them. */
  public Sample restricted(Observations learnt, int[] rows, Workers workers) {
    double[] weights = new double[learnt.weights().length];
    Arrays.stream(rows).forEach(row -> weights[row] = learnt.weights()[row]);
    Design design = sample.design();
    if (learnt.features() != design.matrix()) {
      design = new Design(learnt.features(), design.hasIntercept(), weights, workers);
    }
    return new Sample(design, sample.loss(), sample.target(), weights, workers);
  }

  /** All the rows, as they were given. */
  public Observations observations() {
    return new Observations(sample.design().matrix(), sample.target(), sample.weights());
  }

  /** The feature of each name. */
  public Map<String, Integer> indices() {
    Map<String, Integer> indices = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      indices.putIfAbsent(names.get(j), j);
    }
    return indices;
  }

  public List<String> namesOf(int[] features) {
    return Arrays.stream(features).mapToObj(names::get).toList();
  }

  /** Gives the intercept, if there is one, and then each coefficient, by name. */
  public void forEachTerm(Subset fit, BiConsumer<String, Double> receiver) {
    if (sample.design().hasIntercept()) {
      receiver.accept(INTERCEPT, sample.intercept(fit));
    }
    for (int a = 0; a < fit.size(); a++) {
      receiver.accept(names.get(fit.feature(a)), fit.coefficient(a));
    }
  }

  public LinearModel model(Subset fit) {
    return new LinearModel(
        target,
        classes,
        encoding.select(fit.features()),
        sample.intercept(fit),
        Arrays.stream(fit.coefficients()).boxed().toList());
  }

  /** The peak takes a pass over the values, so it is asked for only if their length is suspect. */
  private static void refuseExtreme(String name, double length, DoubleSupplier peak) {
    if (!(length < EXTREME)) {
      throw new InputException(name + " has values too large to square safely; use a larger unit");
    }
    double largest = length < 1 / EXTREME ? peak.getAsDouble() : 0;
    if (largest > 0 && largest < 1 / EXTREME) {
      throw new InputException(name + " has values too small to square safely; use a smaller unit");
    }
  }
}
