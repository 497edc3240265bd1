package org.aggopt.control.internal.fleet;

import org.aggopt.api.text.Prose;

/** A device of an earlier plan that today's files no longer list. Only its past powers count. */
public final class DepartedDevice extends FixedDevice {
  /** The powers start with the horizon. */
  public DepartedDevice(double[] past) {
    super(new Delivered(0, past));
  }

  @Override
  public String kind() {
    return "departed";
  }

  @Override
  public String count(long devices) {
    return Prose.count(devices, "departed device");
  }

  @Override
  public String model() {
    return "departed devices keep their past";
  }
}
