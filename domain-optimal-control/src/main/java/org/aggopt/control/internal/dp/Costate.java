package org.aggopt.control.internal.dp;

/** What a unit of each state variable is worth at each layer, in the variable's own unit. */
final class Costate implements LabelSweep.Estimate {
  private final int variables;
  private final double[] arriving;
  private final double[] leaving;

  /** Values are given by layer, then by variable. */
  Costate(int variables, double[] arriving, double[] leaving) {
    this.variables = variables;
    this.arriving = arriving;
    this.leaving = leaving;
  }

  /** μ: the worth for the rest of the horizon, and for keeping this layer's bounds. */
  double arriving(int layer, int variable) {
    return arriving[layer * variables + variable];
  }

  /**
   * Takes off what a state is worth for the rest of the horizon. By cost alone, the colder of two
   * homes in a cell would always win.
   */
  @Override
  public double from(int layer, int mode, double[] state) {
    double worth = 0;
    for (int variable = 0; variable < variables; variable++) {
      worth += leaving[layer * variables + variable] * state[variable];
    }
    return -worth;
  }
}
