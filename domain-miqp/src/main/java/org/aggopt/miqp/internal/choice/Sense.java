package org.aggopt.miqp.internal.choice;

/** Whether the menu's figure is a cost or a value. The engine minimises a value's negative. */
enum Sense {
  COST("cost", 1),
  VALUE("value", -1);

  private final String column;
  private final int sign;

  Sense(String column, int sign) {
    this.column = column;
    this.sign = sign;
  }

  /** The menu's column, and the word for it. */
  String column() {
    return column;
  }

  /** Turns the user's figure into the engine's cost, or back. */
  double signed(double figure) {
    return sign * figure + 0.0;
  }
}
