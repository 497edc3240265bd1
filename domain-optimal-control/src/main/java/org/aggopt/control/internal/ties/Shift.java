package org.aggopt.control.internal.ties;

import java.util.Arrays;
import java.util.function.Predicate;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;
import org.aggopt.control.internal.site.Ledger;
import org.aggopt.control.internal.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * Moves one device's power within the room that the others leave, where that costs no more. It
 * answers the bill's own prices, tilted by a trifle towards the time preferred. For one thread.
 */
final class Shift {
  /** The tilt for each step, as a share of the dearest price. */
  private static final double TILT = 1e-10;

  private static final double ROUNDING = 1e-13;

  private final Ledger ledger;
  private final double[] tilted;
  private final double dearest;

  Shift(Ledger ledger) {
    this.ledger = ledger;
    tilted = new double[ledger.price().length];
    double largest = Arrays.stream(ledger.price()).map(Math::abs).max().orElseThrow();
    dearest = largest > 0 ? largest : 1;
  }

  /** Charges earlier, or for less; tells whether it did. */
  boolean advance(Member member) {
    return move(member, 0, powers -> lateness(powers) < lateness(member.powers) - 1e-6);
  }

  /** Closes a pause by drawing the rest up to where it starts again; tells whether it did. */
  boolean gather(Member member) {
    for (int index = member.powers.length - 1; index > 0 && !member.isSteady(); index--) {
      boolean starts = member.powers[index] > 0 && member.powers[index - 1] == 0;
      if (starts && move(member, index, powers -> member.changes(powers) < member.changes)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Lets a device of any kind take up the room, if that saves something or a store then feeds out
   * less; tells whether it did.
   */
  boolean economise(Fleet fleet, int index) {
    Agent agent = fleet.agent(index);
    double[] powers = agent.powers(ledger.schedule(index));
    double fed = fed(powers);
    return move(index, agent, powers, 0, 0, found -> fed(agent.powers(found)) < fed * (1 - 1e-9))
        != null;
  }

  private static double fed(double[] powers) {
    return Arrays.stream(powers).map(kw -> Math.max(0, -kw)).sum();
  }

  private boolean move(Member member, int preferred, Predicate<double[]> isBetter) {
    Vehicle vehicle = member.vehicle;
    double mostShort =
        vehicle.mayGoShort() ? vehicle.shortfallKwh(ledger.schedule(member.index)) + 1e-9 : 0;
    Predicate<Schedule> winsTie =
        found ->
            (!vehicle.mayGoShort() || vehicle.shortfallKwh(found) <= mostShort)
                && isBetter.test(vehicle.powers(found));
    Schedule moved = move(member.index, vehicle, member.powers, preferred, TILT, winsTie);
    if (moved != null) {
      member.follow(moved);
    }
    return moved != null;
  }

  /** Gives the new schedule, or null if it keeps its old one. */
  private @Nullable Schedule move(
      int device,
      Agent agent,
      double[] before,
      int preferred,
      double tilt,
      Predicate<Schedule> winsTie) {
    int first = agent.firstStep();
    double[] least = before.clone();
    double[] most = before.clone();
    for (int index = 0; index < before.length; index++) {
      int step = first + index;
      least[index] -= ledger.room(device, step, -1);
      most[index] += ledger.room(device, step, 1);
      tilted[step] = ledger.price()[step] + tilt * dearest * Math.abs(index - preferred);
    }
    PowerWindow room = new PowerWindow(first, least, most);
    Schedule current = ledger.schedule(device);
    Schedule found = agent.respond(StepCosts.linear(tilted).within(room));
    if (found.equals(current)) {
      return null;
    }
    double[] powers = agent.powers(found);
    double saved = agent.privateCost(current) - agent.privateCost(found);
    double rounding = 0;
    for (int index = 0; index < powers.length; index++) {
      saved += ledger.price()[first + index] * (before[index] - powers[index]);
      rounding += ROUNDING * dearest * (Math.abs(before[index]) + Math.abs(powers[index]));
    }
    if (!room.holds(powers)
        || !(saved > 1e4 * rounding || (saved >= -rounding && winsTie.test(found)))) {
      return null;
    }
    ledger.set(device, found);
    if (!ledger.fits(device)) {
      ledger.set(device, current);
      return null;
    }
    return found;
  }

  private static double lateness(double[] powers) {
    double sum = 0;
    for (int index = 0; index < powers.length; index++) {
      sum += (index - powers.length) * powers[index];
    }
    return sum;
  }
}
