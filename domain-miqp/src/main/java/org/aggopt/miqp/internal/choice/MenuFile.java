package org.aggopt.miqp.internal.choice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.plugin.Request;

/** The table of {@code --menu}. An agent's lines may be anywhere in it. */
public final class MenuFile {
  static final TableQuery QUERY = TableQuery.USUAL.withTextColumns(List.of("agent", "option"));

  private MenuFile() {}

  /**
   * Reads the menus.
   *
   * @param contributions the file that lists the contributions, unless the menu has their columns
   */
  public static Menus read(Path file, Optional<Path> contributions, Request request) {
    return request
        .parts()
        .filter(parts -> contributions.isEmpty())
        .flatMap(parts -> PartedMenus.read(file, parts, request))
        .orElseGet(
            () ->
                read(
                    request.inputs().table(file, QUERY),
                    contributions,
                    MenuFile::holdsNumbers,
                    false,
                    request));
  }

  /** Those beside the agent, the option and the cost. */
  static List<Column> otherColumns(Table table) {
    Column agent = table.column("agent");
    List<String> known =
        List.of(
            agent.name(), table.column("option").name(), table.find("cost").orElse(agent).name());
    return table.columns().stream().filter(column -> !known.contains(column.name())).toList();
  }

  static boolean holdsNumbers(Column column) {
    return column.isNumeric() || !Arrays.stream(column.numbers()).allMatch(Double::isNaN);
  }

  private static String likeliestCost(List<Column> columns) {
    return columns.stream()
        .map(Column::name)
        .filter(name -> name.toLowerCase(Locale.ROOT).contains("cost"))
        .findFirst()
        .orElse("a column");
  }

  /**
   * Reads the menus of a table.
   *
   * @param isSparse whether to store only non-zeros in any case, so that all shares round alike
   */
  static Menus read(
      Table table,
      Optional<Path> contributions,
      Predicate<Column> isCoordinate,
      boolean isSparse,
      Request request) {
    Optional<Column> cost = table.find("cost");
    List<Column> coordinates = new ArrayList<>();
    for (Column column : otherColumns(table)) {
      if (isCoordinate.test(column)) {
        coordinates.add(column);
      } else {
        request.warn(table.source() + ": ignored " + column.name() + ", which holds no numbers");
      }
    }
    if (coordinates.isEmpty() && contributions.isEmpty()) {
      throw new InputException(
          table.source()
              + " has no coordinates; after agent, option and cost, add a column for each quantity"
              + " that has a target or a limit, or give --contributions FILE");
    } else if (!coordinates.isEmpty() && contributions.isPresent()) {
      throw new InputException(
          table.source()
              + " has the coordinate "
              + coordinates.get(0).name()
              + ", but --contributions is given too; put all contributions in one of the files");
    } else if (cost.isEmpty()) {
      request.warn(
          table.source()
              + " has no cost column, so every option is free; if "
              + likeliestCost(coordinates)
              + " holds the costs, name it cost");
    }
    int[] lineOfRow = new int[table.rows()];
    Lines lines = Lines.of(table, lineOfRow);
    double[] costs = new double[lineOfRow.length];
    for (int row = 0; cost.isPresent() && row < costs.length; row++) {
      costs[lineOfRow[row]] = cost.get().number(row);
    }
    Contributions read =
        contributions.isPresent()
            ? Contributions.listed(
                request.inputs().table(contributions.get(), "agent", "option", "coordinate"), lines)
            : Contributions.wide(table.source(), coordinates, lineOfRow, isSparse);
    return new Menus(lines, read.coordinates(), read.matrix(), costs);
  }
}
