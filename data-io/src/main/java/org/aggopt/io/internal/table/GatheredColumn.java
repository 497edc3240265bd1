package org.aggopt.io.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.value.Measure;
import org.jspecify.annotations.Nullable;

/** A column whose cells lie in other columns: those of a table's parts, or some of one's rows. */
public final class GatheredColumn extends FileColumn {
  private final IntFunction<FileColumn> sources;
  private final IntUnaryOperator places;
  private final Set<FileColumn> distinct = new LinkedHashSet<>();
  private @Nullable Measure unit;
  private DoubleUnaryOperator conversion = DoubleUnaryOperator.identity();
  private double @Nullable [] numbers;

  /**
   * Gathers cells.
   *
   * @param sources gives the column that holds a row's cell
   * @param places gives its row there
   */
  public GatheredColumn(
      ReadContext context,
      Heading heading,
      int rows,
      IntFunction<FileColumn> sources,
      IntUnaryOperator places) {
    super(context, heading, rows);
    this.sources = sources;
    this.places = places;
    for (int row = 0; row < rows; row++) {
      distinct.add(sources.apply(row));
    }
  }

  static GatheredColumn converted(FileColumn column, DoubleUnaryOperator conversion, Measure to) {
    GatheredColumn converted =
        new GatheredColumn(column.context, column.heading, column.rows, row -> column, row -> row);
    converted.unit = to;
    converted.conversion = conversion;
    return converted;
  }

  @Override
  public Optional<Measure> measure() {
    List<Measure> stated =
        unit != null
            ? List.of(unit)
            : distinct.stream().flatMap(column -> column.measure().stream()).toList();
    return stated.stream().findFirst().or(super::measure);
  }

  @Override
  public boolean isNumeric() {
    return distinct.stream().allMatch(Column::isNumeric);
  }

  @Override
  public boolean isMissing(int row) {
    return sources.apply(row).isMissing(places.applyAsInt(row));
  }

  @Override
  public String text(int row) {
    return sources.apply(row).text(places.applyAsInt(row));
  }

  @Override
  public double number(int row) {
    double number = numbers()[row];
    return Double.isNaN(number) ? sources.apply(row).number(places.applyAsInt(row)) : number;
  }

  @Override
  public synchronized double[] numbers() {
    if (numbers == null) {
      requireOneUnit();
      Map<FileColumn, double[]> cells = new HashMap<>();
      double[] gathered = new double[rows];
      Arrays.setAll(
          gathered,
          row ->
              conversion.applyAsDouble(
                  cells
                      .computeIfAbsent(sources.apply(row), Column::numbers)[
                      places.applyAsInt(row)]));
      numbers = gathered;
    }
    return numbers;
  }

  private void requireOneUnit() {
    List<Measure> stated = distinct.stream().flatMap(column -> column.measure().stream()).toList();
    for (Measure other : stated) {
      if (!other.convertsTo(stated.get(0)) || !other.isSameSize(stated.get(0))) {
        throw context.error(
            "the column %s is partly in %s and partly in %s; use one unit"
                .formatted(Prose.shorten(name()), stated.get(0).spelling(), other.spelling()));
      }
    }
  }

  @Override
  public InputException error(int row, String problem) {
    return sources.apply(row).error(places.applyAsInt(row), problem);
  }
}
