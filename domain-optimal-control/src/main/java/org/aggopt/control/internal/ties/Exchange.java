package org.aggopt.control.internal.ties;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Ledger;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * Moves power between two vehicles within the steps that they share, so that the site's load, and
 * with it the bill, stays as it is. Power moves freely between modulating chargers, and in whole
 * steps between any two of the same power. For one thread.
 */
final class Exchange {
  private final Ledger ledger;
  private final Member taker;
  private final Member giver;
  private final int shared;
  private final int takerFrom;
  private final int giverFrom;

  /** In each shared step, the least and the most that the taker can gain from the giver. */
  private final double[] least;

  private final double[] most;

  private Exchange(Ledger ledger, Member taker, Member giver, boolean isWhole) {
    this.ledger = ledger;
    this.taker = taker;
    this.giver = giver;
    int first = Math.max(taker.vehicle.firstStep(), giver.vehicle.firstStep());
    takerFrom = first - taker.vehicle.firstStep();
    giverFrom = first - giver.vehicle.firstStep();
    shared = Math.min(taker.powers.length - takerFrom, giver.powers.length - giverFrom);
    least = new double[shared];
    most = new double[shared];
    int takerEnd = taker.cutShort();
    int giverEnd = giver.cutShort();
    for (int k = 0; k < shared; k++) {
      int mine = takerFrom + k;
      int theirs = giverFrom + k;
      if (!isWhole) {
        most[k] = within(giver, taker, first + k, free(giver, theirs, taker, mine), false);
        least[k] = -within(taker, giver, first + k, free(taker, mine, giver, theirs), false);
      } else if (mine < takerEnd && theirs < giverEnd) {
        most[k] = within(giver, taker, first + k, whole(giver, theirs, taker, mine), true);
        least[k] = -within(taker, giver, first + k, whole(taker, mine, giver, theirs), true);
      }
    }
  }

  /**
   * Evens out the shares of their needs that two vehicles go without, unless those differ by no
   * more than a tolerance; tells whether it did.
   */
  static boolean share(Ledger ledger, Member one, Member other, double tolerance) {
    double owed = one.shortfallKwh * other.neededKwh - other.shortfallKwh * one.neededKwh;
    double needs = one.neededKwh + other.neededKwh;
    if (Math.abs(owed) <= tolerance * one.neededKwh * other.neededKwh
        || one.neededKwh <= 0
        || other.neededKwh <= 0
        || one.vehicle.unmetCost() != other.vehicle.unmetCost()
        || !canTrade(one, other)) {
      return false;
    }
    Member taker = owed > 0 ? one : other;
    Member giver = owed > 0 ? other : one;
    double amount = Math.abs(owed) / needs / (one.vehicle.stepHours() * one.vehicle.efficiency());
    double kw = one.vehicle.maxKw();
    return (tradesFreely(one, other) && new Exchange(ledger, taker, giver, false).hand(amount))
        || (tradesSteps(one, other)
            && new Exchange(ledger, taker, giver, true).hand(kw * Math.floor(amount / kw + 0.499)));
  }

  /** Lets one of two vehicles go first, if they then switch less; tells whether it did. */
  static boolean untangle(Ledger ledger, Member one, Member other) {
    return !(one.isSteady() && other.isSteady())
        && canTrade(one, other)
        && ((tradesFreely(one, other) && new Exchange(ledger, one, other, false).order())
            || (tradesSteps(one, other) && new Exchange(ledger, one, other, true).order()));
  }

  /**
   * Where a vehicle cannot use earlier room because it is at full power there, another takes over
   * its last step, and moves that forward. Tells whether it did.
   */
  static boolean relay(Ledger ledger, Member late, Member other, Predicate<Member> advance) {
    boolean isWhole = !tradesFreely(late, other);
    return canTrade(late, other)
        && (!isWhole || tradesSteps(late, other))
        && new Exchange(ledger, late, other, isWhole).handOver(advance);
  }

  private boolean handOver(Predicate<Member> advance) {
    int last = shared - 1;
    while (last >= 0 && least[last] == 0) {
      last--;
    }
    int first = taker.vehicle.firstStep() + takerFrom;
    if (IntStream.range(0, last)
        .noneMatch(
            k ->
                least[k] < 0
                    && ledger.room(giver.index, first + k, 1) > 1e-6 * giver.vehicle.maxKw())) {
      return false;
    }
    double[] shift = new double[shared];
    Arrays.fill(most, last, shared, 0);
    shift[last] = -fill(shift, -least[last], false);
    if (shift[last] == 0 || !apply(shift)) {
      return false;
    } else if (advance.test(giver)) {
      return true;
    }
    apply(Arrays.stream(shift).map(kw -> -kw).toArray());
    return false;
  }

