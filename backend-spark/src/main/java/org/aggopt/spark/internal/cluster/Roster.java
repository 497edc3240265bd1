package org.aggopt.spark.internal.cluster;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.cluster.ExecutorInfo;

/**
 * The executors that are alive. Spark makes this listener itself, before the first one joins; the
 * list is static because a JVM has one Spark context at a time.
 */
public final class Roster extends SparkListener {
  private static final List<Executor> LIVE = new CopyOnWriteArrayList<>();

  public record Executor(String id, String host, int cores) {
    /** How Spark's scheduler names it as a task's preferred location. */
    String location() {
      return "executor_" + host + "_" + id;
    }
  }

  /** Starts with none. */
  public Roster() {
    LIVE.clear();
  }

  public static List<Executor> executors() {
    return List.copyOf(LIVE);
  }

  static int cores(List<Executor> executors) {
    return executors.stream().mapToInt(Executor::cores).sum();
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded added) {
    ExecutorInfo info = added.executorInfo();
    LIVE.add(new Executor(added.executorId(), info.executorHost(), info.totalCores()));
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
    LIVE.removeIf(executor -> executor.id().equals(removed.executorId()));
  }
}
