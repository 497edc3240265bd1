package org.aggopt.solvers.check;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;
import org.aggopt.api.problem.Workers;

/** Runs the refiner from the starting decisions, on one thread and on several. */
final class RefinerCheck<D> {
  /** A refiner that takes longer is told to stop, and its runs are not compared. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Probe<D> probe;
  private final Survey<D> survey;
  private final long seed;

  RefinerCheck(Probe<D> probe, Survey<D> survey, SplittableRandom random) {
    this.probe = probe;
    this.survey = survey;
    seed = random.nextLong();
  }

  String run() {
    Problem<D> problem = probe.problem();
    Refiner<D> refiner = problem.refiner().orElseThrow(() -> Verdict.skipped("none is given"));
    List<D> start = IntStream.range(0, problem.agents()).mapToObj(probe::start).toList();
    Optional<List<D>> alone = refine(refiner, start, 1);
    Optional<List<D>> together = alone.isPresent() ? refine(refiner, start, 3) : alone;
    if (alone.isEmpty() || together.isEmpty()) {
      return "it decided for every agent when told to stop; a smaller instance would show whether"
          + " it is repeatable";
    } else if (!Arrays.deepEquals(alone.get().toArray(), together.get().toArray())) {
      throw Verdict.failed(
          "one seed gave different decisions on 1 and 3 threads; draw from Search.seed alone, and"
              + " merge the threads' work in a fixed order");
    }
    return "it decided for every agent, alike on 1 and 3 threads";
  }

  /** {@return the decisions, unless the search was cut short} */
  private Optional<List<D>> refine(Refiner<D> refiner, List<D> start, int threads) {
    try (Workers workers = Workers.of(threads)) {
      Search search = new TimedSearch(seed, workers, System.nanoTime() + PATIENCE.toNanos());
      double[] price = survey.prices().get(0).clone();
      List<D> refined = Calls.guarded("refine", () -> refiner.refine(start, price, search));
      boolean cutShort = search.shouldStop();
      long decided = refined.stream().filter(Objects::nonNull).count();
      if (decided != start.size() || refined.size() != start.size()) {
        throw Verdict.failed(
            "refine gave " + decided + " decisions for " + start.size() + " agents");
      }
      survey.subjects().forEach(subject -> subject.meet(refined.get(subject.agent())));
      return cutShort ? Optional.empty() : Optional.of(refined);
    }
  }

  private record TimedSearch(long seed, Workers workers, long deadline) implements Search {
    @Override
    public boolean shouldStop() {
      return System.nanoTime() - deadline > 0;
    }
  }
}
