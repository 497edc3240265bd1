package org.aggopt.commitment.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Roles;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Unit;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.read.PeriodTable.Horizon;

/** Reads thermal units from a table with a row for each, and gives blank cells their defaults. */
final class UnitTable {
  private static final String NO_LOAD_COST = "no_load_cost";
  private static final String MARGINAL_COST = "marginal_cost";
  private static final String STARTUP_COST = "startup_cost";

  /** Other words that betray a column's role. */
  private static final Map<String, String> ALIASES =
      Map.ofEntries(
          Map.entry("power_output_minimum", "pmin,min_mw,min_load,min_generation,min_stable,msg"),
          Map.entry("ramp_up_limit", "ramp,ru"),
          Map.entry("ramp_down_limit", "ramp,rd"),
          Map.entry("ramp_startup_limit", "startup_mw,startup_power,startup_capability"),
          Map.entry("ramp_shutdown_limit", "shutdown_mw,shutdown_power,shutdown_capability"),
          Map.entry("time_up_minimum", "min_on,min_run,mut"),
          Map.entry("time_down_minimum", "min_off,mdt"),
          Map.entry("unit_on_t0", "initial_status,initial_state,initially_on,status,on"),
          Map.entry("power_output_t0", "initial_power,initial_mw,p0"),
          Map.entry("time_up_t0", "up_time_before,initial_up"),
          Map.entry("time_down_t0", "down_time_before,initial_down"),
          Map.entry(NO_LOAD_COST, "fixed_cost,stand_by_cost,running_cost"),
          Map.entry(STARTUP_COST, "start_cost"));

  /** Periods enough to pass any minimum time and any lag. */
  private static final double LONG_AGO = Integer.MAX_VALUE;

  private final Table table;
  private final double hours;
  private final Roles roles;
  private final Column names;
  private final Map<String, Optional<Column>> columns = new HashMap<>();

  private UnitTable(Table table, double hours) {
    this.table = table;
    this.hours = hours;
    roles = new Roles(table);
    names = table.find("unit").or(() -> table.find("name")).orElseGet(() -> table.column("unit"));
    roles.use(names);
  }

  static List<ThermalUnit> read(Path file, Horizon horizon, Inputs inputs) {
    return new UnitTable(inputs.table(file, "unit", "name"), horizon.hours())
        .units(horizon.periods());
  }

  private List<ThermalUnit> units(int periods) {
    Set<String> seen = new HashSet<>();
    List<ThermalUnit> units = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (names.text(row).isEmpty() || !seen.add(names.text(row))) {
        throw names.error(row, "give each unit a name of its own");
      }
      units.add(UnitReader.read(new Row(row), periods, hours));
    }
    if (table
        .find("shutdown_cost")
        .or(() -> table.find("shut_down_cost"))
        .filter(cost -> Arrays.stream(cost.numbers()).anyMatch(it -> it > 0))
        .isPresent()) {
      throw new InputException(
          table.source()
              + ": the model has no cost of a stop; add it to startup_cost, and remove the column");
    }
    roles.refuseLookalikes();
    return units;
  }

  private Optional<Column> column(String name) {
    String[] aliases = ALIASES.containsKey(name) ? ALIASES.get(name).split(",") : new String[0];
    return columns.computeIfAbsent(
        name, key -> roles.find(key, aliases).map(it -> converted(key, it)));
  }

  private static Column converted(String name, Column column) {
    if (name.matches("(power|ramp|mw)_.*")) {
      return column.in(Unit.MEGAWATT);
    } else if (name.matches("(time|startup_lag)_.*")) {
      return column.in(Unit.HOUR);
    }
    return name.equals(MARGINAL_COST) ? column.in(Unit.PRICE_PER_MEGAWATT_HOUR) : column;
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
    public void doubt(Field field, String remark) {
      throw new InputException(place(field) + ": " + remark + "; correct it, or leave it blank");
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
        case RAMP_UP_LIMIT, RAMP_DOWN_LIMIT -> number(Field.POWER_OUTPUT_MAXIMUM) / hours;
        case RAMP_STARTUP_LIMIT, RAMP_SHUTDOWN_LIMIT -> number(Field.POWER_OUTPUT_MAXIMUM);
        case TIME_UP_MINIMUM, TIME_DOWN_MINIMUM -> hours;
        case UNIT_ON_T0 -> isGiven(Field.POWER_OUTPUT_T0) || isGiven(Field.TIME_UP_T0) ? 1 : 0;
        case POWER_OUTPUT_T0 -> isOn() ? anyOutput() : 0;
        case TIME_UP_T0 -> isOn() ? LONG_AGO * hours : 0;
        case TIME_DOWN_T0 -> isOn() ? 0 : LONG_AGO * hours;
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
        return List.of(new Cost(hours, single.map(cell -> cell.number(row)).orElse(0.0)));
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

    /** Stands for the output before the first period, unless a ramp makes that matter. */
    private double anyOutput() {
      double least = number(Field.POWER_OUTPUT_MINIMUM);
      double ramp = hours * Math.min(number(Field.RAMP_UP_LIMIT), number(Field.RAMP_DOWN_LIMIT));
      if (Math.min(least + ramp, number(Field.RAMP_SHUTDOWN_LIMIT))
          < number(Field.POWER_OUTPUT_MAXIMUM) * (1 - 1e-12)) {
        throw new InputException(
            place(Field.POWER_OUTPUT_T0)
                + ": the unit is on at first and has ramps, so give its output then");
      }
      return least;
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
