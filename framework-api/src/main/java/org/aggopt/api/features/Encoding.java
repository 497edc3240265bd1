package org.aggopt.api.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.linalg.CompensatedSum;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.output.Document;

/**
 * How the columns of a table become features. A column of numbers is one feature. A column of text
 * gives an indicator for each category, named like {@code Division=W}; of two categories, only the
 * later in sorted order gets one. Immutable.
 */
public final class Encoding {
  private static final int VERSION = 1;

  private final List<Feature> features;
  private final Map<String, List<String>> categories;

  private Encoding(List<Feature> features, Map<String, List<String>> categories) {
    this.features = List.copyOf(features);
    this.categories = categories;
  }

  /**
   * Takes the columns of a matrix as they are.
   *
   * @param names one per column
   * @param matrix the training rows
   * @return an encoding that finds these columns in a table by name
   */
  public static Encoding ofNumbers(List<String> names, Matrix matrix) {
    double[] weights = new double[matrix.rows()];
    Arrays.fill(weights, 1.0 / matrix.rows());
    return new Encoding(
        IntStream.range(0, matrix.columns())
            .mapToObj(j -> new Feature(names.get(j), null, matrix.dot(j, weights)))
            .toList(),
        Map.of());
  }

  static Encoding learn(Table table, List<Column> columns, int[] rows, Consumer<String> warnings) {
    List<Column> numeric = columns.stream().filter(Column::isNumeric).toList();
    double[] means = numeric.isEmpty() ? new double[0] : means(table.matrix(numeric), rows);
    List<Feature> features = new ArrayList<>();
    Map<String, List<String>> categories = new LinkedHashMap<>();
    int next = 0;
    for (Column column : columns) {
      if (column.isNumeric()) {
        Categories.warnIfIdentifier(table, column, warnings);
        features.add(new Feature(column.name(), null, means[next++]));
        continue;
      }
      Map<String, Integer> counts = Categories.count(table, column, rows, warnings);
      categories.put(column.name(), List.copyOf(counts.keySet()));
      counts.entrySet().stream()
          .skip(counts.size() == 2 ? 1 : 0)
          .map(c -> new Feature(column.name(), c.getKey(), (double) c.getValue() / rows.length))
          .forEach(features::add);
    }
    return new Encoding(features, categories);
  }

  /**
   * Loads an encoding.
   *
   * @param document what {@link #toDocument} gave, in this or any earlier version
   * @return the encoding
   * @throws InputException if the document is damaged, or from a later version
   */
  public static Encoding from(Document document) {
    if (document.number("version") != VERSION) {
      throw new InputException("the model's features are in a later format; upgrade aggopt");
    }
    Map<String, List<String>> categories = new LinkedHashMap<>();
    for (Document column : document.list("textColumns", Document.class)) {
      categories.put(column.text("column"), column.list("categories", String.class));
    }
    List<Feature> features =
        document.list("features", Document.class).stream().map(Feature::from).toList();
    for (Feature feature : features) {
      if (feature.category() != null
          && !categories.getOrDefault(feature.column(), List.of()).contains(feature.category())) {
        throw new InputException(
            "the model has no category for "
                + feature.name()
                + "; use the file as aggopt wrote it");
      }
    }
    return new Encoding(features, categories);
  }

  /** {@return all that {@link #from} needs, with a version} */
  public Document toDocument() {
    List<Document> textColumns = new ArrayList<>();
    categories.forEach(
        (column, texts) ->
            textColumns.add(new Document().put("column", column).put("categories", texts)));
    return new Document()
        .put("version", VERSION)
        .put("features", features.stream().map(Feature::toDocument).toList())
        .put("textColumns", textColumns);
  }

  /** {@return the names of the features, in the order of the design's columns} */
  public List<String> names() {
    return features.stream().map(Feature::name).toList();
  }

  /** {@return the columns to name as text in {@link Inputs#table}, to keep their spelling} */
  public List<String> textColumns() {
    return List.copyOf(categories.keySet());
  }

  /**
   * Keeps some features, so that a table needs only the columns behind them.
   *
   * @param kept indices into {@link #names}; may be empty
   * @return an encoding of those, in that order
   */
  public Encoding select(int[] kept) {
    List<Feature> chosen = Arrays.stream(kept).mapToObj(features::get).toList();
    Map<String, List<String>> used = new LinkedHashMap<>(categories);
    used.keySet().retainAll(chosen.stream().map(Feature::column).collect(Collectors.toSet()));
    return new Encoding(chosen, used);
  }

  /**
   * Encodes every row of a table, finding columns by name. A missing cell or an unseen category
   * takes the training mean of its features, with a warning.
   *
   * @param table read with {@link #textColumns} as text; other columns are ignored
   * @param warnings receives at most two messages per column
   * @return finite numbers: a row per row of the table, a column per name
   * @throws InputException that names a column that is absent, or a cell that should be a number
   */
  public Matrix apply(Table table, Consumer<String> warnings) {
    return apply(table, IntStream.range(0, table.rows()).toArray(), warnings);
  }

  Matrix apply(Table table, int[] rows, Consumer<String> warnings) {
    return new Encoder(features, categories, table, rows, warnings).matrix();
  }

  private static double[] means(Matrix matrix, int[] rows) {
    BitSet kept = new BitSet();
    Arrays.stream(rows).forEach(kept::set);
    double[] means = new double[matrix.columns()];
    for (int j = 0; j < means.length; j++) {
      CompensatedSum sum = new CompensatedSum();
      matrix.contribute(j, 1, (row, value) -> sum.add(kept.get(row) ? value / rows.length : 0));
      means[j] = sum.value();
    }
    return means;
  }
}
