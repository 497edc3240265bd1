package org.aggopt.api.device;

import java.util.List;

/**
 * One device: how it behaves, and what is asked of it.
 *
 * @param dynamics how it behaves
 * @param state its 1 to 3 state variables, in the order in which the dynamics get them
 */
public record Device(Dynamics dynamics, List<StateVariable> state) {
  /**
   * Checks the sizes of the state and of the set of controls.
   *
   * @param dynamics how it behaves
   * @param state its state variables
   */
  public Device {
    state = List.copyOf(state);
    if (state.isEmpty() || state.size() > 3) {
      throw new IllegalArgumentException(
          "a device has 1 to 3 state variables, not " + state.size());
    } else if (dynamics.controls() < 1 || dynamics.controls() > 256) {
      throw new IllegalArgumentException(
          "a device has 1 to 256 controls, not " + dynamics.controls());
    }
  }

  /**
   * Makes a device.
   *
   * @param dynamics how it behaves
   * @param state its 1 to 3 state variables
   * @return the device
   */
  public static Device of(Dynamics dynamics, StateVariable... state) {
    return new Device(dynamics, List.of(state));
  }
}
