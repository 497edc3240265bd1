package org.aggopt.solvers.check;

import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Branching;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.branch.BareSearch;
import org.aggopt.solvers.internal.engine.Fault;

/**
 * Searches a domain's own nodes with no solution to start from, and then with a cutoff just above
 * the best solution known. No bound may pass that solution.
 */
final class BranchingCheck<D> {
  private static final double WORK = 2e8;

  /** Any good solution will do to hold the bounds against. */
  private static final double EFFORT = 0.25;

  private final Probe<D> probe;
  private final Survey<D> survey;

  BranchingCheck(Probe<D> probe, Survey<D> survey) {
    this.probe = probe;
    this.survey = survey;
  }

  String run() {
    Problem<D> problem = probe.problem();
    if (problem.branching().isEmpty()) {
      throw Verdict.skipped("none is given");
    }
    BareSearch alone = search(Double.POSITIVE_INFINITY, 1);
    if (!alone.equals(search(Double.POSITIVE_INFINITY, 3))) {
      throw Verdict.failed(
          "the tree differed on 1 and 3 threads; let no node change what it shares with others");
    }
    Problem<D> unbranched =
        problem.toBuilder().branching((best, price) -> new Undivided<>()).build();
    Result<D> solved = Aggopt.solve(unbranched, Settings.builder().effort(EFFORT).build());
    double known =
        solved.excess().isEmpty()
            ? Math.min(solved.objective(), alone.objective())
            : alone.objective();
    if (known == Double.POSITIVE_INFINITY) {
      return "it was alike on 1 and 3 threads; no solution was found to hold its bounds against";
    }
    double noise =
        Effect.ROUNDING * Math.abs(known) + 1e-12 * Math.abs(solved.trace().get(0).objective());
    BareSearch close = search(known + 100 * noise, 1);
    double bound = Math.max(alone.bound(), close.bound());
    if (bound > known + noise) {
      throw Verdict.failed(
          "its nodes gave the bound "
              + bound
              + ", but a solution has the objective "
              + known
              + "; some node's bound is too high, or its children lose solutions");
    }
    return (alone.nodes() + close.nodes())
        + " nodes kept the best solution known, alike on 1 and 3 threads";
  }

  private BareSearch search(double cutoff, int threads) {
    Problem<D> problem = probe.problem();
    List<D> start = IntStream.range(0, problem.agents()).mapToObj(probe::start).toList();
    try (Workers workers = Workers.of(threads)) {
      return BareSearch.of(problem, start, survey.prices().get(0), cutoff, WORK, workers);
    } catch (Fault fault) {
      throw Verdict.failed(String.valueOf(fault.getMessage()));
    }
  }

  /** Stands in for the nodes while a solution is sought without them. */
  private record Undivided<D>() implements Branching.Node<D> {
    @Override
    public double bound() {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public List<Branching.Node<D>> expand(Branching.Visit<D> visit) {
      visit.leave(bound());
      return List.of();
    }
  }
}
