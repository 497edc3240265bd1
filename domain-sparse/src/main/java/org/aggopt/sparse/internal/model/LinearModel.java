package org.aggopt.sparse.internal.model;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.features.Encoding;
import org.aggopt.api.features.ModelFormat;
import org.aggopt.api.features.TableModel;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Rows;
import org.aggopt.api.text.Prose;

/**
 * What {@code model.json} holds.
 *
 * @param target the name of what is predicted
 * @param classes none for least squares; else two, and the model gives the log-odds of the second
 * @param encoding the chosen features alone
 * @param intercept 0 if none was fitted
 * @param coefficients one per feature of the encoding
 */
public record LinearModel(
    String target,
    List<String> classes,
    Encoding encoding,
    double intercept,
    List<Double> coefficients)
    implements TableModel {

  public static LinearModel from(Document stored) {
    Document document =
        ModelFormat.migrated(
            stored, new Document().put("loss", "squared").put("classes", List.of()));
    String loss = document.text("loss");
    LinearModel model =
        new LinearModel(
            document.text("target"),
            document.list("classes", String.class),
            Encoding.from(document.document("encoding")),
            document.number("intercept"),
            Arrays.stream(document.numbers("coefficients")).boxed().toList());
    if (model.coefficients.size() != model.encoding.names().size()) {
      throw new InputException(
          "the model has %s coefficients for %s features; use the file as aggopt wrote it"
              .formatted(model.coefficients.size(), model.encoding.names().size()));
    }
    if (!loss.equals(model.loss()) || (!model.classes.isEmpty() && model.classes.size() != 2)) {
      throw new InputException(
          "the model has the loss %s and %s classes; use the file as aggopt wrote it"
              .formatted(Prose.quote(loss), model.classes.size()));
    }
    return model;
  }

  public Document toDocument() {
    return ModelFormat.stamped()
        .put("target", target)
        .put("loss", loss())
        .put("classes", classes)
        .put("intercept", intercept)
        .put("coefficients", coefficients)
        .put("encoding", encoding.toDocument());
  }

  @Override
  public List<String> header() {
    return classes.isEmpty()
        ? List.of("prediction")
        : List.of("prediction", "probability", "score");
  }

  @Override
  public void predict(Matrix features, Rows out) {
    double[] predictions = new double[features.rows()];
    Arrays.fill(predictions, intercept);
    for (int j = 0; j < coefficients.size(); j++) {
      features.addColumn(j, coefficients.get(j), predictions);
    }
    for (double prediction : predictions) {
      if (classes.isEmpty()) {
        out.add(prediction);
      } else {
        out.add(classes.get(prediction > 0 ? 1 : 0), 1 / (1 + Math.exp(-prediction)), prediction);
      }
    }
  }

  private String loss() {
    return classes.isEmpty() ? "squared" : "logistic";
  }
}
