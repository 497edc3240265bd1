package org.aggopt.control.internal.vehicle;

import java.util.Arrays;
import java.util.Optional;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.PointMap;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;
import org.jspecify.annotations.Nullable;

/**
 * A session whose charger is off or at a level in each step, and draws that power while the vehicle
 * is plugged in, until it has its energy. Levels are whole multiples of one unit of power, so the
 * energy delivered stays on a lattice and {@link ChargingSweep} is exact.
 *
 * <p>One that may go short may also stop for good at the end of a step. Its schedules hold the
 * energy of their last step as an amount, so that it can hand whole steps to another vehicle and
 * keep the part of a step that would have completed it. That leaves the cost as it is, and is no
 * response.
 *
 * <p>Energies are counted in units: what one unit of power delivers in a whole step.
 */
final class SwitchedVehicle extends PlainVehicle {
  /** A remainder of fewer units than this is rounding, and needs no further step. */
  static final double DUST = 1e-9;

  private static final int MOST_LEVELS = 8;
  private static final double OPERATIONS_PER_STEP = 20;

  private final double unitKw;
  private final byte lowestLevel;
  private final byte topLevel;

  SwitchedVehicle(Demand demand) {
    super(demand);
    double share =
        demand.maxKw() > 0 && !Double.isNaN(demand.minKw()) ? demand.minKw() / demand.maxKw() : 1;
    topLevel = (byte) divisions(share);
    lowestLevel = (byte) levelAtLeast(share, topLevel);
    unitKw = demand.maxKw() / topLevel;
  }

  /** The fewest divisions of full power that bring the lowest level nearest to the minimum. */
  private static int divisions(double share) {
    int best = 1;
    for (int count = 2; count <= MOST_LEVELS && share < 1; count++) {
      if (levelAtLeast(share, count) * best < levelAtLeast(share, best) * count) {
        best = count;
      }
    }
    return best;
  }

  private static int levelAtLeast(double share, int divisions) {
    return Math.max(1, (int) Math.ceil(share * divisions - 1e-12));
  }

  int lowestLevel() {
    return lowestLevel;
  }

  int topLevel() {
    return topLevel;
  }

  double unitKw() {
    return unitKw;
  }

  @Override
  public double maxKw() {
    return unitKw * topLevel;
  }

  @Override
  public double minKw() {
    return unitKw * lowestLevel;
  }

  private int bits() {
    return Schedule.bitsFor(topLevel + 1);
  }

  /** The units that it needs: what it asked for, or all that its stay allows. */
  double need() {
    return unitKw > 0 ? Math.min(drawnKw / unitKw, capacity()) : 0;
  }

  /** The units that charging throughout the stay would deliver. */
  private double capacity() {
    return (departure() - arrival()) * topLevel;
  }

  @Override
  public String model() {
    String charger =
        topLevel == 1
            ? "chargers are on or off"
            : "chargers with a minimum power take one of at most 8 levels";
    return mayGoShort() ? charger + ", and go short by stopping at the end of a step" : charger;
  }

  /**
   * Packs the levels up to a last step that draws so many units. That step is at the top level.
   *
   * @param last −1 if it never charges
   */
  Schedule pack(int[] levels, int last, double units) {
    if (last < 0) {
      return Schedule.of(levels, 0, bits());
    }
    levels[last] = topLevel;
    if (!mayGoShort()) {
      return Schedule.of(levels, last + 1, bits());
    }
    Arrays.fill(levels, last + 1, steps(), 0);
    return Schedule.of(levels, steps(), bits(), units);
  }

  @Override
  public Schedule uncontrolled() {
    if (isBitPerStep() && steps() <= Long.SIZE) {
      long on = 0;
      double left = need();
      for (int index = 0, steps = steps(); index < steps && left > DUST; left -= cover(index++)) {
        on |= 1L << index;
      }
      return Schedule.ofBits(on);
    }
    int[] levels = new int[steps()];
    int last = -1;
    double units = 0;
    for (double left = need(); last + 1 < levels.length && left > DUST; left -= units) {
      levels[++last] = topLevel;
      units = Math.min(left, topLevel * cover(last));
    }
    return pack(levels, last, units);
  }

  /** The whole steps at one unit that come before the last step of so many units; −1 for none. */
  static int wholeSteps(double units) {
    return (int) Math.ceil(units - DUST) - 1;
  }

  private boolean hasChoice() {
    double need = need();
    return need > DUST && (mayGoShort() || (steps() > 1 && need < capacity() - DUST));
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return Optional.of(hasChoice() ? new SwitchedModel(this, set) : PointMap.fixed(this, set));
  }

