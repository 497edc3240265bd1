package org.aggopt.spark.internal.executor;

import java.io.Serializable;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractFunction1;

/**
 * One Spark task: it takes an {@link Order} to a part, and brings back the {@link Reply}. Both are
 * bytes to Spark.
 *
 * @param inline the order, unless it is broadcast
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PartTask(int part, byte[] inline, @Nullable Broadcast<byte[]> broadcast)
    implements Serializable {
  /** An executor serves one application, and in local mode a JVM has one at a time. */
  private static volatile Residents residents = vacant();

  /** Lets go of the parts in this JVM. */
  public static void evictAll() {
    residents = vacant();
  }

  private static Residents vacant() {
    Instances instances = new Instances();
    return new Residents(instances::of, instances::warnings);
  }

  private byte[] run() {
    Order order = Wire.read(broadcast == null ? inline : broadcast.value());
    return Wire.write(
        residents.serve(
            part, order, SparkEnv.get().executorId(), TaskContext.get()::isInterrupted));
  }

  /** A class, because Spark would search a lambda's bytecode in every round. */
  public static final class Runner
      extends AbstractFunction1<scala.collection.Iterator<PartTask>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public byte[] apply(scala.collection.Iterator<PartTask> tasks) {
      return tasks.next().run();
    }
  }
}
