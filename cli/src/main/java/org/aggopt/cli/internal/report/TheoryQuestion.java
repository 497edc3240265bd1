package org.aggopt.cli.internal.report;

import java.util.Optional;

/**
 * What the guarantees are asked about.
 *
 * @param epsilon the wanted absolute gap; by default 4C₁/N, twice the least that SFW guarantees
 * @param confidence the wanted chance of reaching it
 * @param iterations K; by default 2N
 * @param samples n
 * @param aggregate the point at whose price the dual value is wanted, if it is
 */
public record TheoryQuestion(
    Optional<Double> epsilon,
    double confidence,
    Optional<Long> iterations,
    long samples,
    Optional<double[]> aggregate) {
  /** The question that {@code result.json} answers. */
  public static final TheoryQuestion USUAL =
      new TheoryQuestion(Optional.empty(), 0.95, Optional.empty(), 1, Optional.empty());
}
