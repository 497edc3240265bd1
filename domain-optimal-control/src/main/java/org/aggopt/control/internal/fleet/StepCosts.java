package org.aggopt.control.internal.fleet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a device pays for its power in each step: price · p + scale · stiffness · (p − anchor)², for
 * p within a window. One dynamic programme thereby serves best responses, exact moves, warm starts,
 * the parts of a branching, and moves into the room that a limit leaves.
 */
public final class StepCosts {
  private static final double[] NONE = {};
  private static final double PENALTY = 1e9;

  /** The step at which the arrays start. */
  private final int first;

  private final double[] price;
  private final double[] stiffness;
  private final double[] anchor;
  private final double scale;
  private final @Nullable PowerWindow window;

  private StepCosts(
      int first,
      double[] price,
      double[] stiffness,
      double scale,
      double[] anchor,
      @Nullable PowerWindow window) {
    this.first = first;
    this.price = price;
    this.stiffness = stiffness;
    this.scale = scale;
    this.anchor = anchor;
    this.window = window;
  }

  StepCosts(double[] price, double[] stiffness, double scale, double[] anchor) {
    this(0, price, stiffness, scale, anchor, null);
  }

  public static StepCosts linear(double[] price) {
    return new StepCosts(price, NONE, 0, NONE);
  }

  /** A price that starts at a step, and rises from one value to twice that over so many steps. */
  public static StepCosts rising(int first, int steps, double from) {
    double[] price = new double[steps];
    Arrays.setAll(price, index -> from * (1 + (double) index / steps));
    return new StepCosts(first, price, NONE, 0, NONE, null);
  }

  /** The squared distance to powers that start at a step, weighted to outweigh any private cost. */
  static StepCosts near(int first, double[] powers) {
    double[] ones = new double[powers.length];
    Arrays.fill(ones, 1);
    return new StepCosts(first, new double[powers.length], ones, PENALTY, powers, null);
  }

  /** The same costs, for powers within a window only. */
  public StepCosts within(PowerWindow allowed) {
    return new StepCosts(first, price, stiffness, scale, anchor, allowed);
  }

  /** The same costs, with the steps numbered from one on. */
  public StepCosts from(int step) {
    return step == 0
        ? this
        : new StepCosts(
            first - step,
            price,
            stiffness,
            scale,
            anchor,
            window == null ? null : window.from(step));
  }

  /** What a power costs more than none, with a large penalty if it is outside the window. */
  public double extra(int step, double power) {
    return allows(step, power) ? cost(step, power) : cost(step, power) + PENALTY;
  }

  /** What a power costs more than none, whatever the window: (slope + curvature · p) · p. */
  public double cost(int step, double power) {
    if (scale == 0) {
      return price[step - first] * power;
    }
    return (price[step - first]
            + scale * stiffness[step - first] * (power - 2 * anchor[step - first]))
        * power;
  }

  /** The array given to {@link #linear}, which is not to be changed. */
  public double[] price() {
    return price;
  }

  public double slope(int step) {
    return scale == 0
        ? price[step - first]
        : price[step - first] - 2 * curvature(step) * anchor[step - first];
  }

  public double curvature(int step) {
    return scale == 0 ? 0 : scale * stiffness[step - first];
  }

  /** The power at which the squared term is 0. */
  public double anchor(int step) {
    return scale == 0 ? 0 : anchor[step - first];
  }

  public boolean isLinear() {
    return scale == 0;
  }

  public boolean hasWindow() {
    return window != null;
  }

  public boolean allows(int step, double power) {
    return window == null || window.allows(step, power);
  }

  public double least(int step) {
    return window == null ? Double.NEGATIVE_INFINITY : window.least(step);
  }

  public double most(int step) {
    return window == null ? Double.POSITIVE_INFINITY : window.most(step);
  }
}
