package org.aggopt.io.internal.series;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Series;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.table.FileTable;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.Names;

/** Finds the times and the values of a series in a table. */
public final class SeriesReader {
  private SeriesReader() {}

  /**
   * Reads as {@link Inputs#series} does.
   *
   * @param wanted the column of values, if the user named it
   * @param option names that column
   * @param zone the zone of times that have no offset, if known
   */
  public static Series read(
      FileTable table, Optional<FileColumn> wanted, String option, Optional<ZoneId> zone) {
    Optional<FileTable> unfolded = wanted.isPresent() ? Optional.empty() : DayRows.unfold(table);
    if (unfolded.isPresent()) {
      List<FileColumn> columns = unfolded.get().allColumns();
      return read(unfolded.get(), Optional.of(columns.get(columns.size() - 1)), option, zone);
    }
    TimeAxis axis =
        new TimeAxis(
            table,
            table.allColumns().stream()
                .filter(column -> !wanted.equals(Optional.of(column)))
                .toList());
    FileColumn values = wanted.orElseGet(() -> onlyValues(table, axis, option));
    return new Placement(table, axis, values, zone).series(measure(table, values));
  }

  /** Reads as {@link Inputs#seriesByKey} does. */
  public static Map<String, Series> readByKey(
      FileTable table, FileColumn keys, String column, Optional<ZoneId> zone) {
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (keys.text(row).isEmpty()) {
        throw keys.error(row, "the cell is empty; say whose value this is");
      }
      groups.computeIfAbsent(keys.text(row), key -> IntStream.builder()).add(row);
    }
    Map<String, Series> series = new LinkedHashMap<>();
    groups.forEach(
        (key, group) -> {
          int[] rows = group.build().toArray();
          FileTable own =
              table.view(
                  rows,
                  table.allColumns().stream()
                      .filter(other -> !other.equals(keys))
                      .map(other -> table.select(other, rows))
                      .toList());
          series.put(key, read(own, own.lookUp(column), "the header " + Prose.quote(column), zone));
        });
    return series;
  }

  private static FileColumn onlyValues(FileTable table, TimeAxis axis, String option) {
    List<FileColumn> others =
        table.allColumns().stream()
            .filter(column -> !axis.used.contains(column) && !table.rowNames().contains(column))
            .toList();
    // A column with a stray word is still a candidate: passing it over would pick another in
    // silence.
    List<FileColumn> numeric =
        others.stream()
            .filter(column -> Arrays.stream(column.numbers()).anyMatch(Double::isFinite))
            .toList();
    if (numeric.size() == 1 || others.size() == 1) {
      return numeric.isEmpty() ? others.get(0) : numeric.get(0);
    }
    throw table
        .context()
        .error(
            numeric.isEmpty()
                ? "no column holds numbers"
                : "several columns hold numbers; choose with "
                    + option
                    + " among "
                    + Names.of(List.copyOf(numeric)));
  }

  /** A header such as "Price (EUR)" or "P(t)" leaves room for a column of units. */
  private static Optional<Measure> measure(FileTable table, FileColumn values) {
    // A lone letter is a name among several columns of values, and a unit over the only one.
    boolean letter =
        values.name().matches("[WA]")
            && table.columns().stream().filter(Column::isNumeric).count() == 1;
    Optional<Measure> own =
        values.measure().or(() -> Measure.of(values.name()).filter(unit -> letter));
    Optional<Measure> stated =
        own.filter(unit -> !unit.mayBeName() && unit.dimension() != Measure.Dimension.MONEY)
            .or(
                () ->
                    inColumn(table, values, SeriesReader::holdsUnits)
                        .map(unit -> own.map(unit::paidIn).orElse(unit)))
            .or(() -> own);
    Optional<Measure> money = inColumn(table, values, Role.CURRENCY::of);
    return stated.map(
        unit ->
            unit.dimension() == Measure.Dimension.PRICE
                ? money.map(unit::paidIn).orElse(unit)
                : unit);
  }

  /** A column of units has that name, or cells such as "Active import (kWh)". */
  private static boolean holdsUnits(FileColumn column) {
    return Role.UNIT.of(column) || column.mostly(text -> text.matches(".*[(\\[][kM]?Wh?[)\\]]"));
  }

  /** Many services give the unit in each record. */
  private static Optional<Measure> inColumn(
      FileTable table, FileColumn values, Predicate<FileColumn> wanted) {
    for (FileColumn column : table.allColumns()) {
      if (!column.isNumeric() && wanted.test(column)) {
        List<Measure> units =
            IntStream.range(0, table.rows())
                .filter(row -> !values.isMissing(row))
                .mapToObj(column::text)
                .distinct()
                .flatMap(text -> HeaderWords.anyUnit("(" + text + ")").stream())
                .toList();
        if (units.stream()
            .anyMatch(unit -> !unit.convertsTo(units.get(0)) || !unit.isSameSize(units.get(0)))) {
          throw table
              .context()
              .error(
                  "the column "
                      + Prose.shorten(column.name())
                      + " names several units; keep the rows of one with --where");
        } else if (!units.isEmpty()) {
          return Optional.of(units.get(0));
        }
      }
    }
    return Optional.empty();
  }
}
