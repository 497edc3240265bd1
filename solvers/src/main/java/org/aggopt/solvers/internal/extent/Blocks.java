package org.aggopt.solvers.internal.extent;

import org.aggopt.api.cost.SocialCost;

/**
 * The blocks of a social cost, tabulated by coordinate. The arrays are shared and never changed.
 *
 * <p>An unknown curvature is NaN, so that whatever is computed from it is NaN too.
 */
public final class Blocks {
  private final int[] blocks;
  private final double[] curvatures;
  private final boolean singletons;

  /**
   * Tabulates a cost in O(q).
   *
   * @param cost f
   */
  public Blocks(SocialCost cost) {
    blocks = new int[cost.dimension()];
    curvatures = new double[blocks.length];
    boolean ownBlocks = true;
    for (int j = 0; j < blocks.length; j++) {
      blocks[j] = cost.block(j);
      double curvature = cost.curvature(blocks[j]).orElse(Double.NaN);
      curvatures[j] = curvature >= 0 ? curvature : Double.NaN;
      ownBlocks &= blocks[j] == j;
    }
    singletons = ownBlocks;
  }

  /** {@return L̃ of each coordinate's block} */
  public double[] curvatures() {
    return curvatures;
  }

  /**
   * Finds a coordinate's block.
   *
   * @param coordinate from 0 to q − 1
   * @return its block
   */
  public int of(int coordinate) {
    return blocks[coordinate];
  }

  /** Whether each coordinate is the block of its own number. */
  boolean areSingletons() {
    return singletons;
  }
}
