package org.aggopt.solvers.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;

/** Cuts agents into runs for threads. The cuts depend on the problem alone. */
final class Runs {
  private static final int MOST = 16;

  /** A run keeps q-vectors of its own, so it should do this many times as much work. */
  private static final double VECTORS_OF_WORK = 100;

  private static final double LEAST_WORK = 100_000;

  /** The work on the agents from one number up to, but not including, another. */
  interface Task<T> {
    T run(int from, int to);
  }

  private Runs() {}

  /** Gives the results of the runs in the agents' order. */
  static <T> List<T> map(Problem<?> problem, int agents, Workers workers, Task<T> task) {
    double workPerRun = Math.max(LEAST_WORK, VECTORS_OF_WORK * problem.dimension());
    long runs = (long) Math.min(Math.min(MOST, agents), 1 + agents * problem.effort() / workPerRun);
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>((int) runs);
    workers.forEach(
        (int) runs,
        run ->
            results.set(
                run,
                task.run((int) ((long) run * agents / runs), (int) ((run + 1L) * agents / runs))));
    List<T> ordered = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ordered.add(results.get(run));
    }
    return ordered;
  }
}
