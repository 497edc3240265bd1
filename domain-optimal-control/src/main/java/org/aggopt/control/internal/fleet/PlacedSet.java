package org.aggopt.control.internal.fleet;

import java.util.function.UnaryOperator;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;

/** Passes on an agent's model, with its costs and powers scaled, and its powers put in place. */
public final class PlacedSet implements LinearSet {
  private final LinearSet set;
  private final double scale;
  private final UnaryOperator<Contribution> placing;

  /** The operator turns a receiver of the set's coordinates into one of the agent's steps. */
  public PlacedSet(LinearSet set, double scale, UnaryOperator<Contribution> placing) {
    this.set = set;
    this.scale = scale;
    this.placing = placing;
  }

  @Override
  public int continuous(double lower, double upper, double cost) {
    return set.continuous(lower, upper, scale * cost);
  }

  @Override
  public int whole(double lower, double upper, double cost) {
    return set.whole(lower, upper, scale * cost);
  }

  @Override
  public void row(double lower, double upper, int[] variables, double[] coefficients) {
    set.row(lower, upper, variables, coefficients);
  }

  @Override
  public void exclusive(int one, int other) {
    set.exclusive(one, other);
  }

  @Override
  public Contribution perUnit(int variable) {
    return placed(set.perUnit(variable));
  }

  @Override
  public Contribution constant(double cost) {
    return placed(set.constant(scale * cost));
  }

  private Contribution placed(Contribution receiver) {
    return placing.apply((coordinate, value) -> receiver.add(coordinate, scale * value));
  }
}
