package org.aggopt.api.device;

import java.time.Duration;

/**
 * A controlled differential equation, with time in hours. The control and the signals are constant
 * within a step. Equal dynamics share their computed transitions, so a record serves best.
 *
 * <p>Every method is called from several threads at once, must give the same answer to the same
 * arguments, and must neither change nor keep the state or the signals. States a little out of
 * bounds are tried too.
 */
public interface Dynamics {
  /**
   * Counts the controls, which are numbered from 0. Put the idle one first: a device starts in it,
   * and left to itself takes the first control that keeps its bounds.
   *
   * @return from 1 to 256
   */
  int controls();

  /**
   * Gives the right-hand side of the equation.
   *
   * @param state the value of each {@link StateVariable}
   * @param control the control
   * @param signals the value of each of {@link DeviceType#signals}
   * @param rate receives the change of each state variable per hour
   */
  void derivative(double[] state, int control, double[] signals, double[] rate);

  /**
   * Gives the power drawn. Its mean over each step is the device's contribution to the load.
   *
   * @param state the value of each state variable
   * @param control the control
   * @param signals the value of each signal
   * @return kW, negative if the device feeds in
   */
  double power(double[] state, int control, double[] signals);

  /**
   * Gives the rate of the private cost, such as wear or discomfort. Its integral over the horizon
   * is added to the objective.
   *
   * @param state the value of each state variable
   * @param control the control
   * @param signals the value of each signal
   * @return the cost per hour; 0 by default
   */
  default double costRate(double[] state, int control, double[] signals) {
    return 0;
  }

  /**
   * Says how long a control must be kept once the device switches to it, unless the horizon ends.
   *
   * @param control the control
   * @return the time, which is rounded up to whole steps; none by default
   */
  default Duration minimumDuration(int control) {
    return Duration.ZERO;
  }

  /**
   * Promises that, for each control and signals, {@link #derivative}, {@link #power} and {@link
   * #costRate} are affine in the state. On this word the lower bound is certified for the
   * continuous state. Without it or {@link #isMonotone}, the bound is an estimate.
   *
   * @return false by default
   */
  default boolean isAffine() {
    return false;
  }

  /**
   * Makes a weaker promise than {@link #isAffine}, which certifies a looser bound: for each control
   * and over one step, the change of each state variable, the energy drawn and the private cost are
   * each monotone in each variable of the state that the step starts from.
   *
   * @return false by default
   */
  default boolean isMonotone() {
    return false;
  }
}
