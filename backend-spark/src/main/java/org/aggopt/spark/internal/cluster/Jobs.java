package org.aggopt.spark.internal.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.aggopt.spark.internal.executor.ClusterException;
import org.aggopt.spark.internal.executor.PartTask;
import org.aggopt.spark.internal.storage.Causes;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.concurrent.Await;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Runs one round as one Spark job, on a new data set with no parent: no lineage builds up. */
final class Jobs {
  /** A larger order is broadcast, so that the driver does not send a copy with each task. */
  private static final int LARGEST_INLINE = 1 << 16;

  private static final scala.concurrent.duration.Duration POLL =
      scala.concurrent.duration.Duration.create(50, TimeUnit.MILLISECONDS);

  private Jobs() {}

  /**
   * Takes an order to some parts.
   *
   * @param outdated whether to cancel the job
   * @return the replies by part; after a cancellation, those that had come
   */
  static Map<Integer, byte[]> run(
      SparkContext spark,
      byte[] order,
      List<Integer> parts,
      Placement placement,
      BooleanSupplier outdated) {
    if (spark.isStopped()) {
      throw new ClusterException(
          "Spark has stopped, as it does when the master ends the application; see the cluster's logs");
    }
    Broadcast<byte[]> broadcast =
        order.length > LARGEST_INLINE ? spark.broadcast(order, ClassTag.apply(byte[].class)) : null;
    try {
      List<Tuple2<PartTask, Seq<String>>> tasks = new ArrayList<>();
      for (int part : parts) {
        PartTask task = new PartTask(part, broadcast == null ? order : new byte[0], broadcast);
        tasks.add(new Tuple2<>(task, seq(List.of(placement.home(part).location()))));
      }
      Map<Integer, byte[]> replies = new ConcurrentHashMap<>();
      await(
          spark.submitJob(
              spark.makeRDD(seq(tasks), ClassTag.<PartTask>apply(PartTask.class)),
              new PartTask.Runner(),
              seq(IntStream.range(0, parts.size()).<Object>mapToObj(index -> index).toList()),
              (index, reply) -> {
                replies.put(parts.get((Integer) index), reply);
                return BoxedUnit.UNIT;
              },
              () -> BoxedUnit.UNIT),
          outdated);
      return new TreeMap<>(replies);
    } finally {
      if (broadcast != null && !spark.isStopped()) {
        broadcast.destroy();
      }
    }
  }

  private static void await(SimpleFutureAction<?> job, BooleanSupplier outdated) {
    while (!isDone(job)) {
      if (outdated.getAsBoolean()) {
        job.cancel();
        return;
      }
    }
    scala.util.Try<?> outcome = job.value().get();
    if (outcome.isFailure()) {
      Throwable failure = outcome.failed().get();
      ClusterException gaveUp =
          new ClusterException("Spark gave up a round: " + Causes.why(failure));
      gaveUp.addSuppressed(failure);
      throw gaveUp;
    }
  }

  private static boolean isDone(SimpleFutureAction<?> job) {
    try {
      Await.ready(job, POLL);
      return true;
    } catch (TimeoutException running) {
      return false;
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
      job.cancel();
      throw new ClusterException("the wait for Spark was interrupted");
    }
  }

  private static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toSeq();
  }
}
