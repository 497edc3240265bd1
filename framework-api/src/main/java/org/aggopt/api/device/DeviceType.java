package org.aggopt.api.device;

import java.util.List;

/**
 * A kind of device, found by {@link java.util.ServiceLoader}. Users give {@code --device
 * NAME=FILE}, with one device in each row of the file.
 */
public interface DeviceType {
  /** {@return the name on the command line, in lower case with hyphens} */
  String name();

  /**
   * Names the series that the dynamics read. Users give {@code outdoor} (°C) with {@code
   * --outdoor}, and any other with {@code --signal NAME=FILE}.
   *
   * @return the names, in the order in which {@link Dynamics} gets their values; none by default
   */
  default List<String> signals() {
    return List.of();
  }

  /**
   * Makes the device of one row.
   *
   * @param row the row's numbers
   * @return the device
   * @throws IllegalArgumentException that says what is wrong with the row; the user sees it with
   *     the file and the line, and may skip the row
   */
  Device create(Parameters row);
}
