package org.aggopt.control.internal.fleet;

import org.jspecify.annotations.Nullable;

/** An agent that is plugged in for one stretch of time, given in steps from the horizon's start. */
public interface Stay extends Agent {
  double arrival();

  double departure();

  double stepHours();

  /** The most that it draws while it is plugged in. */
  double maxKw();

  /** The most that it feeds back. */
  default double dischargeKw() {
    return 0;
  }

  @Override
  default Plug plug() {
    return new Plug(arrival(), departure(), Phases.THREE, 1);
  }

  /** The schedule with these powers in its steps, if it can follow them. */
  @Nullable Schedule admit(double[] powers);

  @Override
  default int firstStep() {
    return (int) arrival();
  }

  /** The number of steps in which it is plugged in, if only for a part. */
  @Override
  default int steps() {
    return departure() > arrival() ? (int) Math.ceil(departure()) - firstStep() : 0;
  }

  /** The share of its {@code index}th step for which it is plugged in. */
  default double cover(int index) {
    int step = firstStep() + index;
    double arrival = arrival();
    double departure = departure();
    return (departure < step + 1 ? departure : step + 1) - (arrival > step ? arrival : step);
  }

  @Override
  default void setPoints(Schedule schedule, SetPoints out) {
    double[] powers = powers(schedule);
    for (int index = 0; index < powers.length; index++) {
      setPoints(index, powers[index], out);
    }
  }

  /** Holds the mean power of its {@code index}th step while it is plugged in. */
  default void setPoints(int index, double meanKw, SetPoints out) {
    double from = Math.max(arrival(), firstStep() + index);
    out.hold(from, from + cover(index), meanKw / cover(index));
  }
}
