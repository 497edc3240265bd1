package org.aggopt.control.internal.backtest;

import java.util.List;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Delivered;
import org.aggopt.control.internal.fleet.FixedDevice;
import org.aggopt.control.internal.fleet.Plug;
import org.aggopt.control.internal.fleet.Schedule;

/** A device that has run its course, on a horizon whose limits still hold for it. */
final class FollowedDevice extends FixedDevice {
  private final Agent ended;
  private final Schedule nothingLeft;
  private final Plug plug;
  private final Replay worst;

  /**
   * Holds a device to its powers.
   *
   * @param ended the device in a replan at the end of the horizon, which knows what it got
   */
  FollowedDevice(Delivered powers, Agent ended, Plug plug, Replay worst) {
    super(powers);
    this.ended = ended;
    this.plug = plug;
    this.worst = worst;
    nothingLeft = ended.uncontrolled();
  }

  @Override
  public String kind() {
    return ended.kind();
  }

  @Override
  public String count(long devices) {
    return ended.count(devices);
  }

  @Override
  public String model() {
    return ended.model();
  }

  @Override
  public Plug plug() {
    return plug;
  }

  @Override
  public boolean mayHavePrivateCost() {
    return ended.mayHavePrivateCost();
  }

  @Override
  public double privateCost(Schedule schedule) {
    return ended.privateCost(nothingLeft);
  }

  @Override
  public double shortfallCost(Schedule schedule) {
    return ended.shortfallCost(nothingLeft);
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    return ended.outcomes(nothingLeft);
  }

  @Override
  public Replay replay(Schedule schedule) {
    return worst;
  }

  @Override
  public void states(Schedule schedule, States out) {
    ended.states(nothingLeft, out);
  }
}
