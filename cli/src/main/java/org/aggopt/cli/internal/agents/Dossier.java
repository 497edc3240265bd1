package org.aggopt.cli.internal.agents;

import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;

/**
 * All that one agent has answered. If its answers are said to be exact, none of its decisions may
 * beat any of them at that answer's price, whichever of the two came first.
 */
final class Dossier {
  /** An answer may be worse by this share of its terms, which is the tolerance of an LP solver. */
  private static final double TOLERANCE = 1e-7;

  private final List<Answer> decisions = new ArrayList<>(2);
  private final List<double[]> prices = new ArrayList<>(2);
  private final List<Answer> answers = new ArrayList<>(2);

  /** The first answer; its price was 0. */
  Answer first() {
    return decisions.get(0);
  }

  /** Takes an answer, and returns the first one that had its effect. */
  Answer note(Answer answer) {
    int known = decisions.indexOf(answer);
    if (known < 0) {
      decisions.add(answer);
    }
    return known < 0 ? answer : decisions.get(known);
  }

  /** The known decision that is best at a price; the one given, unless another is better. */
  Answer best(Answer given, double[] price) {
    Answer best = given;
    double least = given.valueAt(price);
    for (Answer decision : decisions) {
      double value = decision.valueAt(price);
      if (value < least) {
        least = value;
        best = decision;
      }
    }
    return best;
  }

  /** Refuses an answer that a known decision beats, or a new decision that beats an old answer. */
  void requireExact(int agent, Answer answer, boolean isNew, double[] price) {
    require(agent, answer, best(answer, price), price);
    for (int k = 0; isNew && k < prices.size(); k++) {
      require(agent, answers.get(k), answer, prices.get(k));
    }
    prices.add(price);
    answers.add(answer);
  }

  private static void require(int agent, Answer answer, Answer rival, double[] price) {
    double given = answer.valueAt(price);
    double other = rival.valueAt(price);
    if (given - other > TOLERANCE * (answer.magnitudeAt(price) + rival.magnitudeAt(price))) {
      throw new InputException(
          ("--exact is false for agent %s: at one price its answer has a cost + price · contribution"
                  + " of %s, and another of its decisions has %s. Make the function return the"
                  + " least, as with a gap of 0 in a MIP solver, or leave out --exact")
              .formatted(agent, Prose.number(given, 10), Prose.number(other, 10)));
    }
  }
}
