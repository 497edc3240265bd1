package org.aggopt.cli.internal.agents;

import java.util.Arrays;
import org.aggopt.api.problem.Contribution;

/**
 * What a decision of the caller's costs and contributes. The decision itself stays with the caller,
 * under the answer's number. Answers with the same effect are equal.
 */
final class Answer {
  private final long number;
  private final double cost;
  private final int[] coordinates;
  private final double[] amounts;
  private final int hash;

  Answer(long number, double cost, int[] coordinates, double[] amounts) {
    this.number = number;
    this.cost = cost;
    this.coordinates = coordinates;
    this.amounts = amounts;
    hash =
        31 * (31 * Double.hashCode(cost) + Arrays.hashCode(coordinates)) + Arrays.hashCode(amounts);
  }

  /** How many answers of any agent came before the first with this effect. */
  long number() {
    return number;
  }

  double cost() {
    return cost;
  }

  void contribute(double scale, Contribution out) {
    for (int k = 0; k < amounts.length; k++) {
      out.add(coordinates[k], scale * amounts[k]);
    }
  }

  /** The cost plus price · contribution. */
  double valueAt(double[] price) {
    double value = cost;
    for (int k = 0; k < amounts.length; k++) {
      value += price[coordinates[k]] * amounts[k];
    }
    return value;
  }

  /** The same sum without signs, which says how large its rounding can be. */
  double magnitudeAt(double[] price) {
    double size = Math.abs(cost);
    for (int k = 0; k < amounts.length; k++) {
      size += Math.abs(price[coordinates[k]] * amounts[k]);
    }
    return size;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Answer that
        && Double.compare(cost, that.cost) == 0
        && Arrays.equals(coordinates, that.coordinates)
        && Arrays.equals(amounts, that.amounts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
