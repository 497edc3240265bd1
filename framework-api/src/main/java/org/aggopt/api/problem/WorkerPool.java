package org.aggopt.api.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A pool for batches that last microseconds. Idle threads spin briefly before they park, and the
 * caller claims tasks too, so a batch never waits for a thread to wake; a fork-join pool's wake-ups
 * cost more than such a batch.
 */
final class WorkerPool implements Workers {
  private static final long SPIN_NANOS = 200_000;

  private final int threads;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicReference<@Nullable Batch> running = new AtomicReference<>();
  private volatile boolean closed;

  WorkerPool(int threads) {
    this.threads = threads;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    Batch batch = count > 1 && threads > 1 && !closed ? new Batch(count, task) : null;
    if (batch == null || !running.compareAndSet(null, batch)) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    try {
      wakeHelpers();
      batch.work();
      batch.await();
    } finally {
      running.set(null);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private synchronized void wakeHelpers() {
    while (helpers.size() < threads - 1) {
      Thread helper = new Thread(this::help, "aggopt-worker-" + (helpers.size() + 1));
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
    helpers.forEach(LockSupport::unpark);
  }

  private void help() {
    long idleSince = System.nanoTime();
    while (!closed) {
      Batch batch = running.get();
      if (batch != null && batch.hasWork()) {
        batch.work();
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
  }

  private static final class Batch {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private @Nullable Throwable failure;
    private volatile int failedTask = Integer.MAX_VALUE;

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    boolean hasWork() {
      return claimed.get() < count;
    }

    void work() {
      for (int index = claimed.getAndIncrement();
          index < count;
          index = claimed.getAndIncrement()) {
        try {
          if (index < failedTask) {
            task.accept(index);
          }
        } catch (Throwable thrown) {
          fail(index, thrown);
        }
        finished.incrementAndGet();
      }
    }

    private synchronized void fail(int index, Throwable thrown) {
      if (index < failedTask) {
        failure = thrown;
        failedTask = index;
      }
    }

    void await() {
      long start = System.nanoTime();
      while (finished.get() < count) {
        if (System.nanoTime() - start < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(SPIN_NANOS / 4);
        }
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      } else if (failure instanceof Error error) {
        throw error;
      } else if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }
}
