package org.aggopt.control.internal.storage;

import static org.aggopt.control.internal.fleet.Terms.ABSENT;

import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.Terms;

/**
 * A store as a linear model: in each step a power drawn, a power fed out, and the charge after it.
 * Only a minimum power needs whole variables.
 */
final class StorageModel implements LinearSets.Points<Schedule> {
  /** A solver may miss a bound by this share of the full power. */
  private static final double NOISE = 1e-9;

  private final StorageAgent agent;
  private final int[] drawn;
  private final int[] fed;
  private final int[] charge;
  private final int[] draws;
  private final int[] feeds;

  /** Whether the taper holds the power below the minimum. */
  private final int[] trickles;

  /** What then counts without being drawn, if the store books its minimum. */
  private final int[] unused;

  StorageModel(StorageAgent agent, LinearSet set) {
    this.agent = agent;
    int steps = agent.steps();
    drawn = Terms.absent(steps);
    fed = Terms.absent(steps);
    charge = Terms.absent(steps);
    draws = Terms.absent(steps);
    feeds = Terms.absent(steps);
    trickles = Terms.absent(steps);
    unused = Terms.absent(steps);
    Terms row = new Terms(set);
    Storage storage = agent.storage();
    Storage.Task task = agent.task();
    set.constant(task.shortfallCost() * task.mostKwh());
    for (int index = 0; index < steps; index++) {
      StepLaw law = agent.law(index);
      addPowers(index, set);
      if (storage.minKw() > 0) {
        addSwitches(index, set, row);
      } else if (!agent.isConvex()) {
        set.exclusive(drawn[index], fed[index]);
      }
      charge[index] =
          index < steps - 1
              ? set.continuous(storage.floorKwh(), agent.ceilingKwh(), 0)
              : set.continuous(
                  Math.max(storage.floorKwh(), task.leastKwh()),
                  task.mostKwh(),
                  -task.shortfallCost());
      row.plus(1, charge[index]).plus(-law.kept, index == 0 ? ABSENT : charge[index - 1]);
      row.plus(-law.gainPerKw, drawn[index]).plus(law.lossPerKw, fed[index]);
      row.equalTo(index == 0 ? law.kept * task.startKwh() : 0);
      if (storage.tapersAt(agent.ceilingKwh())) {
        row.plus(1, drawn[index]).plus(law.taperKwPerKwh, charge[index]).atMost(law.taperTopKw);
      }
      if (trickles[index] != ABSENT) {
        row.plus(1, drawn[index]).plus(law.taperKwPerKwh, charge[index]);
        row.plus(-law.taperTopKw, trickles[index]).atLeast(0);
      }
    }
  }

  private void addPowers(int index, LinearSet set) {
    StepLaw law = agent.law(index);
    drawn[index] = set.continuous(0, law.chargeKw, 0);
    set.perUnit(drawn[index]).add(agent.firstStep() + index, 1);
    if (law.dischargeKw > 0) {
      fed[index] =
          set.continuous(0, law.dischargeKw, agent.storage().wearPerKwh() * agent.stepHours());
      set.perUnit(fed[index]).add(agent.firstStep() + index, -1);
    }
  }

  private void addSwitches(int index, LinearSet set, Terms row) {
    StepLaw law = agent.law(index);
    draws[index] = set.whole(0, 1, 0);
    if (law.mostKwTo(agent.ceilingKwh()) < law.lowestChargeKw) {
      trickles[index] = set.whole(0, 1, 0);
    }
    row.plus(1, drawn[index]).plus(-law.chargeKw, draws[index]).atMost(0);
    row.plus(1, drawn[index]).plus(-law.lowestChargeKw, draws[index]);
    row.plus(law.lowestChargeKw, trickles[index]).atLeast(0);
    if (trickles[index] != ABSENT && law.bookedKw > 0) {
      unused[index] = set.continuous(0, law.bookedKw, 0);
      set.perUnit(unused[index]).add(agent.firstStep() + index, 1);
      row.plus(1, unused[index]).plus(-law.bookedKw, trickles[index]).atMost(0);
      row.plus(1, drawn[index]).plus(1, unused[index]).plus(-law.bookedKw, draws[index]).atLeast(0);
      row.plus(1, drawn[index]).plus(1, unused[index]);
      row.plus(law.chargeKw - law.bookedKw, trickles[index]).atMost(law.chargeKw);
    }
    if (fed[index] != ABSENT) {
      feeds[index] = set.whole(0, 1, 0);
      row.plus(1, fed[index]).plus(-law.dischargeKw, feeds[index]).atMost(0);
      row.plus(1, fed[index]).plus(-law.lowestDischargeKw, feeds[index]).atLeast(0);
      row.plus(1, draws[index]).plus(1, feeds[index]).atMost(1);
    }
  }

  /** A step that draws and feeds takes the one power that leaves the same charge. */
  @Override
  public Schedule decision(double[] point) {
    double[] powers = new double[drawn.length];
    double noise = NOISE * Math.max(agent.maxKw(), agent.dischargeKw());
    for (int index = 0; index < powers.length; index++) {
      StepLaw law = agent.law(index);
      double power =
          law.powerFor(
              law.gainPerKw * point[drawn[index]] - law.lossPerKw * Terms.get(point, fed[index]));
      boolean isOff =
          draws[index] != ABSENT && point[draws[index]] + Terms.get(point, feeds[index]) < 0.5;
      powers[index] = isOff || Math.abs(power) <= noise ? 0 : power;
    }
    return agent.follow(powers);
  }

  @Override
  public double[] point(Schedule decision) {
    double[] powers = agent.powers(decision);
    double[] kwh = agent.charges(powers);
    double[] point = new double[charge[charge.length - 1] + 1];
    for (int index = 0; index < powers.length; index++) {
      double power = Math.min(powers[index], agent.law(index).mostKwFrom(kwh[index]));
      boolean isLow = power < agent.law(index).lowestChargeKw - PowerWindow.ROUNDING;
      point[drawn[index]] = Math.max(0, power);
      point[charge[index]] = kwh[index + 1];
      Terms.put(point, unused[index], powers[index] - power);
      Terms.put(point, fed[index], Math.max(0, -power));
      Terms.put(point, draws[index], power > 0 ? 1 : 0);
      Terms.put(point, feeds[index], power < 0 ? 1 : 0);
      Terms.put(point, trickles[index], power > 0 && isLow ? 1 : 0);
    }
    return point;
  }
}
