package org.aggopt.solvers;

import java.util.function.IntUnaryOperator;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Oracle;

/** Agents that put one of two amounts on one coordinate, with only the required methods. */
class Switches implements Oracle<Boolean> {
  private final IntUnaryOperator coordinate;
  private final double off;
  private final double on;

  Switches(IntUnaryOperator coordinate, double off, double on) {
    this.coordinate = coordinate;
    this.off = off;
    this.on = on;
  }

  @Override
  public Boolean start(int agent) {
    return false;
  }

  @Override
  public Boolean bestResponse(int agent, double[] price) {
    return price[coordinate.applyAsInt(agent)] * (on - off) < 0;
  }

  @Override
  public void contribute(int agent, Boolean isOn, Contribution out) {
    out.add(coordinate.applyAsInt(agent), isOn ? on : off);
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }
}
