package org.aggopt.api.features;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;

/**
 * What the user said about a table's columns. Each list is as typed, with its commas and ranges.
 */
record Selection(
    List<String> features,
    List<String> ignored,
    List<String> categorical,
    List<Levels> levels,
    Optional<TableOptions.Missing> missing,
    Optional<String> weights,
    ClassWeights classWeights) {

  static Selection of(Request request) {
    return new Selection(
        request.all(TableOptions.FEATURES),
        request.all(TableOptions.IGNORE),
        request.all(TableOptions.CATEGORICAL),
        request.all(TableOptions.LEVELS),
        request.find(TableOptions.MISSING),
        request.find(TableOptions.WEIGHTS),
        request.find(TableOptions.CLASS_WEIGHTS).orElse(ClassWeights.NONE));
  }

  boolean impute() {
    return missing.equals(Optional.of(TableOptions.Missing.IMPUTE));
  }

  /** Reads a table so that its codes and labels keep their spelling. */
  Table read(Inputs inputs, Path file, List<String> labels) {
    List<String> spelled = new ArrayList<>(labels);
    levels.forEach(given -> spelled.add(given.column()));
    for (String list : categorical) {
      spelled.add(list);
      Arrays.stream(list.split(",", -1)).map(String::strip).forEach(spelled::add);
    }
    return inputs.table(file, TableQuery.USUAL.withEmptyStrings().withTextColumns(spelled));
  }

  /** The names of the columns that were declared to hold categories. */
  Set<String> codes(Table table) {
    Set<String> codes = new HashSet<>(named(table, TableOptions.CATEGORICAL, categorical));
    levels.forEach(given -> codes.add(table.column(given.column()).name()));
    return codes;
  }

  /** The categories of some rows, in any order that the user gave. */
  List<String> categories(Table table, Column column, int[] rows) {
    List<String> found = Categories.of(column, rows);
    return levels.stream()
        .filter(given -> table.column(given.column()).name().equals(column.name()))
        .findFirst()
        .map(given -> given.sorted(found))
        .orElse(found);
  }

  /** The columns to predict from, in the table's order. */
  List<Column> columns(Table table, Column target, Consumer<String> warnings) {
    Set<String> leftOut = new HashSet<>(named(table, TableOptions.IGNORE, ignored));
    leftOut.add(target.name());
    weights.ifPresent(name -> leftOut.add(table.column(name).name()));
    Set<String> chosen = named(table, TableOptions.FEATURES, features);
    Set<String> codes = codes(table);
    List<Column> columns =
        table.columns().stream()
            .filter(column -> features.isEmpty() || chosen.contains(column.name()))
            .filter(column -> !leftOut.contains(column.name()))
            .map(column -> codes.contains(column.name()) ? new CodeColumn(column) : column)
            .filter(
                column -> !features.isEmpty() || !Identifiers.leavesOut(table, column, warnings))
            .toList();
    if (columns.isEmpty()) {
      throw new InputException(
          table.source() + ": no column is left to predict " + target.name() + " from");
    }
    return columns;
  }

  private static Set<String> named(Table table, Option<?> option, List<String> lists) {
    return NameList.expand(
            option,
            lists,
            table.columns().stream().map(Column::name).toList(),
            name -> table.find(name).map(Column::name))
        .stream()
        .map(name -> table.column(name).name())
        .collect(Collectors.toSet());
  }
}
