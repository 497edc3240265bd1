package org.aggopt.commitment.internal.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.commitment.internal.model.ProductionCurve;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.StartupCosts;
import org.aggopt.commitment.internal.model.ThermalUnit;

/**
 * A thermal unit's schedules as a mixed-integer model. It has the same whole points as the model of
 * pglib-uc, and fewer fractional ones: every piece of the cost curve follows the ramps after a
 * start and before a stop, ramps scale with the commitment, and a start is cheaper only if it is
 * matched with a stop of its own (Knueven, Ostrowski and Watson, 2020).
 */
public final class UnitModel implements LinearSets.Points<Schedule> {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The variable that says that the start in one period is the first after the stop in another. */
  private record Match(int stop, int start, int variable) {}

  private final ThermalUnit unit;
  private final Envelope envelope;
  private final int periods;
  private final int[] on;
  private final int[] starts;
  private final int[] stops;
  private final int[] reserve;

  /** By period and piece of the curve: the MW on that piece. They add up to the level. */
  private final int[][] pieces;

  private final List<Match> matches = new ArrayList<>();

  /**
   * States a unit.
   *
   * @param scale multiplies its costs and contributions
   * @param set an empty model, which is filled
   */
  public UnitModel(ThermalUnit unit, int periods, double scale, LinearSet set) {
    this.unit = unit;
    this.periods = periods;
    envelope = new Envelope(unit);
    on = new int[periods];
    starts = new int[periods];
    stops = new int[periods];
    reserve = new int[periods];
    pieces = new int[periods][unit.curve().pieces()];
    Fixings fixings = Fixings.of(unit, periods);
    for (int t = 0; t < periods; t++) {
      addVariables(t, fixings, scale, set);
    }
    for (int t = 0; t < periods; t++) {
      stateSwitching(t, set);
      stateCeilings(t, set);
      stateRamps(t, set);
    }
    stateMatches(scale, set);
  }

  @Override
  public Schedule decision(double[] point) {
    boolean[] wished = new boolean[periods];
    double[] power = new double[periods];
    double[] held = new double[periods];
    for (int t = 0; t < periods; t++) {
      wished[t] = point[on[t]] >= 0.5;
      power[t] = unit.minimum() * point[on[t]];
      for (int piece : pieces[t]) {
        power[t] += point[piece];
      }
      held[t] = point[reserve[t]];
    }
    return NearestSchedule.to(new Schedule(wished, power, held), unit);
  }

  @Override
  public double[] point(Schedule schedule) {
    double[] point = new double[periods * (4 + unit.curve().pieces()) + matches.size()];
    int[] lastStop = new int[periods];
    int stop = -1;
    boolean wasOn = unit.initial().on();
    for (int t = 0; t < periods; t++) {
      if (schedule.isOn(t) != wasOn) {
        point[wasOn ? stops[t] : starts[t]] = 1;
        stop = wasOn ? t : stop;
        wasOn = !wasOn;
      }
      lastStop[t] = stop;
      point[on[t]] = wasOn ? 1 : 0;
      point[reserve[t]] = schedule.reserve(t);
      for (int k = 0; wasOn && k < pieces[t].length; k++) {
        point[pieces[t][k]] = part(schedule.power(t) - unit.minimum(), from(k), from(k + 1));
      }
    }
    for (Match match : matches) {
      if (lastStop[match.start()] == match.stop()) {
        point[match.variable()] = point[starts[match.start()]];
      }
    }
    return point;
  }

  private void addVariables(int t, Fixings fixings, double scale, LinearSet set) {
    ProductionCurve curve = unit.curve();
    on[t] = set.whole(fixings.mayRest(t) ? 0 : 1, fixings.mayRun(t) ? 1 : 0, scale * curve.cost(0));
    starts[t] = set.whole(0, envelope.mayStart(t) ? 1 : 0, scale * unit.startups().ofFirstStart(t));
    stops[t] = set.whole(0, envelope.mayStop(t) ? 1 : 0, 0);
    reserve[t] = set.continuous(0, unit.span(), 0);
    set.perUnit(reserve[t]).add(periods + t, scale);
    if (unit.minimum() > 0) {
      set.perUnit(on[t]).add(t, scale * unit.minimum());
    }
    for (int k = 0; k < curve.pieces(); k++) {
      pieces[t][k] = set.continuous(0, from(k + 1) - from(k), scale * curve.slope(k));
      set.perUnit(pieces[t][k]).add(t, scale);
    }
  }

  /** A change of state is a start or a stop, and each holds the state for its minimum time. */
  private void stateSwitching(int t, LinearSet set) {
    Row change = new Row().plus(1, on[t], stops[t]).plus(-1, starts[t]);
    double before = t == 0 && unit.initial().on() ? 1 : 0;
    (t == 0 ? change : change.plus(-1, on[t - 1])).within(before, before, set);
    new Row().plus(1, latest(starts, t, unit.minimumUp())).plus(-1, on[t]).within(-NONE, 0, set);
    new Row().plus(1, latest(stops, t, unit.minimumDown())).plus(1, on[t]).within(-NONE, 1, set);
  }

