package org.aggopt.solvers.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.check.Finding.Outcome;

/**
 * Looks for a counter-example to each promise that a problem makes. It samples agents, prices and
 * aggregates, so a failure is a fault but a pass is no proof.
 *
 * <table>
 *   <caption>The checks, in order</caption>
 *   <tr><th>Name</th><th>Holds if</th></tr>
 *   <tr><td>answers</td><td>the oracle answers any price with finite numbers, and leaves its
 *       arguments alone</td></tr>
 *   <tr><td>choices</td><td>the lists hold every decision that the oracle gives</td></tr>
 *   <tr><td>refiner</td><td>it decides for every agent, alike on any number of threads</td></tr>
 *   <tr><td>divisible</td><td>a mixture has the mean contribution and at most the mean cost, and a
 *       response within a class stays in it</td></tr>
 *   <tr><td>splits</td><td>a cut loses no decision and parts those given, and a part answers from
 *       within itself, as exactly as the oracle</td></tr>
 *   <tr><td>linear-sets</td><td>every decision is a point of its agent's model, with its
 *       contribution and at most its cost, and is read back from that point</td></tr>
 *   <tr><td>batches</td><td>agents that are asked together answer as each does alone</td></tr>
 *   <tr><td>exact-moves</td><td>no other decision beats a move of an exact oracle</td></tr>
 *   <tr><td>best-response</td><td>no other decision beats an exact response, or the bound of a
 *       bounded one</td></tr>
 *   <tr><td>ranges</td><td>contributions and private costs keep to their declared ranges</td></tr>
 *   <tr><td>symmetry</td><td>agents declared alike are alike</td></tr>
 *   <tr><td>codec</td><td>decisions come back from their bytes</td></tr>
 *   <tr><td>gradient</td><td>it agrees with finite differences</td></tr>
 *   <tr><td>convexity</td><td>the cost lies below its chords</td></tr>
 *   <tr><td>blocks</td><td>the cost splits as declared</td></tr>
 *   <tr><td>curvature</td><td>the gradient keeps to its Lipschitz constants</td></tr>
 *   <tr><td>floor</td><td>the cost stays above its floor</td></tr>
 *   <tr><td>repeatable</td><td>the same call gives the same answer later</td></tr>
 *   <tr><td>thread-safe</td><td>and does so among other calls on other threads</td></tr>
 *   <tr><td>branching</td><td>the domain's own nodes keep the best solution known, alike on any
 *       number of threads</td></tr>
 * </table>
 */
public final class Conformance {
  private final List<Finding> findings = new ArrayList<>();

  private Conformance() {}

  /**
   * Runs every check. An exception from the problem fails the check that met it.
   *
   * @param problem a small instance does as well as a large one
   * @param seed chooses the samples
   * @return a finding for each check
   */
  public static List<Finding> check(Problem<?> problem, long seed) {
    return new Conformance().runAll(problem, seed);
  }

  /**
   * Runs every check with seed 0, as an assertion for any test framework.
   *
   * @param problem the problem
   * @throws AssertionError that describes each failure
   */
  public static void assertConforms(Problem<?> problem) {
    assertConforms(problem, 0);
  }

  /**
   * Runs every check, as an assertion for any test framework.
   *
   * @param problem the problem
   * @param seed chooses the samples
   * @throws AssertionError that describes each failure
   */
  public static void assertConforms(Problem<?> problem, long seed) {
    String failures =
        check(problem, seed).stream()
            .filter(finding -> finding.outcome() == Outcome.FAILED)
            .map(finding -> "\n  " + finding.check() + ": " + finding.detail())
            .collect(Collectors.joining());
    if (!failures.isEmpty()) {
      throw new AssertionError("the problem does not conform, with seed " + seed + ":" + failures);
    }
  }

  /** The checks that meet new decisions come first, so that the later ones test those too. */
  private <D> List<Finding> runAll(Problem<D> problem, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Calls calls = new Calls();
    Probe<D> probe = new Probe<>(problem, calls);
    Survey<D> survey = new Survey<>(probe, random);
    boolean answers = run("answers", survey::take);
    OracleChecks<D> oracle = new OracleChecks<>(probe, survey, random);
    runIf(answers, "answers", "choices", oracle::choices);
    runIf(answers, "answers", "refiner", new RefinerCheck<>(probe, survey, random)::run);
    runIf(answers, "answers", "divisible", new DivisibleCheck<>(probe, survey, random)::run);
    runIf(
        answers,
        "answers",
        "splits",
        new SplitsCheck<>(probe, survey, new SplittableRandom(seed))::run);
    runIf(answers, "answers", "linear-sets", new LinearSetsCheck<>(probe, survey)::run);
    runIf(answers, "answers", "batches", oracle::batches);
    runIf(answers, "answers", "exact-moves", oracle::exactMoves);
    runIf(answers, "answers", "best-response", oracle::bestResponse);
    runIf(answers, "answers", "ranges", new RangesCheck<>(probe, survey)::run);
    runIf(answers, "answers", "symmetry", oracle::symmetry);
    runIf(answers, "answers", "codec", oracle::codec);
    CostChecks cost = new CostChecks(probe, survey.region(), random);
    boolean gradient = run("gradient", cost::gradient);
    run("convexity", cost::convexity);
    boolean blocks = runIf(gradient, "gradient", "blocks", cost::blocks);
    runIf(blocks, gradient ? "blocks" : "gradient", "curvature", cost::curvature);
    runIf(gradient, "gradient", "floor", cost::floor);
    boolean repeatable = run("repeatable", calls::repeat);
    runIf(repeatable, "repeatable", "thread-safe", () -> calls.repeatOnThreads(random));
    Optional<String> failed =
        findings.stream()
            .filter(finding -> finding.outcome() == Outcome.FAILED)
            .map(Finding::check)
            .findFirst();
    runIf(
        failed.isEmpty(), failed.orElse(""), "branching", new BranchingCheck<>(probe, survey)::run);
    return List.copyOf(findings);
  }

  private boolean runIf(boolean held, String needed, String name, Supplier<String> check) {
    if (held) {
      return run(name, check);
    }
    findings.add(new Finding(name, Outcome.SKIPPED, "the check \"" + needed + "\" failed"));
    return false;
  }

  /** A check returns what it tried, or else throws its verdict. */
  private boolean run(String name, Supplier<String> check) {
    try {
      findings.add(new Finding(name, Outcome.PASSED, Calls.guarded("the problem", check)));
      return true;
    } catch (Verdict verdict) {
      findings.add(new Finding(name, verdict.outcome(), String.valueOf(verdict.getMessage())));
      return false;
    }
  }
}
