package org.aggopt.control.internal.ties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Resumed;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Stay;
import org.aggopt.control.internal.site.Ledger;
import org.aggopt.control.internal.storage.StorageAgent;
import org.aggopt.control.internal.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * Takes out the energy that a store without losses hands to another device for no gain. That costs
 * nothing and leaves the site's load as it is, so no price tells against it. Two devices at a time
 * divide their joint power anew, so that the least energy passes through them. For one thread.
 */
final class Circulation {
  /** The steps looked at in all. */
  private static final long WORK = 20_000_000;

  private static final int ROUNDS = 20;
  private static final double DUST = 1e-9;

  private final Ledger ledger;
  private long workLeft = WORK;

  /** A store without losses, or a vehicle that takes any power and only draws. */
  private static final class Party {
    final int device;
    final int node;
    final Stay stay;
    double[] powers;

    Party(int device, int node, Stay stay, Schedule schedule) {
      this.device = device;
      this.node = node;
      this.stay = stay;
      powers = stay.powers(schedule);
    }

    /** After each step, the kW times steps by which its charge may fall, and rise. */
    double[][] slack() {
      double[][] slack = new double[2][powers.length];
      Arrays.fill(slack[0], Double.POSITIVE_INFINITY);
      Arrays.fill(slack[1], Double.POSITIVE_INFINITY);
      if (stay instanceof StorageAgent store) {
        double[] kwh = store.charges(powers);
        Arrays.setAll(
            slack[0], k -> Math.max(0, kwh[k + 1] - store.storage().floorKwh()) / stay.stepHours());
        Arrays.setAll(
            slack[1],
            k -> Math.max(0, store.storage().capacityKwh() - kwh[k + 1]) / stay.stepHours());
      }
      return slack;
    }

    /**
     * Gives null unless it can follow its powers with a multiple of a shift that starts at a step.
     */
    @Nullable Schedule shifted(int first, double[] shift, int sign) {
      double[] moved = powers.clone();
      for (int k = 0, index = first - stay.firstStep(); k < shift.length; k++, index++) {
        moved[index] += sign * shift[k];
        moved[index] = Math.abs(moved[index]) < DUST / 1000 ? 0 : moved[index];
      }
      return stay.admit(moved);
    }
  }

  private Circulation(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Tells whether it found any. */
  static boolean remove(Fleet fleet, Ledger ledger, BooleanSupplier shouldStop) {
    List<Party> parties = new ArrayList<>();
    for (int device = 0; device < fleet.size(); device++) {
      if (rest(fleet, device) instanceof StorageAgent store && store.isLossless()) {
        parties.add(new Party(device, fleet.node(device), store, ledger.schedule(device)));
      }
    }
    int stores = parties.size();
    for (int device = 0; device < fleet.size() && stores > 0; device++) {
      if (rest(fleet, device) instanceof Vehicle vehicle
          && vehicle.isConvex()
          && !(vehicle instanceof StorageAgent)) {
        parties.add(new Party(device, fleet.node(device), vehicle, ledger.schedule(device)));
      }
    }
    Circulation circulation = new Circulation(ledger);
    boolean found = false;
    boolean changed = true;
    for (int round = 0; round < ROUNDS && changed; round++) {
      changed = false;
      for (int distance = 1;
          distance < parties.size() && circulation.workLeft > 0 && !shouldStop.getAsBoolean();
          distance++) {
        for (int store = 0; store < stores && store + distance < parties.size(); store++) {
          changed |= circulation.divide(parties.get(store), parties.get(store + distance));
        }
      }
      found |= changed;
    }
    return found;
  }

  /** The agent whose schedules are a device's own. */
  static Agent rest(Fleet fleet, int device) {
    return fleet.agent(device) instanceof Resumed resumed ? resumed.rest() : fleet.agent(device);
  }

  /** Tells whether less energy now passes through the two. */
  private boolean divide(Party one, Party other) {
    int first = Math.max(one.stay.firstStep(), other.stay.firstStep());
    int mine = first - one.stay.firstStep();
    int theirs = first - other.stay.firstStep();
    int shared = Math.min(one.powers.length - mine, other.powers.length - theirs);
    double opposed = 0;
    for (int k = 0; k < shared; k++) {
      opposed += opposed(one.powers[mine + k], other.powers[theirs + k]);
    }
    workLeft -=
        Math.max(1, shared) + (opposed > DUST ? one.powers.length + other.powers.length : 0);
    if (opposed <= DUST) {
      return false;
    }
    double[] shift = bestShift(one, other, first, shared);
    double left = 0;
    for (int k = 0; k < shared; k++) {
      left += opposed(one.powers[mine + k] + shift[k], other.powers[theirs + k] - shift[k]);
    }
    return left < opposed * (1 - 1e-6) - DUST && apply(one, other, first, shift);
  }

  /** What one of two powers feeds into the other. */
  private static double opposed(double one, double other) {
    return one * other < 0 ? Math.min(Math.abs(one), Math.abs(other)) : 0;
  }

  /**
   * What one takes over from the other in each step, so that the least is opposed. A step's cost
   * falls, is flat and rises as that grows, with slopes of −1, 0 and 1. So does the least cost of
   * each total so far, and four corners describe either.
   */
  private double[] bestShift(Party one, Party other, int first, int shared) {
    double[][] mySlack = one.slack();
    double[][] theirSlack = other.slack();
    double[][] steps = new double[shared][];
    double[][] totals = new double[shared + 1][4];
    for (int k = 0; k < shared; k++) {
      int mine = first + k - one.stay.firstStep();
      int theirs = first + k - other.stay.firstStep();
      double a = one.powers[mine];
      double b = other.powers[theirs];
      double least =
          Math.max(
              -one.stay.dischargeKw() * one.stay.cover(mine) - a,
              b - other.stay.maxKw() * other.stay.cover(theirs));
      double most =
          Math.min(
              one.stay.maxKw() * one.stay.cover(mine) - a,
              b + other.stay.dischargeKw() * other.stay.cover(theirs));
      least = Math.min(0, Math.max(least, -ledger.transferable(one.node, other.node, first + k)));
      most = Math.max(0, Math.min(most, ledger.transferable(other.node, one.node, first + k)));
      steps[k] =
          new double[] {
            least, within(Math.min(-a, b), least, most), within(Math.max(-a, b), least, most), most
          };
      for (int corner = 0; corner < 4; corner++) {
        totals[k + 1][corner] =
            within(
                totals[k][corner] + steps[k][corner],
                -Math.min(mySlack[0][mine], theirSlack[1][theirs]),
                Math.min(mySlack[1][mine], theirSlack[0][theirs]));
      }
    }
    double[] shift = new double[shared];
    double total = 0;
    for (int k = shared - 1; k >= 0; k--) {
      int piece =
          total < totals[k][1] + steps[k][1] ? 0 : total <= totals[k][2] + steps[k][2] ? 1 : 2;
      double least = Math.max(steps[k][piece], total - totals[k][piece + 1]);
      shift[k] = within(0, least, Math.min(steps[k][piece + 1], total - totals[k][piece]));
      total -= shift[k];
    }
    return shift;
  }

  private static double within(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  private boolean apply(Party one, Party other, int first, double[] shift) {
    Schedule mine = one.shifted(first, shift, 1);
    Schedule theirs = other.shifted(first, shift, -1);
    if (mine == null
        || theirs == null
        || !Exchange.trade(ledger, one.device, mine, other.device, theirs)) {
      return false;
    }
    one.powers = one.stay.powers(mine);
    other.powers = other.stay.powers(theirs);
    return true;
  }
}
