package org.aggopt.commitment.internal.problem;

import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.problem.Splits;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.ProductionCurve;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.oracle.Fixings;
import org.aggopt.commitment.internal.oracle.UnitModel;
import org.aggopt.commitment.internal.oracle.UnitOracle;

/** A thermal unit. Its schedules mix if they have one commitment. */
final class ThermalAgent implements Agent {
  private final ThermalUnit unit;
  private final int periods;
  private final Fixings fixings;

  ThermalAgent(ThermalUnit unit, int periods) {
    this.unit = unit;
    this.periods = periods;
    fixings = Fixings.of(unit, periods);
  }

  @Override
  public int firstPeriod() {
    return 0;
  }

  @Override
  public int periods() {
    return periods;
  }

  @Override
  public Schedule bestSchedule(Prices prices) {
    return UnitOracle.bestSchedule(unit, fixings, prices).orElseThrow();
  }

  @Override
  public Schedule bestScheduleLike(Schedule like, Prices prices) {
    return UnitOracle.bestDispatch(unit, like.commitment(), prices).orElse(like);
  }

  @Override
  public boolean isConvex() {
    return fixings.isComplete();
  }

  @Override
  public Splits.Part<Schedule> whole() {
    return new CommitmentPart(unit, fixings);
  }

  @Override
  public LinearSets.Points<Schedule> state(LinearSet set, double scale) {
    return new UnitModel(unit, periods, scale, set);
  }

  @Override
  public double cost(Schedule schedule) {
    return unit.cost(schedule);
  }

  @Override
  public Interval costRange() {
    ProductionCurve curve = unit.curve();
    double cheapest = curve.cost(curve.bestLevel(0));
    double dearest = Math.max(curve.cost(0), curve.cost(unit.span()));
    return new Interval(
        periods * Math.min(0, cheapest),
        periods * (Math.max(0, dearest) + unit.startups().coldest()));
  }

  @Override
  public Interval powerRange(int period) {
    return unit.outputRange(period);
  }

  @Override
  public double mostReserve() {
    return unit.span();
  }
}
