package org.aggopt.commitment.internal.read;

import static org.aggopt.api.text.Prose.number;

import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.input.InputException;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.ProductionCurve;
import org.aggopt.commitment.internal.model.StartupCosts;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.model.ThermalUnit.InitialState;
import org.aggopt.commitment.internal.model.ThermalUnit.Ramps;
import org.aggopt.commitment.internal.oracle.Fixings;
import org.aggopt.commitment.internal.oracle.UnitOracle;
import org.aggopt.commitment.internal.read.UnitFields.Cost;

/** Makes a thermal unit of its fields, and refuses those that contradict each other. */
final class UnitReader {
  /** Published figures that should be equal differ by rounding, up to this share. */
  private static final double ROUNDING = 1e-9;

  private final UnitFields fields;
  private final double hours;
  private final double minimum;
  private final double maximum;

  private UnitReader(UnitFields fields, double hours) {
    this.fields = fields;
    this.hours = hours;
    minimum = amount(Field.POWER_OUTPUT_MINIMUM);
    maximum = amount(Field.POWER_OUTPUT_MAXIMUM);
  }

  /** Reads a unit that has at least one schedule over so many periods of so many hours. */
  static ThermalUnit read(UnitFields fields, int periods, double hours) {
    UnitReader reader = new UnitReader(fields, hours);
    ThermalUnit unit = reader.unit();
    reader.requireSchedule(unit, periods);
    return unit;
  }

  private ThermalUnit unit() {
    if (minimum > maximum) {
      throw error(Field.POWER_OUTPUT_MINIMUM, aboveMaximum(minimum));
    }
    int minimumDown = Math.max(1, periods(Field.TIME_DOWN_MINIMUM));
    InitialState initial = initialState();
    return new ThermalUnit(
        fields.name(),
        minimum,
        maximum,
        new Ramps(
            hours * amount(Field.RAMP_UP_LIMIT),
            hours * amount(Field.RAMP_DOWN_LIMIT),
            switchingLimit(Field.RAMP_STARTUP_LIMIT, "start"),
            switchingLimit(Field.RAMP_SHUTDOWN_LIMIT, "stop")),
        Math.max(1, periods(Field.TIME_UP_MINIMUM)),
        minimumDown,
        flag(Field.MUST_RUN),
        initial,
        curve(),
        startups(minimumDown, initial.periodsDown()));
  }

  private double switchingLimit(Field field, String verb) {
    double limit = snapped(amount(field));
    if (limit < minimum) {
      fields.doubt(field, belowMinimum(limit) + ", so the unit can never " + verb);
    }
    return limit;
  }

  private InitialState initialState() {
    boolean on = flag(Field.UNIT_ON_T0);
    double output = snapped(amount(Field.POWER_OUTPUT_T0));
    if (on && output > maximum) {
      throw error(Field.POWER_OUTPUT_T0, aboveMaximum(output));
    } else if (on && output < minimum) {
      fields.doubt(Field.POWER_OUTPUT_T0, belowMinimum(output) + ", though the unit is on");
    } else if (!on && output > 0) {
      fields.doubt(
          Field.POWER_OUTPUT_T0,
          number(output) + " is not 0, though " + Field.UNIT_ON_T0 + " is 0");
    }
    Field otherState = on ? Field.TIME_DOWN_T0 : Field.TIME_UP_T0;
    if (periods(otherState) > 0) {
      fields.doubt(
          otherState,
          "it is not 0, though "
              + Field.UNIT_ON_T0
              + " is "
              + (on ? 1 : 0)
              + ", which decides the state");
    }
    return new InitialState(on, output, periods(Field.TIME_UP_T0), periods(Field.TIME_DOWN_T0));
  }

  private ProductionCurve curve() {
    Field field = Field.PIECEWISE_PRODUCTION;
    List<Cost> points = new ArrayList<>();
    for (Cost given : fields.production()) {
      Cost point = new Cost(snapped(given.at()), given.cost());
      Cost last = points.isEmpty() ? null : points.get(points.size() - 1);
      if (last == null || point.at() > last.at()) {
        points.add(point);
      } else if (point.at() == last.at()) {
        points.set(points.size() - 1, point.cost() < last.cost() ? point : last);
      } else {
        throw error(
            field,
            "%s MW follows %s MW; list the points by rising output"
                .formatted(number(point.at()), number(last.at())));
      }
    }
    if (points.isEmpty()
        || !isNear(points.get(0).at(), minimum)
        || !isNear(points.get(points.size() - 1).at(), maximum)) {
      throw error(
          field,
          "the points must begin at %s, %s MW, and end at %s, %s MW"
              .formatted(
                  Field.POWER_OUTPUT_MINIMUM,
                  number(minimum, 12),
                  Field.POWER_OUTPUT_MAXIMUM,
                  number(maximum, 12)));
    }
    ProductionCurve curve =
        new ProductionCurve(
            points.stream().mapToDouble(point -> point.at() - minimum).toArray(),
            points.stream().mapToDouble(point -> hours * point.cost()).toArray());
    points.stream()
        .filter(
            point ->
                point.cost() - curve.cost(point.at() - minimum) / hours
                    > 1e3 * ROUNDING * Math.abs(point.cost()) + ROUNDING)
        .findFirst()
        .ifPresent(
            point ->
                fields.doubt(
                    field,
                    "the cost is not convex at %s MW, and the model knows only the convex curve below the points"
                        .formatted(number(point.at()))));
    return curve;
  }