  private static boolean canTrade(Member one, Member other) {
    Vehicle first = one.vehicle;
    Vehicle second = other.vehicle;
    return first.arrival() < second.departure()
        && second.arrival() < first.departure()
        && first.efficiency() == second.efficiency();
  }

  private static boolean tradesFreely(Member one, Member other) {
    return one.vehicle.isDivisible() && other.vehicle.isDivisible();
  }

  private static boolean tradesSteps(Member one, Member other) {
    return one.vehicle.maxKw() == other.vehicle.maxKw()
        && one.vehicle.minKw() + other.vehicle.minKw() > 0;
  }

  /** What one can hand to another while neither passes its minimum or its maximum. */
  private static double free(Member from, int fromStep, Member to, int toStep) {
    double held = to.powers[toStep];
    if (held < 0 || (held == 0 && to.vehicle.minKw() > 0)) {
      return 0;
    }
    double spare = from.powers[fromStep] - from.vehicle.minKw() * from.vehicle.cover(fromStep);
    return Math.max(0, Math.min(spare, to.vehicle.maxKw() * to.vehicle.cover(toStep) - held));
  }

  private static double whole(Member from, int fromStep, Member to, int toStep) {
    boolean fits = to.powers[toStep] == 0 && to.vehicle.cover(toStep) == 1;
    return fits && from.isFull(fromStep) ? from.powers[fromStep] : 0;
  }

  /**
   * As much of a power as the limits between two vehicles let pass; of a whole step, all or none.
   */
  private double within(Member from, Member to, int step, double kw, boolean isWhole) {
    double room = kw == 0 ? 0 : ledger.transferable(from.node, to.node, step);
    return room >= kw - PowerWindow.ROUNDING ? kw : isWhole ? 0 : room;
  }

  /** Gives the taker up to an amount, from the last step back. */
  private boolean hand(double amount) {
    double[] shift = new double[shared];
    return fill(shift, amount, true) > 1e-7 * taker.vehicle.maxKw() && apply(shift);
  }

  private boolean order() {
    double movable = 0;
    for (double kw : least) {
      movable -= kw;
    }
    double[] best = null;
    int fewest = taker.changes + giver.changes;
    for (int turn = 0; turn < 2 && movable > 0; turn++) {
      double[] shift = least.clone();
      fill(shift, movable, turn == 1);
      int changes =
          taker.changes(shifted(taker, takerFrom, shift, 1))
              + giver.changes(shifted(giver, giverFrom, shift, -1));
      if (changes < fewest) {
        fewest = changes;
        best = shift;
      }
    }
    return best != null && apply(best);
  }

  /** Raises a shift towards the most, step by step, by up to an amount; says by how much. */
  private double fill(double[] shift, double amount, boolean isBackwards) {
    double left = amount;
    for (int turn = 0; turn < shared && left > PowerWindow.ROUNDING / 10; turn++) {
      int k = isBackwards ? shared - 1 - turn : turn;
      double room = most[k] - shift[k];
      shift[k] = room <= left + PowerWindow.ROUNDING / 10 ? most[k] : shift[k] + left;
      left -= Math.min(room, left);
    }
    return amount - left;
  }

  private double[] shifted(Member member, int from, double[] shift, int sign) {
    double[] powers = member.powers.clone();
    for (int k = 0; k < shared; k++) {
      double power = powers[from + k] + sign * shift[k];
      powers[from + k] = Math.abs(power) < PowerWindow.ROUNDING / 100 ? 0 : power;
    }
    return powers;
  }

  private boolean apply(double[] shift) {
    Schedule taken = taker.vehicle.admit(shifted(taker, takerFrom, shift, 1));
    Schedule given = giver.vehicle.admit(shifted(giver, giverFrom, shift, -1));
    if (taken == null || given == null || !trade(ledger, taker.index, taken, giver.index, given)) {
      return false;
    }
    taker.follow(taken);
    giver.follow(given);
    return true;
  }

  /**
   * Gives two devices new schedules, unless that passes a limit at some instant; says if it did.
   */
  static boolean trade(Ledger ledger, int one, Schedule mine, int other, Schedule theirs) {
    Schedule oneHad = ledger.schedule(one);
    Schedule otherHad = ledger.schedule(other);
    ledger.set(one, mine);
    ledger.set(other, theirs);
    boolean holds = ledger.keepsInstants(one) && ledger.keepsInstants(other);
    if (!holds) {
      ledger.set(one, oneHad);
      ledger.set(other, otherHad);
    }
    return holds;
  }
}
