package org.aggopt.control.internal.dp;

/** What a search of a device moves in. On a grid, each side of a box is cut into so many cells. */
record Space(Transition transition, MinimumDurations modes, StateBounds stateBounds, int cells) {
  /** The cells of a box, times the modes. */
  int slots() {
    return (int) Math.round(Math.pow(cells, stateBounds.variables())) * modes.count();
  }

  Space withCells(int count) {
    return new Space(transition, modes, stateBounds, count);
  }
}
