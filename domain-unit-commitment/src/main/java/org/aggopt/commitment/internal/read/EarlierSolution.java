package org.aggopt.commitment.internal.read;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.oracle.NearestSchedule;

/** Takes up the {@code solution.csv} of an earlier run, whose units and periods may differ. */
public final class EarlierSolution {
  private final Table table;
  private final int periods;

  /** For each unit, the row of each period, or −1. */
  private final Map<String, int[]> rows = new HashMap<>();

  private EarlierSolution(Table table, int periods) {
    this.table = table;
    this.periods = periods;
    Column unit = table.column("unit");
    Column period = table.column("period");
    for (int row = 0; row < table.rows(); row++) {
      double number = period.number(row);
      if (number < 1 || number != Math.rint(number)) {
        throw period.error(row, "give a whole number, 1 or more");
      } else if (number <= periods) {
        rows.computeIfAbsent(unit.text(row), name -> noRows())[(int) number - 1] = row;
      }
    }
  }

  /** {@return for each thermal unit, a feasible schedule near its earlier one} */
  public static List<Schedule> read(Path folder, Case system, Inputs inputs) {
    EarlierSolution earlier =
        new EarlierSolution(inputs.table(folder.resolve("solution.csv"), "unit"), system.periods());
    return system.units().stream().map(earlier::nearest).toList();
  }

  private Schedule nearest(ThermalUnit unit) {
    return NearestSchedule.to(schedule(rows.getOrDefault(unit.name(), noRows())), unit);
  }

  private Schedule schedule(int[] byPeriod) {
    Column onColumn = table.column("on");
    Column powerColumn = table.column("power_mw");
    Column reserveColumn = table.column("reserve_mw");
    boolean[] on = new boolean[periods];
    double[] power = new double[periods];
    double[] reserve = new double[periods];
    for (int t = 0; t < periods; t++) {
      on[t] = byPeriod[t] >= 0 && onColumn.number(byPeriod[t]) != 0;
      if (on[t]) {
        power[t] = powerColumn.number(byPeriod[t]);
        reserve[t] = reserveColumn.number(byPeriod[t]);
      }
    }
    return new Schedule(on, power, reserve);
  }

  private int[] noRows() {
    int[] none = new int[periods];
    Arrays.fill(none, -1);
    return none;
  }
}
