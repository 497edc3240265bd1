package org.aggopt.spark.internal.driver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Share;
import org.aggopt.spark.internal.cluster.Executors;
import org.aggopt.spark.internal.cluster.Placement;
import org.aggopt.spark.internal.cluster.Roster;
import org.aggopt.spark.internal.executor.Reply;
import org.aggopt.spark.internal.executor.Residents;
import org.aggopt.spark.internal.executor.Wire;

/** Executors in this process that get only bytes, and that a test can kill, delay and bypass. */
final class FakeCluster implements Executors {
  final List<Integer> orderSizes = new ArrayList<>();
  int loads;

  private final Function<Share, Instance<?>> domain;
  private final Map<Roster.Executor, Residents> executors = new LinkedHashMap<>();
  private final Random random;
  private final double mishaps;
  private int started;

  /**
   * With the given chance in each job, an executor dies or joins, or a task runs away from home.
   */
  FakeCluster(Function<Share, Instance<?>> domain, int count, double mishaps, long seed) {
    this.domain = domain;
    this.mishaps = mishaps;
    random = new Random(seed);
    IntStream.range(0, count).forEach(index -> start());
  }

  private void start() {
    executors.put(
        new Roster.Executor(Integer.toString(started++), "host", 1),
        new Residents(
            (setup, part) -> {
              loads++;
              return domain.apply(setup.share(part));
            },
            List::of));
  }

  @Override
  public List<Roster.Executor> live() {
    if (executors.isEmpty() || random.nextDouble() < mishaps) {
      start();
    }
    return List.copyOf(executors.keySet());
  }

  @Override
  public Map<Integer, byte[]> deliver(
      byte[] order, List<Integer> parts, Placement placement, BooleanSupplier outdated) {
    orderSizes.add(order.length);
    int fatal = random.nextDouble() < mishaps ? parts.get(random.nextInt(parts.size())) : -1;
    boolean straying = random.nextDouble() < mishaps;
    Map<Integer, byte[]> replies = new TreeMap<>();
    for (int part : parts) {
      Roster.Executor executor =
          straying
              ? List.copyOf(executors.keySet()).get(random.nextInt(executors.size()))
              : placement.home(part);
      if (part == fatal) {
        executors.remove(executor);
        break;
      }
      Reply reply =
          executors.get(executor).serve(part, Wire.read(order), executor.id(), () -> false);
      if (outdated.getAsBoolean()) {
        break;
      }
      replies.put(part, Wire.write(reply));
    }
    return replies;
  }
}
