package org.aggopt.neural.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aggopt.api.features.Encoding;
import org.aggopt.api.features.ModelFormat;
import org.aggopt.api.features.TableModel;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Rows;
import org.aggopt.api.problem.Workers;

/** A trained network with all that it needs to predict: the content of {@code model.json}. */
public record Model(Features features, Target target, Activation activation, List<Neuron> neurons)
    implements TableModel {

  /** No trained weight is near this, and with none beyond it no output overflows. */
  private static final double LARGEST_WEIGHT = 1e50;

  public static Model from(Document stored) {
    Document document = ModelFormat.migrated(stored, new Document());
    Features features = Features.from(document.document("features"));
    Target target = Target.from(document.document("target"));
    List<Neuron> neurons =
        document.list("neurons", Document.class).stream()
            .map(neuron -> neuron(neuron, features.count(), target.outputs()))
            .toList();
    require(!neurons.isEmpty(), "it has no neurons");
    String name = document.text("activation").toUpperCase(Locale.ROOT);
    require(
        Stream.of(Activation.values()).anyMatch(known -> known.name().equals(name)),
        "its activation is unknown");
    return new Model(features, target, Activation.valueOf(name), neurons);
  }

  /** Refuses a damaged model file. */
  public static void require(boolean sound, String fault) {
    if (!sound) {
      throw new InputException(
          "the model is damaged: " + fault + "; use the file as aggopt wrote it");
    }
  }

  private static Neuron neuron(Document document, int features, int outputs) {
    double[] weights = document.numbers("weights");
    require(
        weights.length == features,
        "a neuron has " + weights.length + " weights for " + features + " features");
    Neuron neuron =
        Neuron.of(
            outputs > 1 ? document.numbers("outputs") : new double[] {document.number("output")},
            weights,
            document.number("bias"));
    require(neuron.outputs().length == outputs, "a neuron has not one output for each class");
    require(
        neuron.strength() + Ball.norm(neuron.weights()) < LARGEST_WEIGHT,
        "a weight is far too large");
    return neuron;
  }

  public Document toDocument() {
    return ModelFormat.stamped()
        .put("activation", activation.name().toLowerCase(Locale.ROOT))
        .put("target", target.toDocument())
        .put("features", features.toDocument())
        .put("neurons", neurons.stream().map(Model::stored).toList());
  }

  private static Document stored(Neuron neuron) {
    double[] outputs = neuron.outputs();
    return (outputs.length > 1
            ? new Document().put("outputs", outputs)
            : new Document().put("output", outputs[0]))
        .put("bias", neuron.bias())
        .put("weights", neuron.inputWeights());
  }

  /** The network's outputs, row after row: a standardised number, log-odds, or scores. */
  public double[] outputs(Samples samples, Workers workers) {
    return Layer.mean(neurons, samples, activation, workers);
  }

  @Override
  public Encoding encoding() {
    return features.encoding();
  }

  @Override
  public List<String> header() {
    List<String> header = new ArrayList<>(List.of("prediction"));
    if (target.outputs() > 1) {
      header.add("probability");
      target.classes().forEach(label -> header.add("probability_" + label));
      target.classes().forEach(label -> header.add("score_" + label));
    } else if (target.isClass()) {
      header.addAll(List.of("probability", "score"));
    }
    return header;
  }

  @Override
  public void predict(Matrix rows, Rows out) {
    double[] outputs;
    try (Workers workers = Workers.of(1)) {
      outputs = outputs(features.of(rows), workers);
    }
    for (int row = 0; row < rows.rows(); row++) {
      if (target.isClass()) {
        out.add(classified(outputs, row));
      } else {
        out.add(target.scaling().restore(outputs[row]));
      }
    }
  }

  /** The probability is that of the second of two classes, or that of the likeliest of more. */
  private Object[] classified(double[] outputs, int row) {
    int likeliest = target.likeliest(outputs, row);
    double[] probabilities = target.probabilities(outputs, row);
    String label = target.classes().get(likeliest);
    int count = target.outputs();
    return count == 1
        ? new Object[] {label, probabilities[1], outputs[row]}
        : Stream.concat(
                Stream.of(label, probabilities[likeliest]),
                DoubleStream.concat(
                        Arrays.stream(probabilities),
                        Arrays.stream(outputs, row * count, (row + 1) * count))
                    .boxed())
            .toArray();
  }
}