  /**
   * {@link ChargingSweep} serves every case. The other two are for the plain on/off charger of
   * large fleets: on generated vehicles it takes 3.8 times as long as {@link SwitchingSweep}, which
   * takes 1.6 times as long as {@link CheapestSteps}, where a large run still spends a fifth of its
   * time.
   */
  @Override
  public Schedule respond(StepCosts costs) {
    if (!hasChoice()) {
      return uncontrolled();
    }
    if (!isBitPerStep() || costs.hasWindow()) {
      return ChargingSweep.cheapest(this, costs);
    }
    return CheapestSteps.suits(this, costs)
        ? CheapestSteps.cheapest(this, costs)
        : SwitchingSweep.cheapest(this, costs);
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    int steps = steps();
    if (isBitPerStep() && steps <= Long.SIZE) {
      drawBits(schedule.bits(), steps - 1, scale, out);
    } else {
      drawLevels(schedule, steps, scale, out);
    }
  }

  /** Whether it is only on or off, and holds no amount: the case of the largest fleets. */
  private boolean isBitPerStep() {
    return topLevel == 1 && !mayGoShort();
  }

  private void drawBits(long on, int last, double scale, Contribution out) {
    int first = firstStep();
    double left = need();
    for (long rest = on; rest != 0; rest &= rest - 1) {
      int index = Long.numberOfTrailingZeros(rest);
      double offered = index == 0 || index == last ? cover(index) : 1;
      double units = offered < left ? offered : left;
      out.add(first + index, scale * (unitKw * units));
      left -= units;
    }
  }

  private void drawLevels(Schedule schedule, int steps, double scale, Contribution out) {
    int bits = bits();
    int first = firstStep();
    boolean isLastGiven = mayGoShort();
    double left = need();
    for (int index = schedule.nextActive(0, bits), next;
        index >= 0 && index < steps;
        index = next) {
      next = schedule.nextActive(index + 1, bits);
      double offered = schedule.control(index, bits) * cover(index);
      double units =
          isLastGiven && (next < 0 || next >= steps)
              ? schedule.amount(0)
              : offered < left ? offered : left;
      out.add(first + index, scale * (unitKw * units));
      left -= units;
    }
  }

  /** A last step below the minimum runs at that for as long as its energy takes. */
  @Override
  public void setPoints(int index, double meanKw, SetPoints out) {
    double from = Math.max(arrival(), firstStep() + index);
    double kw = meanKw / cover(index);
    if (kw <= 0 || kw >= minKw() * (1 - DUST)) {
      out.hold(from, from + cover(index), kw);
    } else {
      out.hold(from, from + meanKw / minKw(), minKw());
      out.hold(from + meanKw / minKw(), from + cover(index), 0);
    }
  }

  @Override
  public @Nullable Schedule admit(double[] powers) {
    int last = powers.length - 1;
    while (last >= 0 && powers[last] == 0) {
      last--;
    }
    int[] levels = new int[powers.length];
    double left = need();
    for (int index = 0; index <= last; index++) {
      levels[index] = level(index, powers[index]);
      if (index < last && levels[index] < 0) {
        return null;
      }
      left -= powers[index] / unitKw;
    }
    boolean mayStop = last < 0 || levels[last] > 0 || Math.abs(left - Math.rint(left)) <= DUST;
    boolean fits = last < 0 || (powers[last] > 0 && powers[last] <= maxKw() * (cover(last) + DUST));
    if (!fits || left < -DUST || (left > DUST && !(mayGoShort() && mayStop))) {
      return null;
    }
    return pack(levels, last, last < 0 ? 0 : powers[last] / unitKw);
  }

  /** The level that draws a mean power in a step, or −1. */
  private int level(int index, double power) {
    double exact = power == 0 ? 0 : power / (unitKw * cover(index));
    int level = (int) Math.rint(exact);
    boolean exists = level == 0 || (level >= lowestLevel && level <= topLevel);
    return exists && Math.abs(exact - level) <= DUST ? level : -1;
  }

  @Override
  public Interval enclose(PowerRange out) {
    double need = need();
    double spare = mayGoShort() ? topLevel : capacity() - need;
    for (int index = 0; index < steps() && need > 0; index++) {
      double most = Math.min(need, topLevel * cover(index));
      double least = Math.max(0, Math.min(most, topLevel * cover(index) - spare - 2 * DUST));
      out.accept(firstStep() + index, unitKw * least, unitKw * most);
    }
    return privateCosts();
  }

  @Override
  public double effort() {
    if (isBitPerStep()) {
      return OPERATIONS_PER_STEP * steps();
    }
    double choices = topLevel - lowestLevel + 1;
    double band = (mayGoShort() ? need() : Math.min(need(), capacity() - need())) + topLevel;
    return 2.0 * steps() * choices * (band + 4.0 * topLevel);
  }
}
