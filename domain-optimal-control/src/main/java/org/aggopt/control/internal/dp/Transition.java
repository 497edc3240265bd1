package org.aggopt.control.internal.dp;

import org.aggopt.api.device.Dynamics;

/** What one step under one control does to a device, for many states at once. */
public interface Transition {
  /** Fills {@code out} for the first {@code count} states, which are given variable by variable. */
  void move(int step, int control, double[][] states, int count, Moves out);

  /**
   * Affine dynamics of one variable whose steps have a closed form. They have no private cost, draw
   * nothing under control 0 and a fixed power under control 1, and that adds a fixed amount.
   */
  interface ClosedForm extends Dynamics {
    /** Signals are given step by step. */
    Transition transition(double stepHours, double[][] signals);

    /** The model that its bound holds for, as a clause. */
    String model();

    /** So many devices of its kind, in words. */
    String count(long devices);
  }
}
