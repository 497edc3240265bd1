package org.aggopt.sparse.internal.search;

import java.util.List;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.search.Shortlist;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Subset;

/**
 * Prices all the moves from one subset whose coefficients are optimal within their bounds.
 *
 * <p>A step δ changes the objective by −cᵀδ + ½δᵀGδ, where c is the negative gradient. For a member
 * that stays, −c_a δ_a ≥ 0 by optimality. Dropping those terms, and the bounds of those members,
 * leaves a closed form that is never above the true change. So a move that is not listed here
 * cannot improve, with bounds or without.
 */
final class Neighbourhood {
  /** How many of the most promising moves are listed. */
  private static final int SHORTLIST = 48;

  private final Tableau tableau;
  private final Goal goal;
  private final Subset fit;
  private final double[] pull;
  private final double[] leftover;

  /**
   * Takes the state of a search; keeps the arrays.
   *
   * @param fit in the order of the tableau
   * @param pull c, for every feature
   * @param leftover the tableau's for features that may enter, and +∞ for the others
   */
  Neighbourhood(Tableau tableau, Goal goal, Subset fit, double[] pull, double[] leftover) {
    this.tableau = tableau;
    this.goal = goal;
    this.fit = fit;
    this.pull = pull;
    this.leftover = leftover;
  }

  Move removal(int place) {
    return new Move(place, Move.NONE, 0, loss(place) - goal.penalty());
  }

  /** The best additions whose change is below a ceiling, best first. */
  List<Move> additions(double ceiling) {
    Shortlist<Move> best = new Shortlist<>(SHORTLIST, ceiling);
    for (int j = 0; j < pull.length; j++) {
      if (pull[j] * pull[j] > 2 * (goal.penalty() - best.ceiling()) * leftover[j]) {
        offer(best, Move.NONE, j, goal.penalty(), pull[j], leftover[j]);
      }
    }
    return best.items();
  }

  /** The best swaps of the given places whose change is below a negative ceiling, best first. */
  List<Move> swaps(int[] places, double ceiling) {
    Shortlist<Move> best = new Shortlist<>(SHORTLIST, ceiling);
    for (int place : places) {
      offerSwaps(place, best);
    }
    return best.items();
  }

  /** Where a move leads if no other coefficient meets a bound, clipped to the box. */
  Subset outcome(Move move) {
    double[] coefficients = fit.coefficients();
    if (move.entering() != Move.NONE) {
      for (int a = 0; a < coefficients.length; a++) {
        coefficients[a] -= move.coefficient() * tableau.regression(a)[move.entering()];
      }
    }
    if (move.leaving() != Move.NONE) {
      double[] inverse = tableau.inverse(move.leaving());
      double scale = -coefficients[move.leaving()] / inverse[move.leaving()];
      Kernels.addScaled(scale, inverse, 0, coefficients, 0, coefficients.length);
      coefficients[move.leaving()] = 0;
    }
    Subset rest =
        fit.at(coefficients)
            .filter(j -> coefficients[tableau.place(j)] != 0 || goal.groups().isKept(j));
    return goal.box()
        .clip(move.entering() == Move.NONE ? rest : rest.plus(move.entering(), move.coefficient()));
  }

  private void offerSwaps(int place, Shortlist<Move> best) {
    double[] regression = tableau.regression(place);
    double own = 1 / tableau.inverse(place)[place];
    double released = fit.coefficient(place) * own;
    double loss = loss(place);
    double needed = 2 * (loss - best.ceiling());
    for (int j = 0; j < pull.length; j++) {
      double slope = pull[j] + regression[j] * released;
      double curvature = leftover[j] + regression[j] * own * regression[j];
      if (slope * slope > needed * curvature) {
        offer(best, place, j, loss, slope, curvature);
        needed = 2 * (loss - best.ceiling());
      }
    }
  }

  /** The least that the smooth part of the objective rises by when a member leaves. */
  private double loss(int place) {
    double coefficient = fit.coefficient(place);
    return coefficient
        * (coefficient / (2 * tableau.inverse(place)[place]) + pull[fit.feature(place)]);
  }

  private void offer(
      Shortlist<Move> best,
      int leaving,
      int entering,
      double cost,
      double slope,
      double curvature) {
    double coefficient = goal.box().clip(entering, slope / curvature);
    double change = cost + coefficient * (coefficient * curvature / 2 - slope);
    if (coefficient != 0) {
      best.offer(new Move(leaving, entering, coefficient, change), change);
    }
  }
}
