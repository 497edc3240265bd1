package org.aggopt.control.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;

/**
 * A solution's aggregate, and the room around it in which the bill is linear: no limit is passed,
 * the peak does not rise, and no step turns from drawing to feeding in where the prices differ.
 * Energy has the price of the tier that the solution reaches. For one thread.
 */
public final class Ledger {
  private final Fleet fleet;
  private final Formulation formulation;
  private final Coordinates coordinates;
  private final Site site;
  private final List<Schedule> schedules;
  private final double[] value;
  private final double[] lower;
  private final double[] upper;
  private final double[] price;

  /** Takes a decision for each device; those of the site's variables may be missing. */
  public Ledger(Fleet fleet, Formulation formulation, List<Schedule> decisions) {
    this.fleet = fleet;
    this.formulation = formulation;
    coordinates = formulation.coordinates();
    site = formulation.site();
    schedules = new ArrayList<>(decisions);
    List<SiteVariable> variables = formulation.variables();
    variables.stream()
        .skip(decisions.size() - (long) fleet.size())
        .forEach(variable -> schedules.add(Schedule.of(variable.most())));
    value = new double[coordinates.size()];
    lower = new double[value.length];
    upper = new double[value.length];
    price = new double[site.steps()];
    Contribution sum = Contribution.into(value, 1);
    for (int device = 0; device < fleet.size(); device++) {
      coordinates.contribute(
          fleet.agent(device), fleet.node(device), schedules.get(device), 1, sum);
    }
    for (int k = 0; k < variables.size(); k++) {
      if (variables.get(k).kind() == SiteVariable.Kind.SOLAR) {
        useSolar(variables.get(k), fleet.size() + k);
      }
    }
    findRoom();
  }

  /** Solar power that costs nothing to use is not curtailed. */
  private void useSolar(SiteVariable solar, int agent) {
    int step = solar.step();
    double used = schedules.get(agent).amount(0);
    if (site.weight() == 0
        && !site.boundsExportsAtEveryInstant()
        && site.tariff().map(tariff -> tariff.lowestPrice(step)).orElse(0.0) >= 0) {
      double floor =
          Math.max(site.leastLoad(step), site.sell(step) >= 0 ? Double.NEGATIVE_INFINITY : 0);
      used = solar.clamp(Math.max(used, formulation.load(step, value[step]) - floor));
      schedules.set(agent, Schedule.of(used));
    }
    solar.contribute(used, 1, Contribution.into(value, 1));
  }

  private void findRoom() {
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    double[] load = load();
    double[] billed = new double[value.length];
    double[] amounts = formulation.billing().settle(load, false);
    for (int k = 0; k < amounts.length; k++) {
      formulation.variables().get(k).contribute(amounts[k], 1, Contribution.into(billed, 1));
    }
    site.tariff().ifPresent(tariff -> findPrices(tariff, load));
    for (Row row : formulation.rows()) {
      int coordinate = row.limit().coordinate();
      Interval allowed = row.limit().interval();
      double from = allowed.lower();
      double to = allowed.upper();
      if (row.kind() == Row.Kind.BILL) {
        continue;
      } else if (row.kind() == Row.Kind.PEAK) {
        to -= billed[coordinate];
      } else if (row.kind() == Row.Kind.IMPORT && load[row.step()] > 0) {
        from = to;
        to = Double.POSITIVE_INFINITY;
      } else if (row.kind() == Row.Kind.IMPORT) {
        price[row.step()] = site.sell(row.step());
        from = Double.NEGATIVE_INFINITY;
      }
      lower[coordinate] = Math.max(lower[coordinate], Math.min(from, value[coordinate]));
      upper[coordinate] = Math.min(upper[coordinate], Math.max(to, value[coordinate]));
    }
  }

  private void findPrices(Tariff tariff, double[] load) {
    double[] buy = tariff.marginalPrices(load);
    Arrays.setAll(
        price,
        step ->
            load[step] < -PowerWindow.ROUNDING ? site.sell(step) : tariff.stepHours() * buy[step]);
  }

  private double[] load() {
    double[] load = new double[site.steps()];
    Arrays.setAll(load, step -> formulation.load(step, value[step]));
    return load;
  }

  public Schedule schedule(int device) {
    return schedules.get(device);
  }

  /** The price of a kW in each step, within the room. */
  public double[] price() {
    return price;
  }

  /** How far a device's power may rise in a step, or with a negative sign, fall. */
  public double room(int device, int step, int sign) {
    double[] room = {Double.POSITIVE_INFINITY};
    coordinates.count(
        fleet.agent(device),
        fleet.node(device),
        step,
        1,
        (coordinate, weight) -> room[0] = Math.min(room[0], slack(coordinate, sign) / weight));
    return room[0];
  }

  /** Whether the limits that hold at every instant are kept wherever a device counts. */
  public boolean keepsInstants(int device) {
    Agent agent = fleet.agent(device);
    boolean[] keeps = {true};
    for (Gauge gauge : coordinates.gauges(fleet.node(device))) {
      for (int index = 0; index < agent.steps(); index++) {
        gauge.count(
            agent.plug(),
            agent.firstStep() + index,
            1,
            (at, weight) ->
                keeps[0] &=
                    Math.max(value[at] - upper[at], lower[at] - value[at])
                        <= 2 * PowerWindow.ROUNDING);
      }
    }
    return keeps[0];
  }

  /** How much power may move from one node to another in a step. */
  public double transferable(int from, int to, int step) {
    if (from == to) {
      return Double.POSITIVE_INFINITY;
    }
    int[][] giving = coordinates.layers(from);
    int[][] taking = coordinates.layers(to);
    int shared = 0;
    while (shared < Math.min(giving.length, taking.length) && giving[shared] == taking[shared]) {
      shared++;
    }
    return Math.min(slack(giving, shared, step, -1), slack(taking, shared, step, 1));
  }

  private double slack(int[][] layers, int first, int step, int sign) {
    double slack = Double.POSITIVE_INFINITY;
    for (int k = first; k < layers.length; k++) {
      slack =
          layers[k][step] == Coordinates.NONE
              ? slack
              : Math.min(slack, slack(layers[k][step], sign));
    }
    return slack;
  }

  private double slack(int coordinate, int sign) {
    return Math.max(
        0,
        sign > 0 ? upper[coordinate] - value[coordinate] : value[coordinate] - lower[coordinate]);
  }

  /** Changes a device's schedule, whatever the room. */
  public void set(int device, Schedule schedule) {
    Agent agent = fleet.agent(device);
    coordinates.contribute(
        agent, fleet.node(device), schedules.get(device), -1, Contribution.into(value, 1));
    coordinates.contribute(agent, fleet.node(device), schedule, 1, Contribution.into(value, 1));
    schedules.set(device, schedule);
  }

  /** Whether a device's coordinates are within their room, which a window's steps share. */
  public boolean fits(int device) {
    boolean[] fits = {true};
    coordinates.contribute(
        fleet.agent(device),
        fleet.node(device),
        schedules.get(device),
        1,
        (coordinate, kw) ->
            fits[0] &= value[coordinate] <= upper[coordinate] + 2 * PowerWindow.ROUNDING);
    return fits[0];
  }

  /** A decision for every agent, with the imports and the peak just what the load makes them. */
  public List<Schedule> settled() {
    double[] amounts = formulation.billing().settle(load(), false);
    for (int k = 0; k < amounts.length; k++) {
      schedules.set(fleet.size() + k, Schedule.of(amounts[k]));
    }
    return schedules;
  }
}
