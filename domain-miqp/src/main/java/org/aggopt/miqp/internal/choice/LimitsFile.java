package org.aggopt.miqp.internal.choice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.problem.Limit;

/** The table of {@code --limits}, which bounds totals over the agents. */
public final class LimitsFile {
  private static final List<String> HEADERS = List.of("coordinate", "lower", "upper", "name");

  private LimitsFile() {}

  public static List<Limit> read(Path file, Menus menus, Request request) {
    Table table = request.inputs().table(file, "coordinate", "name");
    Column coordinate = table.column("coordinate");
    Optional<Column> lowers = table.find("lower");
    Optional<Column> uppers = table.find("upper");
    Optional<Column> names = table.find("name");
    List<String> unused = new ArrayList<>(table.columns().stream().map(Column::name).toList());
    HEADERS.forEach(header -> table.find(header).map(Column::name).ifPresent(unused::remove));
    if (lowers.isEmpty() && uppers.isEmpty()) {
      throw new InputException(table.source() + " has no bounds; add a column lower or upper");
    } else if (!unused.isEmpty()) {
      request.warn(
          table.source()
              + ": ignored "
              + String.join(", ", unused)
              + "; its columns are "
              + String.join(", ", HEADERS));
    }
    Coordinates all = menus.coordinates();
    List<Limit> limits = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      int j = all.find(Lines.name(coordinate, row));
      if (j < 0) {
        throw coordinate.error(
            row, all.source() + " has no such coordinate; use one of " + all.inWords());
      }
      double lower = bound(lowers, row, Double.NEGATIVE_INFINITY);
      double upper = bound(uppers, row, Double.POSITIVE_INFINITY);
      if (lower > upper) {
        throw uppers.orElseThrow().error(row, "it is below the lower bound; swap or correct them");
      }
      String name = names.isEmpty() ? "" : names.get().text(row);
      limits.add(
          Limit.of(name.isEmpty() ? all.name(j) : name, j, lower, upper)
              .inUnits(menus.agents(), 0));
    }
    return limits;
  }

  /** A blank is no bound, and nor is the infinity on its own side. A mark such as NA is refused. */
  private static double bound(Optional<Column> column, int row, double none) {
    if (column.isEmpty()) {
      return none;
    }
    String text = column.get().text(row).toLowerCase(Locale.ROOT);
    List<String> infinities =
        none < 0 ? List.of("-inf", "-infinity") : List.of("inf", "+inf", "infinity", "+infinity");
    return text.isEmpty() || infinities.contains(text) ? none : column.get().number(row);
  }
}
