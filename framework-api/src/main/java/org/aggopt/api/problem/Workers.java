package org.aggopt.api.problem;

import java.util.function.IntConsumer;

/** Threads for independent tasks. For a repeatable result, let no task count depend on them. */
public interface Workers extends AutoCloseable {
  /**
   * Runs tasks 0 to {@code count} − 1 in any order, and waits for them. A call from inside a task
   * runs on that task's thread. If tasks throw, the exception of the lowest one is rethrown.
   *
   * @param count the number of tasks
   * @param task given its number
   */
  void forEach(int count, IntConsumer task);

  /** Ends the threads. Only their creator calls it. */
  @Override
  void close();

  /**
   * Makes a pool. It starts its threads on first use.
   *
   * @param threads how many work at once, the caller included
   * @return the pool
   */
  static Workers of(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
    }
    return new WorkerPool(threads);
  }
}
