package org.aggopt.solvers;

import java.util.function.UnaryOperator;

/** Every solver with every variant. */
@SuppressWarnings("ImmutableEnumChecker")
enum Recipe {
  AUTO(Algorithm.AUTO, s -> s),
  SFW(Algorithm.SFW, s -> s),
  SFW_SAMPLES(Algorithm.SFW, s -> s.samples(40)),
  SFW_GROWTH(Algorithm.SFW, s -> s.samplesGrowth(0.5)),
  SFW_KEEP_BEST(Algorithm.SFW, s -> s.keepBest(true)),
  SFW_STOPPING_RULE(Algorithm.SFW, s -> s.stoppingRule(true)),
  SFW_LINE_SEARCH(Algorithm.SFW, s -> s.stepRule(StepRule.LINE_SEARCH)),
  FW(Algorithm.FW, s -> s),
  FW_LINE_SEARCH(Algorithm.FW, s -> s.stepRule(StepRule.LINE_SEARCH)),
  FW_AWAY(Algorithm.FW, s -> s.variant(Variant.AWAY)),
  FW_PAIRWISE(Algorithm.FW, s -> s.variant(Variant.PAIRWISE)),
  FW_CORRECTIVE(Algorithm.FW, s -> s.variant(Variant.FULLY_CORRECTIVE)),
  MIRROR(Algorithm.MIRROR, s -> s),
  MIRROR_ACCELERATED(Algorithm.MIRROR, s -> s.variant(Variant.ACCELERATED));

  private final Algorithm algorithm;
  private final UnaryOperator<Settings.Builder> options;

  Recipe(Algorithm algorithm, UnaryOperator<Settings.Builder> options) {
    this.algorithm = algorithm;
    this.options = options;
  }

  Settings.Builder settings() {
    return options.apply(Settings.builder().algorithm(algorithm).threads(1));
  }

  /** Whether it rests on C₁, which needs ranges and a curvature, and does not hold under limits. */
  boolean needsConstants() {
    return this == SFW_STOPPING_RULE || this == SFW_LINE_SEARCH;
  }
}
