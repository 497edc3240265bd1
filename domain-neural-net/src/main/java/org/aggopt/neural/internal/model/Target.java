package org.aggopt.neural.internal.model;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.features.Dataset;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.api.text.Prose;

/**
 * How the column to predict relates to a network's outputs: through a change of units, as the
 * log-odds of the second of two classes, or as a score for each of three or more.
 *
 * @param classes the labels, in order; empty for a number
 */
public record Target(String name, Scaling scaling, List<String> classes) {
  /** With more classes than this, most of them must occur twice. */
  private static final int FEW_CLASSES = 20;

  static Target learn(Dataset data, Loss loss, String source) {
    String name = data.target().name();
    String subject = source + ": the target " + name;
    if (loss == Loss.LOGISTIC) {
      requireClasses(data.classes(), data.features().rows(), subject);
      return new Target(name, Scaling.NONE, data.classes());
    } else if (Arrays.stream(data.target().numbers()).noneMatch(Double::isFinite)) {
      throw new InputException(
          "%s holds text, such as %s; to tell classes apart, add --loss logistic"
              .formatted(subject, Prose.quote(data.target().text(data.rows()[0]))));
    }
    double[] values = data.targetNumbers();
    Scaling scaling =
        loss == Loss.HUBER
            ? Scaling.robust(values, data.weights())
            : Scaling.of(values, data.weights());
    if (scaling.spread() == 0) {
      throw new InputException(
          "%s is constant (%s in every row), so there is nothing to learn; check --target"
              .formatted(subject, data.target().text(data.rows()[0])));
    }
    return new Target(name, scaling, List.of());
  }

  private static void requireClasses(List<String> classes, int rows, String subject) {
    if (classes.size() == 1) {
      throw new InputException(
          "%s has the single class %s; --loss logistic needs rows of two classes or more"
              .formatted(subject, Prose.quote(classes.get(0))));
    } else if (classes.size() > FEW_CLASSES && 2L * classes.size() > rows) {
      throw new InputException(
          "%s has %s different values in %s rows (%s), too many to be classes; check --target, or use --loss squared for a number"
              .formatted(subject, classes.size(), rows, Prose.list(classes, 4)));
    }
  }

  static Target from(Document document) {
    List<String> classes = document.list("classes", String.class);
    Model.require(classes.size() != 1, "it has a single class");
    return new Target(document.text("name"), Scaling.from(document.document("scaling")), classes);
  }

  Document toDocument() {
    return new Document()
        .put("name", name)
        .put("scaling", scaling.toDocument())
        .put("classes", classes);
  }

  public boolean isClass() {
    return !classes.isEmpty();
  }

  /** How many outputs the network needs. */
  public int outputs() {
    return classes.size() > 2 ? classes.size() : 1;
  }

  /** Gives each row its target, as {@link Observations} holds it. */
  double[] of(Dataset data) {
    return isClass()
        ? Arrays.stream(data.classIndices())
            .mapToDouble(k -> outputs() > 1 ? k : 2 * k - 1)
            .toArray()
        : Arrays.stream(data.targetNumbers()).map(scaling::standardise).toArray();
  }

  /** The class that a target of {@link Observations} stands for. */
  public int classOf(double target) {
    return outputs() > 1 ? (int) target : target > 0 ? 1 : 0;
  }

  /** The most probable class of a row, given the outputs of all rows; of equals, the first. */
  public int likeliest(double[] outputs, int row) {
    int count = outputs();
    int best = count == 1 && outputs[row] > 0 ? 1 : 0;
    for (int k = 1; k < count; k++) {
      best = outputs[row * count + k] > outputs[row * count + best] ? k : best;
    }
    return best;
  }

  /** The probability of each class in a row, given the outputs of all rows. */
  public double[] probabilities(double[] outputs, int row) {
    int count = outputs();
    if (count == 1) {
      return new double[] {probability(-outputs[row]), probability(outputs[row])};
    }
    double[] scores = Arrays.copyOfRange(outputs, row * count, (row + 1) * count);
    SoftmaxLoss.toProbabilities(scores, 0, count, 0);
    return scores;
  }

  /** The probability of the second of two classes. */
  private static double probability(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