  private void stateCeilings(int t, LinearSet set) {
    double[] rising = trajectory(envelope.startReach(), envelope.rampUp, t + 1);
    double stopCeiling = envelope.ceiling(t, false, true);
    double[] falling =
        trajectory(envelope.highestLevel(stopCeiling, true), envelope.rampDown, periods - 1 - t);
    for (int k = 0; k < pieces[t].length; k++) {
      Row piece = new Row().plus(1, pieces[t][k]);
      cap(piece, t, from(k), from(k + 1), rising, falling, set);
    }
    Row offered = new Row().plus(1, pieces[t]).plus(1, reserve[t]);
    double[] last = t + 1 < periods ? new double[] {stopCeiling} : new double[0];
    cap(offered, t, 0, unit.span(), rising, last, set);
  }

  /** The highest levels at 0, 1, 2 … periods from a switch, while the minimum up time holds. */
  private double[] trajectory(double first, double ramp, int most) {
    return DoubleStream.iterate(first, level -> level + ramp)
        .limit(Math.min(most, unit.minimumUp()))
        .toArray();
  }

  /**
   * Holds the part of the level between two values to what the latest start and the next stop leave
   * of it. One row takes as many starts and stops as the minimum up time keeps apart.
   */
  private void cap(
      Row used, int t, double from, double to, double[] rising, double[] falling, LinearSet set) {
    double[] byStart = lost(rising, from, to);
    double[] byStop = lost(falling, from, to);
    used.plus(from - to, on[t]);
    if (unit.minimumUp() == 1 && byStart.length > 0 && byStop.length > 0) {
      double both = Math.max(byStart[0], byStop[0]);
      Row other = used.copy().plus(both - byStop[0], starts[t]).plus(byStop[0], stops[t + 1]);
      other.within(-NONE, 0, set);
      used.plus(byStart[0], starts[t]).plus(both - byStart[0], stops[t + 1]);
    } else {
      int behind = Math.min(byStart.length, unit.minimumUp() - Math.min(1, byStop.length));
      for (int k = 0; k < behind; k++) {
        used.plus(byStart[k], starts[t - k]);
      }
      for (int k = 0; k < Math.min(byStop.length, unit.minimumUp() - behind); k++) {
        used.plus(byStop[k], stops[t + 1 + k]);
      }
    }
    used.within(-NONE, 0, set);
  }

  /** What rising ceilings take from a part of the level, for as long as they take anything. */
  private static double[] lost(double[] ceilings, double from, double to) {
    return Arrays.stream(ceilings)
        .takeWhile(ceiling -> ceiling < to)
        .map(ceiling -> to - from - part(ceiling, from, to))
        .toArray();
  }

  private void stateRamps(int t, LinearSet set) {
    Row rise = new Row().plus(1, pieces[t]).plus(1, reserve[t]);
    Row fall = new Row().plus(-1, pieces[t]);
    double up = envelope.rampUp;
    double down = envelope.rampDown;
    if (envelope.continuesInitialState(t)) {
      rise.plus(-unit.initialLevel() - up, on[t]).within(-NONE, 0, set);
      fall.plus(unit.initialLevel() - down, on[t]).within(-NONE, 0, set);
    }
    if (t > 0 && up < unit.span()) {
      rise.plus(-1, pieces[t - 1]).plus(-up, on[t]).plus(up - envelope.startReach(), starts[t]);
      rise.within(-NONE, 0, set);
    }
    if (t > 0 && down < unit.span()) {
      double last = envelope.highestLevel(envelope.ceiling(t - 1, false, true), true);
      fall.plus(1, pieces[t - 1]).plus(-down, on[t - 1]).plus(down - last, stops[t]);
      fall.within(-NONE, 0, set);
    }
  }

  /** A start costs what a first start would, less what a recent stop saves. */
  private void stateMatches(double scale, LinearSet set) {
    StartupCosts costs = unit.startups();
    Map<Integer, Row> bySwitch = new TreeMap<>();
    for (int start = 1; start < periods; start++) {
      for (int stop = start - unit.minimumDown(); stop >= 0; stop--) {
        double saving = costs.ofFirstStart(start) - costs.ofRestart(stop, start);
        if (saving <= 0) {
          break;
        }
        int match = set.continuous(0, 1, -scale * saving);
        matches.add(new Match(stop, start, match));
        for (int end : new int[] {stops[stop], starts[start]}) {
          bySwitch.computeIfAbsent(end, key -> new Row().plus(-1, key)).plus(1, match);
        }
      }
    }
    bySwitch.values().forEach(row -> row.within(-NONE, 0, set));
  }

  /** The level at which a piece begins; after the last, the span. */
  private double from(int piece) {
    return piece < unit.curve().pieces() ? unit.curve().start(piece) : unit.span();
  }

  private static double part(double level, double from, double to) {
    return Math.max(0, Math.min(level, to) - from);
  }

  private static int[] latest(int[] variables, int t, int count) {
    return Arrays.copyOfRange(variables, Math.max(0, t + 1 - count), t + 1);
  }

  /** A sum of terms, which becomes a row. */
  private static final class Row {
    private final Map<Integer, Double> terms = new TreeMap<>();

    Row plus(double coefficient, int... variables) {
      for (int k = 0; coefficient != 0 && k < variables.length; k++) {
        terms.put(variables[k], coefficient);
      }
      return this;
    }

    Row copy() {
      Row copy = new Row();
      copy.terms.putAll(terms);
      return copy;
    }

    void within(double lower, double upper, LinearSet set) {
      set.row(
          lower,
          upper,
          terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
          terms.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
