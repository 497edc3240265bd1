package org.aggopt.commitment.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Unit;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.ThermalUnit;

/** Reads thermal units from a table with a row for each, and gives blank cells their defaults. */
final class UnitTable {
  private static final String NO_LOAD_COST = "no_load_cost";
  private static final String MARGINAL_COST = "marginal_cost";
  private static final String STARTUP_COST = "startup_cost";

  /** What ends a header such as {@code startup_cost (EUR)} or {@code ramp_up_limit_mw}. */
  private static final Pattern UNIT = Pattern.compile("(?i)([(\\[].*[)\\]]|[ _]([kmg]w|h))$");

  /** Periods enough to pass any minimum time and any lag. */
  private static final double LONG_AGO = Integer.MAX_VALUE;

  private final Table table;
  private final Column names;
  private final Map<String, Optional<Column>> columns = new HashMap<>();

  private UnitTable(Table table) {
    this.table = table;
    names = table.find("unit").or(() -> table.find("name")).orElseGet(() -> table.column("unit"));
  }

  static List<ThermalUnit> read(Path file, int periods, Inputs inputs, Consumer<String> warnings) {
    return new UnitTable(inputs.table(file, "unit", "name")).units(periods, warnings);
  }

  private List<ThermalUnit> units(int periods, Consumer<String> warnings) {
    Remarks remarks = new Remarks();
    Set<String> seen = new HashSet<>();
    List<ThermalUnit> units = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (names.text(row).isEmpty() || !seen.add(names.text(row))) {
        throw names.error(row, "give each unit a name of its own");
      }
      units.add(UnitReader.read(new Row(row), periods, remarks));
    }
    List<String> unused = new ArrayList<>(table.columns().stream().map(Column::name).toList());
    unused.remove(names.name());
    columns.values().forEach(column -> column.ifPresent(used -> unused.remove(used.name())));
    if (!unused.isEmpty()) {
      warnings.accept(
          table.source()
              + ": the model has no use for "
              + Prose.list(unused, 8)
              + "; check the spelling");
    }
    remarks.sendTo(warnings);
    return units;
  }

  private Optional<Column> column(String name) {
    boolean power = name.startsWith("power_") || name.startsWith("ramp_") || name.startsWith("mw_");
    return columns.computeIfAbsent(
        name, key -> find(key).map(found -> power ? found.in(Unit.MEGAWATT) : found));
  }

  /** A field under a header with a unit would take its default, and so change the case. */
  private Optional<Column> find(String name) {
    Optional<Column> found = table.find(name);
    for (Column other : found.isPresent() ? List.<Column>of() : table.columns()) {
      if (letters(UNIT.matcher(other.name()).replaceFirst("")).equals(letters(name))) {
        throw new InputException(
            "%s: %s is not read; name it %s, with power in MW, energy in MWh and time in hours"
                .formatted(table.source(), other.name(), name));
      }
    }
    return found;
  }

  private static String letters(String header) {
    return header.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }

  private final class Row implements UnitFields {
    private final int row;

    Row(int row) {
      this.row = row;
    }

    @Override
    public String name() {
      return names.text(row);
    }

    @Override
    public String place(Field field) {
      String where =
          switch (field) {
            case PIECEWISE_PRODUCTION -> "columns mw_1, cost_1 and so on";
            case STARTUP -> "columns of start-up costs";
            default -> "column " + field;
          };
      return "%s, line %s, unit %s, %s"
          .formatted(table.source(row), table.line(row), name(), where);
    }

    @Override
    public double number(Field field) {
      Optional<Column> cell = cell(field.toString());
      if (cell.isEmpty()) {
        return byDefault(field);
      } else if (field != Field.MUST_RUN && field != Field.UNIT_ON_T0) {
        return cell.get().number(row);
      }
      return switch (cell.get().text(row).toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> 1;
        case "false", "no", "off" -> 0;
        default -> cell.get().number(row);
      };
    }

    private double byDefault(Field field) {
      return switch (field) {
        case POWER_OUTPUT_MINIMUM, MUST_RUN -> 0;
        case RAMP_UP_LIMIT, RAMP_DOWN_LIMIT, RAMP_STARTUP_LIMIT, RAMP_SHUTDOWN_LIMIT ->
            number(Field.POWER_OUTPUT_MAXIMUM);
        case TIME_UP_MINIMUM, TIME_DOWN_MINIMUM -> 1;
        case UNIT_ON_T0 -> isGiven(Field.POWER_OUTPUT_T0) || isGiven(Field.TIME_UP_T0) ? 1 : 0;
        case POWER_OUTPUT_T0 -> isOn() ? number(Field.POWER_OUTPUT_MINIMUM) : 0;
        case TIME_UP_T0 -> isOn() ? LONG_AGO : 0;
        case TIME_DOWN_T0 -> isOn() ? 0 : LONG_AGO;
        case POWER_OUTPUT_MAXIMUM, PIECEWISE_PRODUCTION, STARTUP -> required(field.toString());
      };
    }

    @Override
    public List<Cost> production() {
      List<Cost> points = numbered("mw_", "cost_");
      Optional<Column> marginal = cell(MARGINAL_COST);
      Optional<Column> noLoad = cell(NO_LOAD_COST);
      if (!points.isEmpty()) {
        refuseBeside(marginal.or(() -> noLoad), "mw_1 and cost_1");
        return points;
      } else if (marginal.isEmpty()) {
        throw names.error(
            row,
            name()
                + " has no cost; give "
                + MARGINAL_COST
                + ", or points as mw_1, cost_1, mw_2, cost_2");
      }
      double fixed = noLoad.map(cell -> cell.number(row)).orElse(0.0);
      return Stream.of(Field.POWER_OUTPUT_MINIMUM, Field.POWER_OUTPUT_MAXIMUM)
          .map(end -> new Cost(number(end), fixed + marginal.get().number(row) * number(end)))
          .toList();
    }

    @Override
    public List<Cost> startups() {
      List<Cost> categories = numbered("startup_lag_", "startup_cost_");
      Optional<Column> single = cell(STARTUP_COST);
      if (categories.isEmpty()) {
        return List.of(new Cost(1, single.map(cell -> cell.number(row)).orElse(0.0)));
      }
      refuseBeside(single, "startup_lag_1 and startup_cost_1");
      return categories;
    }

    /** Reads pairs of columns that are numbered from 1, but for those pairs that are blank. */
    private List<Cost> numbered(String at, String cost) {
      List<Cost> pairs = new ArrayList<>();
      for (int k = 1; column(at + k).isPresent() || column(cost + k).isPresent(); k++) {
        Optional<Column> first = cell(at + k);
        Optional<Column> second = cell(cost + k);
        if (first.isPresent() || second.isPresent()) {
          pairs.add(new Cost(required(at + k), required(cost + k)));
        }
      }
      return pairs;
    }

    private void refuseBeside(Optional<Column> cell, String others) {
      if (cell.isPresent()) {
        throw cell.get().error(row, name() + " also has " + others + "; leave one form blank");
      }
    }

    private double required(String name) {
      return column(name).orElseGet(() -> table.column(name)).number(row);
    }

    private boolean isOn() {
      return number(Field.UNIT_ON_T0) == 1;
    }

    private boolean isGiven(Field field) {
      return cell(field.toString()).filter(cell -> cell.number(row) > 0).isPresent();
    }

    private Optional<Column> cell(String name) {
      return column(name).filter(column -> !column.isMissing(row));
    }
  }
}
