package org.aggopt.control.internal.site;

import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.LinearSet;

/** Passes on an agent's model, with its costs and powers scaled, and counted in each layer too. */
final class PlacedSet implements LinearSet, Contribution {
  private final LinearSet set;
  private final double scale;
  private final int[][] layers;
  private Contribution receiver = (coordinate, value) -> {};

  /** The layers are those of {@link Coordinates}. */
  PlacedSet(LinearSet set, double scale, int[][] layers) {
    this.set = set;
    this.scale = scale;
    this.layers = layers;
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
    receiver = set.perUnit(variable);
    return this;
  }

  @Override
  public Contribution constant(double cost) {
    receiver = set.constant(scale * cost);
    return this;
  }

  @Override
  public void add(int step, double kw) {
    receiver.add(step, scale * kw);
    for (int[] layer : layers) {
      if (layer[step] != Coordinates.NONE) {
        receiver.add(layer[step], scale * kw);
      }
    }
  }
}
