package org.aggopt.control.internal.fleet;

import java.util.Arrays;

/** The least and the most power that a device may draw in each of its steps. Immutable. */
public final class PowerWindow {
  /** So many kW beyond the window are rounding. */
  public static final double ROUNDING = 1e-10;

  private final int first;
  private final double[] least;
  private final double[] most;

  /** The arrays start at the step {@code first}, and are kept. */
  public PowerWindow(int first, double[] least, double[] most) {
    this.first = first;
    this.least = least;
    this.most = most;
  }

  /** Allows any power in all of an agent's steps. */
  public static PowerWindow open(Agent agent) {
    double[] least = new double[agent.steps()];
    double[] most = new double[agent.steps()];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    return new PowerWindow(agent.firstStep(), least, most);
  }

  public PowerWindow atLeast(int step, double power) {
    double[] raised = least.clone();
    raised[step - first] = Math.max(least(step), power);
    return new PowerWindow(first, raised, most);
  }

  public PowerWindow atMost(int step, double power) {
    double[] lowered = most.clone();
    lowered[step - first] = Math.min(most(step), power);
    return new PowerWindow(first, least, lowered);
  }

  /** The same, with the steps numbered from one on. */
  PowerWindow from(int step) {
    return new PowerWindow(first - step, least, most);
  }

  public double least(int step) {
    return least[step - first];
  }

  public double most(int step) {
    return most[step - first];
  }

  public boolean allows(int step, double power) {
    return power >= least(step) - ROUNDING && power <= most(step) + ROUNDING;
  }

  /** The powers start at the window's first step. */
  public boolean holds(double[] powers) {
    for (int index = 0; index < powers.length; index++) {
      if (!allows(first + index, powers[index])) {
        return false;
      }
    }
    return true;
  }
}
