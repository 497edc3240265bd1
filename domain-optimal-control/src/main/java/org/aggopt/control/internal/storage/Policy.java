package org.aggopt.control.internal.storage;

import java.util.ArrayList;
import java.util.List;

/**
 * How each charge is best reached in each step. Many {@link Pieces} are reached alike, so a step
 * needs only a few rules, however large the store is.
 */
final class Policy {
  /** For the charges of an arc in a range: what the step gains, and the arc that it starts from. */
  private record Rule(int arc, double from, double to, double gain, double gainSlope, int origin) {
    double distance(double kwh) {
      return Math.max(from - kwh, kwh - to);
    }
  }

  private final List<Rule> rules;
  private final int[] firstRule;

  Policy(int steps) {
    rules = new ArrayList<>(3 * steps);
    firstRule = new int[steps + 1];
  }

  /** Notes an arc, which is named by its first piece. Steps come in rising order. */
  void note(int index, Pieces pieces, int arc, int end) {
    for (int first = arc, next; first < end; first = next) {
      next = first + 1;
      while (next < end && pieces.isReachedAlike(next)) {
        next++;
      }
      rules.add(
          new Rule(
              arc,
              pieces.from[first],
              pieces.to[next - 1],
              pieces.gain[first],
              pieces.gainSlope[first],
              pieces.origin[first]));
    }
    firstRule[index + 1] = rules.size();
  }

  /**
   * The powers that lead to a final charge. Following arcs keeps rounding from taking the wrong
   * side of a jump, and a charge that is nearly at a rule's end is put there.
   */
  double[] powers(StorageAgent agent, int finalArc, double finalKwh, double tiny) {
    double[] powers = new double[agent.steps()];
    int arc = finalArc;
    double kwh = finalKwh;
    for (int index = powers.length - 1; index >= 0; index--) {
      StepLaw law = agent.law(index);
      Rule rule = nearest(index, arc, kwh);
      kwh = kwh <= rule.from + tiny ? rule.from : kwh >= rule.to - tiny ? rule.to : kwh;
      double gain = rule.gain + rule.gainSlope * (kwh - rule.from);
      powers[index] = Math.abs(gain) <= tiny ? 0 : law.booked(law.powerFor(gain));
      kwh = (kwh - gain) / law.kept;
      arc = rule.origin;
    }
    return powers;
  }

  private Rule nearest(int index, int arc, double kwh) {
    Rule nearest = rules.get(firstRule[index]);
    for (int next = firstRule[index] + 1; next < firstRule[index + 1]; next++) {
      Rule rule = rules.get(next);
      if (rule.arc == arc && (nearest.arc != arc || rule.distance(kwh) < nearest.distance(kwh))) {
        nearest = rule;
      }
    }
    return nearest;
  }
}
