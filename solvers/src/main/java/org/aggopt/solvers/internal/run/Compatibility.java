package org.aggopt.solvers.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Solver;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.StepRule;
import org.aggopt.solvers.Variant;
import org.aggopt.solvers.internal.checkpoint.CheckpointFile;

/** Refuses settings that contradict each other, or that need what a problem lacks. */
public final class Compatibility {
  private final Settings settings;
  private final String solver;

  private Compatibility(Settings settings) {
    this.settings = settings;
    this.solver = solverName(settings);
  }

  static String solverName(Settings settings) {
    return settings.plugin().map(Solver::name).orElseGet(() -> label(settings.algorithm()));
  }

  /**
   * Checks the settings.
   *
   * @param local whether the agents are in this process
   */
  public static void check(Problem<?> problem, Settings settings, boolean local) {
    Compatibility compatibility = new Compatibility(settings);
    compatibility.checkOptions(local);
    compatibility.checkCapabilities(problem);
    settings
        .checkpoint()
        .filter(file -> !CheckpointFile.isReplaceable(file))
        .ifPresent(
            file ->
                refuse(
                    true,
                    "--checkpoint " + file + " exists and is no checkpoint; name another file"));
  }

  private void checkOptions(boolean local) {
    Variant variant = settings.variant();
    String variantOption = "--variant " + label(variant);
    onlyWith(settings.stepRule().isPresent(), "--step-rule", "sfw", "fw");
    onlyWith(settings.samples().isPresent(), "--samples", "sfw", "fw", "mirror");
    onlyWith(settings.samplesGrowth().isPresent(), "--samples-growth", "sfw");
    onlyWith(settings.stoppingRule(), "--stopping-rule", "sfw");
    onlyWith(settings.keepBest(), "--keep-best", "sfw");
    onlyWith(settings.confidence().isPresent(), "--confidence", "fw", "mirror");
    onlyWith(
        variant != Variant.PLAIN, variantOption, variant == Variant.ACCELERATED ? "mirror" : "fw");
    onlyWith(settings.checkpoint().isPresent(), "--checkpoint", "auto", "sfw", "fw", "mirror");
    onlyWith(settings.resume().isPresent(), "--resume", "auto", "sfw", "fw", "mirror");
    onlyWith(local && settings.transcript().isPresent(), "--transcript", "sfw", "fw", "mirror");
    refuse(
        !local && settings.plugin().isPresent(),
        "--solver "
            + solver
            + " needs all agents in one process; use --backend local, or another solver");

    boolean samples = settings.samples().isPresent();
    boolean growth = settings.samplesGrowth().isPresent();
    apart(samples && growth, "--samples", "--samples-growth");
    apart(samples && settings.stoppingRule(), "--samples", "--stopping-rule");
    apart(growth && settings.stoppingRule(), "--samples-growth", "--stopping-rule");
    apart(samples && settings.confidence().isPresent(), "--samples", "--confidence");
    apart(
        variant != Variant.PLAIN && settings.stepRule().equals(Optional.of(StepRule.OPEN_LOOP)),
        variantOption,
        "--step-rule open-loop");
    apart(
        settings.transcript().isPresent() && settings.checkpoint().isPresent(),
        "--transcript",
        "--checkpoint");
    apart(
        settings.transcript().isPresent() && settings.resume().isPresent(),
        "--transcript",
        "--resume");
  }

  private void checkCapabilities(Problem<?> problem) {
    boolean ls2 =
        solver.equals("sfw") && settings.stepRule().equals(Optional.of(StepRule.LINE_SEARCH));
    boolean limited = !problem.limits().isEmpty();
    refuse(
        solver.equals("mirror") && problem.choices().isEmpty(),
        "--solver mirror needs a finite list of choices for each agent, which this problem does not give; use --solver fw");
    refuse(
        (settings.checkpoint().isPresent() || settings.resume().isPresent())
            && problem.codec().isEmpty(),
        "--checkpoint and --resume need a codec for the decisions, which this problem does not give; leave them out");
    refuse(
        ls2 && limited,
        "--step-rule line-search in sfw does not hold under limits on the aggregate; leave it out");
    refuse(
        settings.stoppingRule() && limited,
        "--stopping-rule does not hold under limits on the aggregate; leave it out");
  }

  private void onlyWith(boolean given, String option, String... solvers) {
    refuse(
        given && !List.of(solvers).contains(solver),
        option
            + " does not apply to --solver "
            + solver
            + "; leave it out, or use --solver "
            + String.join(" or ", solvers));
  }

  private static void apart(boolean both, String one, String other) {
    refuse(both, one + " and " + other + " do not go together; leave one out");
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
