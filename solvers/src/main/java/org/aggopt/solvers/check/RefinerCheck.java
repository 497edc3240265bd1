package org.aggopt.solvers.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;
import org.aggopt.api.problem.Workers;

/** Runs the refiner from the starting decisions, on one thread and on several. */
final class RefinerCheck<D> {
  /** A refiner that asks more often whether to stop is told to, and its runs are not compared. */
  private static final long PATIENCE = 1_000_000;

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
      Search search = new CountedSearch(seed, workers, new AtomicLong());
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

  private record CountedSearch(long seed, Workers workers, AtomicLong asked) implements Search {
    @Override
    public boolean shouldStop() {
      return asked.incrementAndGet() > PATIENCE;
    }
  }
}
