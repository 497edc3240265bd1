package org.aggopt.control.internal.storage;

import java.util.Arrays;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.StepCosts;

/**
 * What one step of a store costs, as a function of the charge that it gains: linear between
 * corners, and cut into <em>ways</em> that are each convex. One way is the rule. Charging and
 * discharging are two where losses pay, as at a negative price, and a minimum power makes idling a
 * third.
 */
final class StepChoices {
  /** A squared term is followed by chords that end at these shares of the range from its anchor. */
  private static final double[] CHORDS = {-0.2, -0.03, -0.004, 0, 0.004, 0.03, 0.2};

  private static final double GRAIN = 0.008;

  /** By corner, in rising order; the slope is that towards the next. */
  final double[] gain = new double[2 * (CHORDS.length + 5) + 1];

  final double[] cost = new double[gain.length];
  final double[] slope = new double[gain.length];

  /** By way, its first and last corner, and the lowest one that the taper may push it down to. */
  final int[] first = new int[3];

  final int[] last = new int[3];
  final int[] lowest = new int[3];
  int ways;

  private final StorageAgent agent;
  private final StepCosts costs;
  private final double friction;
  private final double slopeTolerance;
  private final double[] kw = new double[gain.length];
  private int corners;

  /** How much the leak has steepened the slopes of the first step, but for a power of two. */
  private double steepening = 1;

  /** The friction is a cost on each kWh gained or lost. */
  StepChoices(StorageAgent agent, StepCosts costs, double friction, double slopeTolerance) {
    this.agent = agent;
    this.costs = costs;
    this.friction = friction;
    this.slopeTolerance = slopeTolerance;
  }

  /** Turns to the next step, which has no way if its window allows no power. */
  void turnTo(int index) {
    int step = agent.firstStep() + index;
    StepLaw law = agent.law(index);
    double least = Math.max(costs.least(step), -law.dischargeKw);
    double most = Math.min(costs.most(step), law.chargeKw);
    ways = 0;
    steepening = Math.scalb(steepening / law.kept, -Math.getExponent(steepening / law.kept));
    if (least > most + PowerWindow.ROUNDING) {
      return;
    }
    double below = -law.lowestDischargeKw;
    double above = law.lowestChargeKw;
    placeCorners(step, Math.min(least, most), most, below, above);
    price(step, law);
    if (costs.curvature(step) > 0 && most - least > PowerWindow.ROUNDING) {
      coarsen(cornerAt(costs.anchor(step)), costs.curvature(step) * (most - least) / law.gainPerKw);
    }
    int zero = cornerAt(0);
    if (agent.storage().minKw() > 0) {
      if (Math.abs(kw[zero]) <= PowerWindow.ROUNDING) {
        addWay(zero, zero, zero);
      }
      if (least < 0 && least <= below + PowerWindow.ROUNDING) {
        addWay(0, 0, cornerAt(below));
      }
      boolean mayCharge = most > 0 && most >= above - PowerWindow.ROUNDING;
      if (mayCharge && law.bookedKw > 0) {
        addBookedWay(cornerAt(above), law);
      } else if (mayCharge) {
        addWay(zero, cornerAt(above), corners - 1);
      }
    } else if (least < 0 && most > 0 && slope[zero - 1] > slope[zero] + slopeTolerance) {
      addWay(0, 0, zero);
      addWay(zero, zero, corners - 1);
    } else {
      addWay(0, 0, corners - 1);
    }
  }

  private void placeCorners(int step, double least, double most, double below, double above) {
    kw[0] = least;
    kw[1] = below;
    kw[2] = 0;
    kw[3] = above;
    kw[4] = most;
    int candidates = 5;
    if (costs.curvature(step) > 0) {
      for (double share : CHORDS) {
        kw[candidates++] = Math.max(least, costs.anchor(step) + share * (most - least));
      }
      Arrays.sort(kw, 1, candidates);
    }
    corners = 1;
    for (int next = 1; next < candidates; next++) {
      double power = Math.min(most, kw[next]);
      if (power > kw[corners - 1]) {
        kw[corners++] = power;
      }
    }
  }

  /** Equal prices give the very same slope, so that ties are seen as such. */
  private void price(int step, StepLaw law) {
    double wear = agent.stepHours() * agent.storage().wearPerKwh();
    for (int corner = 0; corner < corners; corner++) {
      double power = kw[corner];
      gain[corner] = law.gainKwh(power);
      cost[corner] =
          costs.cost(step, power)
              - (power < 0 ? wear * power : 0)
              + friction * Math.abs(gain[corner]);
      if (corner > 0) {
        double perKw = costs.slope(step) + costs.curvature(step) * (kw[corner - 1] + power);
        slope[corner - 1] =
            power > 0
                ? perKw / law.gainPerKw + friction
                : (perKw - wear) / law.lossPerKw - friction;
      }
    }
  }

  /**
   * Rounds the chords' slopes away from the anchor, to multiples of a grain that all steps share.
   * The pieces of many steps then join, and no power costs less than it truly does against the
   * anchor.
   *
   * @param spread about how much the slopes differ over the range
   */
  private void coarsen(int anchor, double spread) {
    double grain = Math.scalb(steepening, Math.getExponent(GRAIN * spread / steepening));
    for (int corner = anchor; corner < corners - 1; corner++) {
      slope[corner] = grain * Math.ceil(slope[corner] / grain);
      cost[corner + 1] = cost[corner] + slope[corner] * (gain[corner + 1] - gain[corner]);
    }
    for (int corner = anchor - 1; corner >= 0; corner--) {
      slope[corner] = grain * Math.floor(slope[corner] / grain);
      cost[corner] = cost[corner + 1] - slope[corner] * (gain[corner + 1] - gain[corner]);
    }
  }

  /** The first corner from a power up, or else the last. */
  private int cornerAt(double power) {
    int corner = 0;
    while (corner < corners - 1 && kw[corner] < power) {
      corner++;
    }
    return corner;
  }

  /** Adds a copy of the corners from the minimum up, after one that gains nothing at its cost. */
  private void addBookedWay(int minimum, StepLaw law) {
    int count = corners - minimum;
    boolean mayTrickle = kw[minimum] <= law.bookedKw + PowerWindow.ROUNDING;
    gain[corners] = 0;
    cost[corners] = cost[minimum];
    slope[corners] = 0;
    System.arraycopy(gain, minimum, gain, corners + 1, count);
    System.arraycopy(cost, minimum, cost, corners + 1, count);
    System.arraycopy(slope, minimum, slope, corners + 1, count);
    addWay(mayTrickle ? corners : corners + 1, corners + 1, corners + count);
  }

  private void addWay(int lowestCorner, int firstCorner, int lastCorner) {
    lowest[ways] = lowestCorner;
    first[ways] = firstCorner;
    last[ways++] = lastCorner;
  }
}
