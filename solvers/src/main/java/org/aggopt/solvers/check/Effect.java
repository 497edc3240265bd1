package org.aggopt.solvers.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.jspecify.annotations.Nullable;

/** What a decision does: its contribution g_i(x), held by its non-zeros, and its private cost. */
final class Effect {
  /** The share of the terms of a sum that is put down to rounding. */
  static final double ROUNDING = 1e-9;

  private final int dimension;
  private final int[] coordinates;
  private final double[] values;
  private final double privateCost;

  Effect(double[] contribution, double privateCost) {
    dimension = contribution.length;
    coordinates = IntStream.range(0, dimension).filter(j -> contribution[j] != 0).toArray();
    values = Arrays.stream(coordinates).mapToDouble(j -> contribution[j]).toArray();
    this.privateCost = privateCost;
  }

  double privateCost() {
    return privateCost;
  }

  double[] contribution() {
    double[] contribution = new double[dimension];
    for (int k = 0; k < values.length; k++) {
      contribution[coordinates[k]] = values[k];
    }
    return contribution;
  }

  /** {@return ‖g_i(x)‖₁} */
  double size() {
    return Arrays.stream(values).map(Math::abs).sum();
  }

  /** {@return ⟨λ, g_i(x)⟩ + l_i(x)} */
  double valueAt(double[] price) {
    double value = privateCost;
    for (int k = 0; k < values.length; k++) {
      value += price[coordinates[k]] * values[k];
    }
    return value;
  }

  /** {@return how far rounding may move {@link #valueAt}} */
  double noiseAt(double[] price) {
    double terms = Math.abs(privateCost);
    for (int k = 0; k < values.length; k++) {
      terms += Math.abs(price[coordinates[k]] * values[k]);
    }
    return ROUNDING * terms;
  }

  /** {@return Σ_j c_j (g_ij(x) − anchor_j)²} */
  double strain(double[] anchor, double[] stiffness) {
    double[] step = contribution();
    Kernels.addScaled(-1, anchor, step);
    return Kernels.weightedSquares(step, 0, stiffness, 0, dimension);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effect effect
        && Arrays.equals(coordinates, effect.coordinates)
        && Arrays.equals(values, effect.values)
        && privateCost == effect.privateCost;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
