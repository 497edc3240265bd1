package org.aggopt.benchmarks.peers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a peer found.
 *
 * @param ones the variables at 1, if it found a solution
 * @param bound its lower bound on the formulation's objective, if it reports one
 */
record Answer(String status, Optional<List<Integer>> ones, OptionalDouble bound) {
  static Optional<List<Integer>> onesOf(int variables, IntToDoubleFunction value) {
    return Optional.of(
        IntStream.range(0, variables).filter(i -> value.applyAsDouble(i) > 0.5).boxed().toList());
  }
}
