package org.aggopt.control.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.site.Words;

/** The {@code solution.csv} of an earlier run, on today's time steps. */
public final class EarlierPlan {
  private static final int NONE = -1;
  private static final double ON_THE_GRID = 1e-6;

  private final Timeline timeline;
  private final Column power;
  private final Times times;
  private final Map<String, Integer> lastRow = new LinkedHashMap<>();
  private final int[] rowBefore;

  /** Receives a power, with its time in steps from the start of the horizon. */
  @FunctionalInterface
  public interface Powers {
    void accept(double position, double kw);
  }

  public EarlierPlan(Path folder, Inputs inputs, Timeline timeline) {
    this.timeline = timeline;
    Table table = inputs.table(folder.resolve("solution.csv"), "device");
    Column device = table.column("device");
    power = table.column("power_kw");
    times = timesOf(table, timeline);
    rowBefore = new int[table.rows()];
    for (int row = 0; row < rowBefore.length; row++) {
      rowBefore[row] = Objects.requireNonNullElse(lastRow.put(device.text(row), row), NONE);
    }
  }

  /** Refuses an earlier run whose steps are not today's. */
  static void requireSameSteps(Path folder, Inputs inputs, Timeline timeline) {
    Table table = inputs.table(folder.resolve("aggregate.csv"));
    Times times = timesOf(table, timeline);
    double first = Math.rint(timeline.position(times.at(0)));
    for (int row = 0; row < table.rows(); row++) {
      if (Math.abs(timeline.position(times.at(row)) - first - row) > ON_THE_GRID) {
        throw table
            .column("time")
            .error(
                row,
                "the earlier plan has other steps than those of "
                    + Words.length(timeline.step())
                    + " from "
                    + timeline.inWords(0)
                    + "; give its "
                    + Options.START
                    + " and "
                    + Options.TIME_STEP);
      }
    }
    if (first >= timeline.steps() || first + table.rows() <= 0) {
      throw new InputException(
          table.source()
              + ": the earlier plan lies wholly outside the horizon from "
              + timeline.inWords(0)
              + "; check "
              + Options.REPLAN);
    }
  }

  /** The solar power that an earlier run curtailed, by today's step. */
  static double[] curtailed(Path folder, Inputs inputs, Timeline timeline) {
    Table table = inputs.table(folder.resolve("aggregate.csv"));
    Times times = timesOf(table, timeline);
    double[] curtailed = new double[timeline.steps()];
    Optional<Column> kw = table.find("curtailed_kw");
    for (int row = 0; row < table.rows() && kw.isPresent(); row++) {
      double position = timeline.position(times.at(row));
      if (position >= 0 && position < curtailed.length) {
        curtailed[(int) position] = kw.get().number(row);
      }
    }
    return curtailed;
  }

  private static Times timesOf(Table table, Timeline timeline) {
    return table.times(List.of(List.of(table.column("time"))), timeline.zone()).get(0);
  }

  /** The devices that drew or fed anything. */
  public Set<String> ids() {
    return lastRow.keySet();
  }

  public void forEach(String id, Powers visitor) {
    for (int row = lastRow.getOrDefault(id, NONE); row != NONE; row = rowBefore[row]) {
      visitor.accept(timeline.position(times.at(row)), power.number(row));
    }
  }

  /** A device's powers in the first steps of the horizon. */
  public double[] powers(String id, int steps) {
    double[] powers = new double[steps];
    forEach(
        id,
        (position, kw) -> {
          if (position >= 0 && position < steps) {
            powers[(int) position] = kw;
          }
        });
    return powers;
  }

  /** Known devices come as near to their earlier powers as they can; new ones are uncontrolled. */
  public List<Schedule> nearest(Fleet fleet) {
    List<Schedule> schedules = new ArrayList<>(fleet.size());
    for (int index = 0; index < fleet.size(); index++) {
      Agent agent = fleet.agent(index);
      double[] powers = powers(fleet.id(index), agent.firstStep() + agent.steps());
      boolean isKnown = Arrays.stream(powers).anyMatch(kw -> kw != 0);
      schedules.add(
          isKnown
              ? agent.nearest(Arrays.copyOfRange(powers, agent.firstStep(), powers.length))
              : agent.uncontrolled());
    }
    return schedules;
  }
}
