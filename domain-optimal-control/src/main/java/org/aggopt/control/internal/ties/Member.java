package org.aggopt.control.internal.ties;

import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.vehicle.ReplannedVehicle;
import org.aggopt.control.internal.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/** A vehicle whose ties are being broken, with its powers in the steps that are still to come. */
final class Member {
  /** Starting or stopping counts as so many changes of power. */
  private static final int SWITCH = 2;

  private static final double SAME = 1e-9;

  final int index;
  final int node;
  final Vehicle vehicle;

  /** Over its whole stay. */
  final double neededKwh;

  /** What it needs beyond what it has gained in the past. */
  private final double openKwh;

  double[] powers = {};
  double shortfallKwh;
  int changes;

  /** Whether its schedule has changed in this round of pairs, and in the one before. */
  boolean isFresh;

  boolean wasFresh;

  private Member(int index, int node, Vehicle vehicle, double neededKwh, double gainedKwh) {
    this.index = index;
    this.node = node;
    this.vehicle = vehicle;
    this.neededKwh = neededKwh;
    openKwh = neededKwh - gainedKwh;
  }

  /** Null unless the device is a vehicle with something to decide. */
  static @Nullable Member of(Fleet fleet, int index, Schedule schedule) {
    Agent agent = fleet.agent(index);
    Member member = null;
    if (agent instanceof ReplannedVehicle replanned && replanned.rest() instanceof Vehicle rest) {
      member =
          new Member(index, fleet.node(index), rest, replanned.neededKwh(), replanned.gainedKwh());
    } else if (agent instanceof Vehicle vehicle) {
      member = new Member(index, fleet.node(index), vehicle, vehicle.neededKwh(), 0);
    }
    if (member == null || member.vehicle.steps() == 0) {
      return null;
    }
    member.follow(schedule);
    return member;
  }

  void follow(Schedule schedule) {
    powers = vehicle.powers(schedule);
    changes = changes(powers);
    isFresh = true;
    shortfallKwh = vehicle.mayGoShort() ? openKwh - vehicle.gainedKwh(schedule) : 0;
  }

  /** Whether it starts once at most, and changes its power once at most. */
  boolean isSteady() {
    return changes <= 2 * SWITCH + 1;
  }

  /** How often some powers switch it, or change its set point. */
  int changes(double[] candidate) {
    int count = 0;
    double before = 0;
    for (int step = 0; step < candidate.length; step++) {
      double kw = candidate[step] == 0 ? 0 : candidate[step] / vehicle.cover(step);
      count += (kw == 0) != (before == 0) ? SWITCH : Math.abs(kw - before) > SAME ? 1 : 0;
      before = kw;
    }
    return before == 0 ? count : count + SWITCH;
  }

  /**
   * The step, among its own, from which a switched charger must stay off: one that it cuts short.
   */
  int cutShort() {
    int last = powers.length - 1;
    while (last >= 0 && powers[last] == 0) {
      last--;
    }
    boolean isCut =
        !vehicle.isDivisible()
            && last >= 0
            && powers[last] < vehicle.maxKw() * vehicle.cover(last) - SAME;
    return isCut ? last : powers.length;
  }

  boolean isFull(int step) {
    return Math.abs(powers[step] - vehicle.maxKw()) <= SAME;
  }
}
