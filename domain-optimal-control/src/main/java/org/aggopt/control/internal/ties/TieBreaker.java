package org.aggopt.control.internal.ties;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.Ledger;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * The last word on a solution. Devices take up any room that pays, and stores stop cycling for
 * nothing. Then, at no more cost, vehicles charge as early as there is room, those with the same
 * unmet cost go without the same share of their needs, and all switch as seldom as a search of
 * bounded work finds. The imports and the peak then become what the load makes them.
 */
public final class TieBreaker implements Refiner<Schedule> {
  /** In a larger fleet, ties stay as the solver left them. */
  private static final int MOST_DEVICES = 250_000;

  private static final int PASSES = 4;
  private static final int SHARING_ROUNDS = 40;
  private static final int ALL_PAIRS_UP_TO = 400;
  private static final int RELAYS_UP_TO = 50;

  /** A larger fleet makes fewer passes, so as to move about so many devices in all. */
  private static final int MOVES = 100_000;

  /** The pairs looked at to share a shortfall. */
  private static final long SHARING_PAIRS = 1_500_000;

  /** Shares of their needs count as equal within this much for each vehicle in the fleet. */
  private static final double FAIR = 1e-7;

  /** The pairs looked at to switch less: so many in a small fleet, and else so many for each. */
  private static final long SWITCHING_PAIRS = 150_000;

  private static final long SWITCHING_PAIRS_EACH = 2;

  /** Equal vehicles become neighbours, and similar ones nearly so. */
  private static final Comparator<Member> ALIKE =
      Comparator.<Member>comparingDouble(member -> member.vehicle.unmetCost())
          .thenComparingDouble(member -> member.vehicle.maxKw())
          .thenComparingInt(member -> member.node)
          .thenComparingDouble(member -> member.vehicle.arrival());

  private final Fleet fleet;
  private final Formulation formulation;

  public TieBreaker(Fleet fleet, Formulation formulation) {
    this.fleet = fleet;
    this.formulation = formulation;
  }

  @Override
  public boolean breaksTies() {
    return true;
  }

  @Override
  public List<Schedule> refine(List<Schedule> decisions, double[] price, Search search) {
    if (fleet.size() > MOST_DEVICES && formulation.variables().isEmpty()) {
      return decisions;
    }
    Ledger ledger = new Ledger(fleet, formulation, decisions);
    int devices = fleet.size() <= MOST_DEVICES ? fleet.size() : 0;
    Shift shift = new Shift(ledger);
    boolean isLinear = formulation.site().weight() == 0;
    List<Integer> others =
        IntStream.range(0, devices)
            .filter(
                index ->
                    !(Circulation.rest(fleet, index) instanceof Vehicle vehicle)
                        || vehicle.dischargeKw() > 0)
            .boxed()
            .toList();
    List<Integer> movable = isLinear && !formulation.rows().isEmpty() ? others : List.of();
    repeat(movable, index -> shift.economise(fleet, index), search);
    if (!others.isEmpty() && Circulation.remove(fleet, ledger, search::shouldStop)) {
      repeat(movable, index -> shift.economise(fleet, index), search);
    }
    List<Member> members =
        IntStream.range(0, devices)
            .mapToObj(index -> Member.of(fleet, index, ledger.schedule(index)))
            .filter(Objects::nonNull)
            .sorted(ALIKE)
            .toList();
    List<Member> alone = isLinear ? members : List.of();
    repeat(alone, shift::advance, search);
    if (alone.size() <= RELAYS_UP_TO) {
      pair(
          alone,
          PASSES,
          SWITCHING_PAIRS,
          (one, other) ->
              Exchange.relay(ledger, one, other, shift::advance)
                  || Exchange.relay(ledger, other, one, shift::advance),
          search);
    }
    List<Member> soft = members.stream().filter(member -> member.vehicle.mayGoShort()).toList();
    if (soft.stream().anyMatch(member -> member.shortfallKwh > 1e-9)) {
      double tolerance = FAIR * soft.size();
      pair(
          soft,
          SHARING_ROUNDS,
          SHARING_PAIRS,
          (one, other) -> Exchange.share(ledger, one, other, tolerance),
          search);
    }
    long budget =
        members.size() <= ALL_PAIRS_UP_TO
            ? SWITCHING_PAIRS
            : SWITCHING_PAIRS_EACH * Math.max(members.size(), 10_000);
    pair(members, PASSES, budget, (one, other) -> Exchange.untangle(ledger, one, other), search);
    repeat(alone, shift::gather, search);
    return ledger.settled();
  }

  /** Lets one device take up the room that the others leave, where the bill is linear. */
  public void economise(Ledger ledger, int device) {
    if (formulation.site().weight() == 0) {
      new Shift(ledger).economise(fleet, device);
    }
  }

  private static <T> void repeat(List<T> members, Predicate<T> move, Search search) {
    boolean changed = true;
    int passes = Math.min(PASSES, Math.max(1, MOVES / Math.max(1, members.size())));
    for (int pass = 0; pass < passes && changed; pass++) {
      changed = false;
      for (T member : members) {
        changed |= !search.shouldStop() && move.test(member);
      }
    }
  }

  /**
   * Pairs each with all others, or in a large fleet with those at doubling distances. A pair is
   * tried again only if one of the two has changed.
   */
  private static void pair(
      List<Member> members,
      int rounds,
      long budget,
      BiPredicate<Member, Member> move,
      Search search) {
    int size = members.size();
    long left = budget;
    boolean changed = true;
    for (int round = 0; round < rounds && changed; round++) {
      changed = false;
      for (Member member : members) {
        member.wasFresh = member.isFresh || round == 0 || size > ALL_PAIRS_UP_TO;
        member.isFresh = false;
      }
      for (int distance = 1;
          distance < size && left > 0;
          distance = size <= ALL_PAIRS_UP_TO ? distance + 1 : 2 * distance + round % 3) {
        for (int place = 0; place + distance < size && !search.shouldStop(); place++) {
          Member one = members.get(place);
          Member other = members.get(place + distance);
          changed |= (one.wasFresh || other.wasFresh) && move.test(one, other);
        }
        left -= size - distance;
      }
    }
  }
}