  private StartupCosts startups(int minimumDown, int initiallyDown) {
    Field field = Field.STARTUP;
    List<Cost> categories = fields.startups();
    if (categories.isEmpty()) {
      throw error(field, "it is empty; give at least one lag with its cost, which may be 0");
    }
    int[] lags = categories.stream().mapToInt(category -> whole(field, category.at())).toArray();
    double[] costs = categories.stream().mapToDouble(Cost::cost).toArray();
    if (costs[0] < 0) {
      throw error(field, "the cost " + number(costs[0]) + " is negative; give 0 or more");
    }
    for (int k = 1; k < lags.length; k++) {
      if (lags[k] <= lags[k - 1]) {
        throw error(
            field,
            "the lag %s follows %s; list the categories by rising lag"
                .formatted(number(lags[k] * hours), number(lags[k - 1] * hours)));
      } else if (costs[k] < costs[k - 1]) {
        throw error(
            field,
            "a start after %s hours costs less than one after %s; a colder start must cost at least as much"
                .formatted(number(lags[k] * hours), number(lags[k - 1] * hours)));
      }
    }
    if (lags.length > 1 && lags[0] > minimumDown) {
      fields.doubt(
          field,
          "the first lag, %s, is above %s, %s, and the model counts a start in between as the hottest"
              .formatted(
                  number(lags[0] * hours), Field.TIME_DOWN_MINIMUM, number(minimumDown * hours)));
    }
    return new StartupCosts(lags, costs, initiallyDown);
  }

  private void requireSchedule(ThermalUnit unit, int periods) {
    if (UnitOracle.bestSchedule(unit, Fixings.of(unit, periods), Prices.none(periods))
        .isPresent()) {
      return;
    } else if (unit.initial().on()) {
      throw error(
          Field.POWER_OUTPUT_T0,
          "%s, by more than %s allows; correct one of them"
              .formatted(belowMinimum(unit.initial().output()), Field.RAMP_UP_LIMIT));
    }
    throw error(
        Field.MUST_RUN,
        "the unit must run, but it is off and cannot start in period 1, because "
            + (unit.periodsHeld() > 0
                ? Field.TIME_DOWN_T0 + " is below " + Field.TIME_DOWN_MINIMUM
                : Field.RAMP_STARTUP_LIMIT + " is below " + Field.POWER_OUTPUT_MINIMUM)
            + "; correct one of them");
  }

  /** The end of the unit's range that a value stands for, or else the value. */
  private double snapped(double megawatts) {
    return isNear(megawatts, minimum) ? minimum : isNear(megawatts, maximum) ? maximum : megawatts;
  }

  private boolean isNear(double megawatts, double end) {
    return Math.abs(megawatts - end) <= ROUNDING * maximum;
  }

  private String aboveMaximum(double value) {
    return "%s is above %s, %s; correct one of them"
        .formatted(number(value, 12), Field.POWER_OUTPUT_MAXIMUM, number(maximum, 12));
  }

  private String belowMinimum(double value) {
    return "%s is below %s, %s"
        .formatted(number(value, 12), Field.POWER_OUTPUT_MINIMUM, number(minimum, 12));
  }

  private double amount(Field field) {
    double value = fields.number(field);
    if (value < 0) {
      throw error(field, number(value) + " is negative; give 0 or more");
    }
    return value;
  }

  private int periods(Field field) {
    return whole(field, fields.number(field));
  }

  /** Counts the periods in a time. */
  private int whole(Field field, double time) {
    double periods = time / hours;
    if (time < 0 || Math.abs(periods - Math.rint(periods)) > ROUNDING * periods) {
      throw error(
          field,
          "%s is no count of periods of %s h; give a multiple of that, 0 or more"
              .formatted(number(time), number(hours)));
    }
    return (int) Math.rint(periods);
  }

  private boolean flag(Field field) {
    double value = fields.number(field);
    if (value != 0 && value != 1) {
      throw error(field, "it is " + number(value) + "; give 0 or 1");
    }
    return value == 1;
  }

  private InputException error(Field field, String problem) {
    return new InputException(fields.place(field) + ": " + problem);
  }
}
