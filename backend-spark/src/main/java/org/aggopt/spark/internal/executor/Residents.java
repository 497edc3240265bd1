package org.aggopt.spark.internal.executor;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.aggopt.api.internal.HeapAdvice;
import org.aggopt.api.plugin.Instance;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.Stopped;
import org.aggopt.spark.internal.load.Setup;
import org.jspecify.annotations.Nullable;

/** The parts that live in one executor. They outlast its tasks, and Spark does not know of them. */
public final class Residents {
  private final BiFunction<Setup, Integer, Instance<?>> loader;
  private final Supplier<List<String>> warnings;
  private final Map<Integer, Room> rooms = new ConcurrentHashMap<>();

  /**
   * Starts with no part.
   *
   * @param loader gives the instance for a part
   * @param warnings gives those that the domain has for the user
   */
  public Residents(
      BiFunction<Setup, Integer, Instance<?>> loader, Supplier<List<String>> warnings) {
    this.loader = loader;
    this.warnings = warnings;
  }

  /** Carries out an order for one part, and lets go of the parts that have moved away. */
  public Reply serve(int number, Order order, String executorId, BooleanSupplier cancelled) {
    rooms
        .keySet()
        .removeIf(other -> other != number && !order.homes().get(other).equals(executorId));
    return rooms.computeIfAbsent(number, Room::new).serve(order, cancelled);
  }

  /** The place of one part. A cancelled task may still be in it when the next one comes. */
  private final class Room {
    private final int number;
    private @Nullable Part<?> resident;
    private int edition;
    private int entriesSeen;

    Room(int number) {
      this.number = number;
    }

    synchronized Reply serve(Order order, BooleanSupplier cancelled) {
      if (resident == null || edition != order.news().edition()) {
        resident = null;
        edition = order.news().edition();
        entriesSeen = 0;
      }
      if (order.news().first() > entriesSeen) {
        return new Reply(new Reply.Behind(), 0, List.of());
      }
      try {
        Part<?> part = resident == null ? build(Wire.read(order.setup())) : resident;
        long callsBefore = part.oracleCalls();
        Reply.Outcome outcome = carryOut(order, part, cancelled);
        return new Reply(outcome, part.oracleCalls() - callsBefore, warnings.get());
      } catch (OutOfMemoryError full) {
        resident = null;
        return new Reply(new Reply.Failed(outOfMemory(), null), 0, List.of());
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
        return new Reply(Reply.Failed.of(thrown, null), 0, List.of());
      }
    }

    private Reply.Outcome carryOut(Order order, Part<?> part, BooleanSupplier cancelled) {
      Journal.Tail news = order.news();
      // A step that throws leaves the part half changed, so it moves in again only afterwards.
      resident = null;
      int last = news.first() + news.entries().size() - 1;
      try {
        for (; entriesSeen <= last; entriesSeen++) {
          // Only the last step can be one that has not yet counted anywhere.
          boolean stop = order.stop() && entriesSeen == last;
          part.take(
              Wire.read(news.entries().get(entriesSeen - news.first())),
              () -> stop || cancelled.getAsBoolean());
        }
      } catch (Stopped abandoned) {
        resident = part;
        if (cancelled.getAsBoolean()) {
          return new Reply.Behind();
        }
        entriesSeen++;
      } catch (Fault fault) {
        return Reply.Failed.of(fault, entriesSeen);
      }
      resident = part;
      return new Reply.Answered(
          part.run(order.errand(), () -> order.stop() || cancelled.getAsBoolean()));
    }

    private Part<?> build(Setup setup) {
      return new Part<>(
          number,
          loader.apply(setup, number),
          setup.layout(),
          setup.firstShard(number),
          setup.firstShard(number + 1));
    }
  }

  static ClusterException outOfMemory() {
    return new ClusterException(
        "an executor ran out of memory, with a heap of "
            + HeapAdvice.size()
            + ". Raise spark.executor.memory or add executors; with an embedded Spark, raise"
            + " -Xmx in JAVA_OPTS");
  }
}
