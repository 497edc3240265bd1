package org.aggopt.control.internal.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aggopt.api.linalg.Kernels;

/**
 * Solves a {@link LinearModel} by a primal-dual interior-point method. Its dual maximises a sum of
 * terms, each the least of a few affine functions of the costates of two layers in a row: one term
 * for each step's control, and one for each variable's two bounds.
 */
final class InteriorPoint {
  private static final int ITERATIONS = 24;
  private static final double CENTRING = 0.25;
  private static final double TO_BOUNDARY = 0.98;

  /** Keeps the costate finite where the linearised steps cannot keep the bounds. */
  private static final double RIDGE = 1e-7;

  private final int span;
  private final int unknowns;
  private final List<Term> terms = new ArrayList<>();
  private final double costScale;

  InteriorPoint(LinearModel model) {
    int variables = model.variables();
    span = 2 * variables;
    unknowns = (model.steps() + 1) * variables;
    for (int layer = 0; layer <= model.steps(); layer++) {
      for (int variable = 0; variable < variables; variable++) {
        terms.add(boundsTerm(model, layer, variable));
      }
      if (layer < model.steps()) {
        terms.add(controlTerm(model, layer));
      }
    }
    Term start = new Term(0, 1);
    for (int variable = 0; variable < variables; variable++) {
      start.slopes[0][variable] = -model.lower(variable, 0);
    }
    terms.add(start);
    costScale = terms.stream().mapToDouble(Term::spread).max().orElseThrow();
  }

  /** The start has a term of its own, so the first layer's bounds are wide. */
  private Term boundsTerm(LinearModel model, int layer, int variable) {
    int variables = model.variables();
    Term term = new Term(layer * variables, 2);
    double widening = layer == 0 ? 1 : 0;
    double[] sides = {
      model.lower(variable, layer) - widening, model.upper(variable, layer) + widening
    };
    for (int side = 0; side < 2; side++) {
      term.slack[side] = model.stateCost(layer, variable) * sides[side];
      term.slopes[side][variable] = sides[side];
      for (int to = 0; to < variables && layer < model.steps(); to++) {
        term.slopes[side][variables + to] = -model.carried(layer, variable, to) * sides[side];
      }
    }
    return term;
  }

  private Term controlTerm(LinearModel model, int step) {
    int variables = model.variables();
    Term term = new Term(step * variables, model.controls());
    for (int control = 0; control < model.controls(); control++) {
      term.slack[control] = model.controlCost(step, control);
      for (int variable = 0; variable < variables; variable++) {
        term.slopes[control][variables + variable] = -model.pushed(step, control, variable);
      }
    }
    return term;
  }

  /** The costate by layer, then by variable. */
  double[] costate() {
    double[] costate = new double[unknowns + span];
    if (costScale > 0) {
      terms.forEach(Term::start);
      for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        iterate(costate);
      }
    }
    return Arrays.stream(costate, 0, unknowns).map(value -> value * costScale).toArray();
  }

  private void iterate(double[] costate) {
    double barrier =
        CENTRING * terms.stream().mapToDouble(Term::complementarity).average().orElseThrow();
    double[][] band = new double[costate.length][span];
    double[] direction = new double[costate.length];
    for (int row = 0; row < costate.length; row++) {
      band[row][0] = RIDGE;
      direction[row] = -RIDGE * costate[row];
    }
    terms.forEach(term -> term.addTo(band, direction, barrier));
    solve(band, direction);
    double length = 1;
    for (Term term : terms) {
      length = Math.min(length, TO_BOUNDARY * term.follow(direction, barrier));
    }
    Kernels.addScaled(length, direction, costate);
    for (Term term : terms) {
      Kernels.addScaled(length, term.slackChange, term.slack);
      Kernels.addScaled(length, term.weightChange, term.weight);
    }
  }

  /** Gaussian elimination, in place, on a symmetric band whose rows start at the diagonal. */
  private void solve(double[][] band, double[] right) {
    for (int row = 0; row < right.length; row++) {
      band[row][0] = Math.max(RIDGE, band[row][0]);
      for (int below = 1; below < span && row + below < right.length; below++) {
        double factor = band[row][below] / band[row][0];
        right[row + below] -= factor * right[row];
        for (int column = below; column < span; column++) {
          band[row + below][column - below] -= factor * band[row][column];
        }
      }
    }
    for (int row = right.length - 1; row >= 0; row--) {
      for (int column = 1; column < span && row + column < right.length; column++) {
        right[row] -= band[row][column] * right[row + column];
      }
      right[row] /= band[row][0];
    }
  }

  /**
   * The least of some options. Each has a slack above the term's value, and a weight in the mix.
   */
  private final class Term {
    final int first;
    final double[][] slopes;
    final double[] slack;
    final double[] weight;
    final double[] slackChange;
    final double[] weightChange;
    final double[] meanSlope = new double[span];
    double stiffness;

    Term(int first, int options) {
      this.first = first;
      slopes = new double[options][span];
      slack = new double[options];
      weight = new double[options];
      slackChange = new double[options];
      weightChange = new double[options];
    }

    /** Until {@link #start}, the slacks hold the options' costs. */
    double spread() {
      return Arrays.stream(slack).max().orElseThrow() - Arrays.stream(slack).min().orElseThrow();
    }

    void start() {
      double least = Arrays.stream(slack).min().orElseThrow();
      Arrays.setAll(slack, option -> 1 + (slack[option] - least) / costScale);
      Arrays.fill(weight, 1.0 / weight.length);
    }

    double complementarity() {
      return Kernels.dot(slack, weight) / slack.length;
    }

    /** Adds its part of Newton's equations, with its own value eliminated. */
    void addTo(double[][] band, double[] right, double barrier) {
      stiffness = 0;
      for (int option = 0; option < slack.length; option++) {
        stiffness += weight[option] / slack[option];
      }
      Arrays.fill(meanSlope, 0);
      for (int option = 0; option < slack.length; option++) {
        Kernels.addScaled(weight[option] / slack[option] / stiffness, slopes[option], meanSlope);
      }
      for (int row = 0; row < span; row++) {
        right[first + row] += meanSlope[row];
        for (int option = 0; option < slack.length; option++) {
          double apart = (slopes[option][row] - meanSlope[row]) / slack[option];
          right[first + row] += barrier * apart;
          for (int column = row; column < span && apart != 0; column++) {
            band[first + row][column - row] +=
                weight[option] * apart * (slopes[option][column] - meanSlope[column]);
          }
        }
      }
    }

    /** Finds its changes along a direction, and returns the length at which one would reach 0. */
    double follow(double[] direction, double barrier) {
      double missing = 1;
      for (double value : slack) {
        missing -= barrier / value;
      }
      double longest = Double.POSITIVE_INFINITY;
      for (int option = 0; option < slack.length; option++) {
        double change = -missing / stiffness;
        for (int row = 0; row < span; row++) {
          change += (slopes[option][row] - meanSlope[row]) * direction[first + row];
        }
        slackChange[option] = change;
        weightChange[option] = (barrier - weight[option] * change) / slack[option] - weight[option];
        longest = change < 0 ? Math.min(longest, -slack[option] / change) : longest;
        longest =
            weightChange[option] < 0
                ? Math.min(longest, -weight[option] / weightChange[option])
                : longest;
      }
      return longest;
    }
  }
}
