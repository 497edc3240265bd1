package org.aggopt.control.internal.vehicle;

import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.control.internal.fleet.Plugged;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;

/** A vehicle that only draws, and whose responses are exact. */
abstract class PlainVehicle extends Plugged implements Vehicle {
  private final double askedKwh;
  private final double unmetCost;
  private final double efficiency;

  /** What it needs at the plug, in kW times steps. */
  final double drawnKw;

  PlainVehicle(Demand demand) {
    super(demand.arrival(), demand.departure(), demand.stepHours());
    askedKwh = demand.kwh();
    unmetCost = demand.unmetCost();
    efficiency = demand.efficiency();
    drawnKw =
        Math.min(
            demand.fittingKwh() / (efficiency * demand.stepHours()),
            demand.maxKw() * (demand.departure() - demand.arrival()));
  }

  @Override
  public final double askedKwh() {
    return askedKwh;
  }

  @Override
  public final double unmetCost() {
    return unmetCost;
  }

  @Override
  public final double efficiency() {
    return efficiency;
  }

  @Override
  public final double neededKwh() {
    return Math.min(askedKwh, drawnKw * stepHours() * efficiency);
  }

  @Override
  public final double gainedKwh(Schedule schedule) {
    CompensatedSum kwh = new CompensatedSum();
    draw(schedule, stepHours() * efficiency, (step, energy) -> kwh.add(energy));
    return kwh.value();
  }

  @Override
  public final Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public final boolean mayHavePrivateCost() {
    return mayGoShort();
  }

  @Override
  public final double privateCost(Schedule schedule) {
    return shortfallCost(schedule);
  }

  @Override
  public final double bound(double[] price) {
    Schedule best = respond(StepCosts.linear(price));
    CompensatedSum value = new CompensatedSum();
    draw(best, 1, (step, power) -> value.add(price[step] * power));
    return value.value() + privateCost(best);
  }

  /** What it costs to go short by one kW for a step. */
  final double worth() {
    return unmetCost * stepHours() * efficiency;
  }

  /** Holds every private cost. */
  final Interval privateCosts() {
    return new Interval(0, mayGoShort() ? unmetCost * neededKwh() : 0);
  }

  /** The power is constant while it flows, so the replay is a sum and needs no integrator. */
  @Override
  public final Replay replay(Schedule schedule) {
    double[] kwhAndExcess = new double[2];
    draw(
        schedule,
        1,
        (step, power) -> {
          double most = maxKw() * Math.max(0, cover(step - firstStep()));
          kwhAndExcess[0] += power * stepHours() * efficiency;
          kwhAndExcess[1] = Math.max(kwhAndExcess[1], power - most);
        });
    double surplus = kwhAndExcess[0] - neededKwh();
    return new Replay(mayGoShort() ? Math.max(0, surplus) : Math.abs(surplus), kwhAndExcess[1]);
  }
}
