package org.aggopt.cli.internal.report;

import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;
import static java.math.RoundingMode.HALF_EVEN;

import java.math.RoundingMode;

/** The numbers in the {@code theory} field of {@code result.json}, in the order they are shown. */
enum TheoryField {
  RANDOMIZATION_GAP(Group.GAPS, "randomizationGap", "By randomization, C1/2N", CEILING),
  DIAMETER_GAP(Group.GAPS, "diameterGap", "By diameters, D[min(q,N)]/2N^2", CEILING),
  NONCONVEXITY_GAP(Group.GAPS, "nonconvexityGap", "By the nonconvexity measure rho", CEILING),
  VARIANCE_GAP(
      Group.GAPS, "varianceGap", "Mean loss of a draw from this run's relaxed solution", CEILING),
  DECENTRALIZATION_PRICE(Group.GAPS, "decentralizationPrice", "Price of decentralization", CEILING),

  C0(Group.CONSTANTS, "c0", "C0: one agent moves the objective by C0/N at most", CEILING),
  C1(Group.CONSTANTS, "c1", "C1: the mean of the squared diameters D_i", CEILING),
  CURVED_DIMENSION(
      Group.CONSTANTS, "curvedDimension", "q: the coordinates whose cost is not linear", HALF_EVEN),
  LARGEST_DIAMETER(Group.CONSTANTS, "largestSquaredDiameter", "The largest D_i", CEILING),
  LARGEST_DIAMETERS(
      Group.CONSTANTS,
      "largestSquaredDiameters",
      "D[min(q,N)]: the sum of that many largest",
      CEILING),
  NONCONVEXITY(Group.CONSTANTS, "nonconvexity", "The largest rho_i", CEILING),
  DUAL_VALUE(Group.CONSTANTS, "dualValue", "The dual value at the given aggregate's price", FLOOR),

  ITERATIONS(Group.FORECAST, "iterations", "Iterations K", HALF_EVEN),
  SAMPLES(Group.FORECAST, "samples", "Samples n", HALF_EVEN),
  FW_GAP(Group.FORECAST, "fwGap", "fw: relaxed gap, at most", CEILING),
  SELECTION_PROBABILITY(
      Group.FORECAST,
      "selectionProbability",
      "selection: chance to lose under C1/2N + epsilon, at least",
      FLOOR),
  SFW_EXPECTED_GAP(Group.FORECAST, "sfwExpectedGap", "sfw: expected gap, at most", CEILING),
  SFW_VARIANCE(Group.FORECAST, "sfwVariance", "sfw: variance of the gap, at most", CEILING),
  SFW_GAP(Group.FORECAST, "sfwGap", "sfw: gap with the confidence below, at most", CEILING),
  GROWING_SAMPLES_GAP(
      Group.FORECAST, "growingSamplesGap", "sfw --samples-growth A: the same", CEILING),
  STOPPING_RULE_GAP(
      Group.FORECAST, "stoppingRuleGap", "sfw --stopping-rule: gap in every run, at most", CEILING),

  EPSILON(Group.BUDGET, "epsilon", "Wanted gap epsilon", HALF_EVEN),
  CONFIDENCE(Group.BUDGET, "confidence", "Wanted confidence", HALF_EVEN),
  FW_ITERATIONS(Group.BUDGET, "fwIterations", "fw: iterations", CEILING),
  FW_SAMPLES(Group.BUDGET, "fwSamples", "fw: samples in the final selection", CEILING),
  SFW_ITERATIONS(Group.BUDGET, "sfwIterations", "sfw: iterations", CEILING),
  SFW_SAMPLES(Group.BUDGET, "sfwSamples", "sfw: samples in each", CEILING),
  SAMPLES_GROWTH(Group.BUDGET, "samplesGrowth", "sfw: growth A for that confidence", CEILING);

  /** The key of the object that gives, by field, the reason why it is null. */
  static final String UNKNOWN = "unknown";

  /** The key of the object that gives, by field, the reason why it is not proved. */
  static final String ESTIMATES = "estimates";

  /** The key that says whether ρ is exact, or else an upper bound. */
  static final String NONCONVEXITY_EXACT = "nonconvexityExact";

  /** Fields that are shown together. */
  enum Group {
    GAPS("The most that is lost by leaving the relaxed problem"),
    CONSTANTS("Constants"),
    FORECAST("What a given amount of work guarantees"),
    BUDGET("How much work guarantees a given gap");

    final String title;

    Group(String title) {
      this.title = title;
    }
  }

  final Group group;
  final String key;
  final String label;

  /** The way in which a shortened value is still true. */
  final RoundingMode rounding;

  TheoryField(Group group, String key, String label, RoundingMode rounding) {
    this.group = group;
    this.key = key;
    this.label = label;
    this.rounding = rounding;
  }
}
