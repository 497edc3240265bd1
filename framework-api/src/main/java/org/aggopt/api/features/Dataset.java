package org.aggopt.api.features;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;

/** The rows of a table that a model can learn from: their features, and their target. */
public final class Dataset {
  /** The table to learn from. */
  public static final Option<Path> DATA =
      Option.file("data", "A table with a row per observation.");

  /** The column to predict. */
  public static final Option<String> TARGET =
      Option.text("target", "COLUMN", "The column to predict.");

  private final Observed observed;
  private final Selection selection;
  private final Encoding encoding;
  private final Design design;
  private final Classes classes;

  /** The encoded rows, and whether any of their cells was filled in or doubted. */
  private record Design(Matrix features, boolean filled) {}

  private Dataset(
      Observed observed, Selection selection, Encoding encoding, Design design, Classes classes) {
    this.observed = observed;
    this.selection = selection;
    this.encoding = encoding;
    this.design = design;
    this.classes = classes;
  }

  static Dataset read(Request request, boolean labelled, Selection selection) {
    Path file = request.get(DATA);
    String name = request.get(TARGET);
    Table table = selection.read(request.inputs(), file, labelled ? List.of(name) : List.of());
    Column target = table.column(name);
    if (labelled && selection.codes(table).contains(target.name())) {
      target = new CodeColumn(target);
    }
    List<Column> answers =
        Stream.concat(Stream.of(target), selection.weights().map(table::column).stream()).toList();
    List<Column> columns = selection.columns(table, target, request::warn);
    Observed observed =
        Observed.of(
            table, answers, selection.impute() ? List.of() : columns, selection, request::warn);
    Encoding encoding =
        Encoding.of(table, answers, columns, observed.rows(), selection, request::warn)
            .learntFrom(table, observed.training(observed.all()));
    Classes classes = labelled ? Classes.of(observed, selection) : Classes.NONE;
    Design design = design(observed, encoding, UnaryOperator.identity(), request::warn);
    return new Dataset(observed, selection, encoding, design, classes);
  }

  /**
   * Encodes another table, such as a test set, as this one was. Rows without a target are dropped,
   * with a warning; a missing cell or an unseen category takes the training mean. The rows are
   * weighted as here, if the table has the column of weights.
   *
   * @param file the other table
   * @param request reads it, and receives the warnings
   * @return at least one row, with the same features
   */
  public Dataset alike(Path file, Request request) {
    Table table = request.inputs().table(file, encoding.query(List.of(target().name())));
    UnaryOperator<String> names = encoding.namesIn(table, request::warn);
    Column target = table.column(names.apply(target().name()));
    Optional<Column> weights = selection.weights().map(names).flatMap(table::find);
    if (weights.isEmpty() && selection.weights().isPresent()) {
      request.warn(
          "%s has no column %s, so its rows weigh alike"
              .formatted(table.source(), selection.weights().get()));
    }
    List<Column> answers =
        Stream.concat(
                Stream.of(target() instanceof CodeColumn ? new CodeColumn(target) : target),
                weights.stream())
            .toList();
    Observed other = Observed.of(table, answers, List.of(), selection, request::warn);
    Design encoded = design(other, encoding, names, request::warn);
    return new Dataset(other, selection, encoding, encoded, classes);
  }

  /**
   * Prepares a fold of cross-validation, so that nothing is learnt from the rows held out. The
   * means that fill gaps and the weights of the classes come from the training rows alone, and a
   * category that these lack is treated as unseen.
   *
   * @param training rows of {@link #features}
   * @return all the rows, with the same features in the same order; its {@link #features} is the
   *     same object as here if no value changes
   */
  public Dataset learntFrom(int[] training) {
    Encoding learnt = encoding.learntFrom(observed.table(), observed.training(training));
    return new Dataset(
        observed,
        selection,
        learnt,
        design.filled || learnt.lacksCategory()
            ? design(observed, learnt, UnaryOperator.identity(), alreadySaid -> {})
            : design,
        classes.weighed(observed, training, selection.classWeights()));
  }

  /** {@return how columns became features} */
  public Encoding encoding() {
    return encoding;
  }

  /**
   * Gives the design. It shares the table's storage unless rows were dropped, and is sparse if the
   * table is, or if it consists mostly of indicators.
   *
   * @return finite numbers: a row per kept row, a column per name of the encoding
   */
  public Matrix features() {
    return design.features;
  }

  /** {@return the target's whole column, to be read at {@link #rows}} */
  public Column target() {
    return observed.target();
  }

  /** {@return for each row of the features, its row in the table} */
  public int[] rows() {
    return observed.rows().clone();
  }

  /**
   * Reads the target as numbers.
   *
   * @return one per row of the features
   * @throws InputException that names the first cell that is no number
   */
  public double[] targetNumbers() {
    return Arrays.stream(observed.rows()).mapToDouble(target()::number).toArray();
  }

  /**
   * Lists the classes of the training rows.
   *
   * @return their labels, by value if all are numbers and else as text; none unless the target was
   *     read as a label
   */
  public List<String> classes() {
    return classes.labels();
  }

  /**
   * Reads the target as classes.
   *
   * @return for each row of the features, its index in {@link #classes}
   * @throws InputException that names the first cell whose class was not seen in training
   */
  public int[] classIndices() {
    return classes.indices(observed);
  }

  /** {@return whether the user gave weights for the rows or the classes} */
  public boolean isWeighted() {
    return observed.isWeighted() || !selection.classWeights().equals(ClassWeights.NONE);
  }

  /**
   * Gives what multiplies each row's loss. Rows of weight 0 are not among the rows.
   *
   * @return for each row of the features, its own weight times its class's; 1 if it has neither
   */
  public double[] weights() {
    double[] weights = observed.weights().clone();
    if (!selection.classWeights().equals(ClassWeights.NONE)) {
      int[] indices = classIndices();
      Arrays.setAll(weights, row -> weights[row] * classes.factors().get(indices[row]));
    }
    return weights;
  }

  private static Design design(
      Observed observed,
      Encoding encoding,
      UnaryOperator<String> names,
      Consumer<String> warnings) {
    Remarks remarks = encoding.remarks();
    Matrix features = encoding.apply(observed.table(), observed.rows(), names, remarks);
    remarks.report(observed.table().source(), warnings);
    return new Design(features, !remarks.isEmpty());
  }
}
