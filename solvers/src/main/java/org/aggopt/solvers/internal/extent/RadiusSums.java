package org.aggopt.solvers.internal.extent;

import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;

/** Receives the half-widths of one box after another, and keeps their sums and maxima. */
final class RadiusSums implements Contribution {
  private final Blocks blocks;
  private final double[] curvatures;
  private final double[] sums;
  private final double[] widest;
  private final double[] blockSquares;
  private final int[] touchedBlocks;
  private int touched;
  private double weightedSquares;

  RadiusSums(Blocks blocks) {
    this.blocks = blocks;
    curvatures = blocks.curvatures();
    sums = new double[curvatures.length];
    widest = new double[curvatures.length];
    blockSquares = new double[blocks.areSingletons() ? 0 : curvatures.length];
    touchedBlocks = new int[blockSquares.length];
  }

  @Override
  public void add(int coordinate, double value) {
    double radius = Math.abs(value);
    double square = radius * radius;
    sums[coordinate] += radius;
    weightedSquares += curvatures[coordinate] * square;
    if (blocks.areSingletons()) {
      widest[coordinate] = Math.max(widest[coordinate], radius);
    } else if (square > 0) {
      int block = blocks.of(coordinate);
      if (blockSquares[block] == 0) {
        touchedBlocks[touched++] = block;
      }
      blockSquares[block] += square;
    }
  }

  @Override
  public void addAll(int first, double scale, double[] values) {
    if (first > 0 || !blocks.areSingletons()) {
      Contribution.super.addAll(first, scale, values);
      return;
    }
    weightedSquares +=
        scale * scale * Kernels.weightedSquares(values, 0, curvatures, 0, values.length);
    // The compiler vectorises this loop only because all its arrays share one index.
    for (int k = 0; k < values.length; k++) {
      double radius = Math.abs(scale * values[k]);
      sums[k] += radius;
      widest[k] = Math.max(widest[k], radius);
    }
  }

  /** Ends a box, and returns its D_i = Σ_j L̃_j d_ij². */
  double endBox() {
    while (touched > 0) {
      int block = touchedBlocks[--touched];
      widest[block] = Math.max(widest[block], Math.sqrt(blockSquares[block]));
      blockSquares[block] = 0;
    }
    double squaredDiameter = 4 * weightedSquares;
    weightedSquares = 0;
    return squaredDiameter;
  }

  /** The sum of the half-widths, by coordinate. */
  double[] sums() {
    return sums;
  }

  /** The largest d_ij / 2, by block. */
  double[] widest() {
    return widest;
  }
}
