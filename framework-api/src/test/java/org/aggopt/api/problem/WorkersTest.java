package org.aggopt.api.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyTaskRunsOnceAlsoWhenNested() {
    AtomicIntegerArray runs = new AtomicIntegerArray(400);
    try (Workers workers = Workers.of(3)) {
      workers.forEach(20, i -> workers.forEach(20, j -> runs.incrementAndGet(20 * i + j)));
    }
    assertThat(IntStream.range(0, 400).map(runs::get)).containsOnly(1);
  }

  @Test
  void theLowestFailureIsRethrown() {
    IntConsumer task =
        i -> {
          if (i >= 7) {
            throw new IllegalStateException("task " + i);
          }
        };
    try (Workers workers = Workers.of(4)) {
      assertThatThrownBy(() -> workers.forEach(100, task)).hasMessage("task 7");
    }
  }
}
