package org.aggopt.solvers.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aggopt.api.plugin.Solver;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.StepRule;
import org.aggopt.solvers.Variant;
import org.aggopt.solvers.internal.branch.WithBranching;
import org.aggopt.solvers.internal.core.Census;
import org.aggopt.solvers.internal.core.WholeTree;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.protocol.Transcript;
import org.aggopt.solvers.internal.settings.SettingException;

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
    Checkpoints.requireReplaceable(settings);
    settings.transcript().ifPresent(Transcript::requireReplaceable);
  }

  private void checkOptions(boolean local) {
    Variant variant = settings.variant();
    String variantOption = "{variant} " + label(variant);
    onlyWith(settings.stepRule().isPresent(), "{stepRule}", "sfw", "fw");
    onlyWith(settings.samples().isPresent(), "{samples}", "sfw", "fw", "mirror");
    onlyWith(settings.samplesGrowth().isPresent(), "{samplesGrowth}", "sfw");
    onlyWith(settings.stoppingRule(), "{stoppingRule}", "sfw");
    onlyWith(settings.prove(), "{prove}", "auto");
    onlyWith(settings.effort() != 1, "{effort}", "auto");
    refuse(
        !local && settings.prove(),
        "{prove} needs all agents in one process; use {backend} local, or leave it out");
    onlyWith(settings.keepBest(), "{keepBest}", "sfw");
    onlyWith(settings.confidence().isPresent(), "{confidence}", "fw", "mirror");
    onlyWith(
        variant != Variant.PLAIN, variantOption, variant == Variant.ACCELERATED ? "mirror" : "fw");
    onlyWith(settings.checkpoint().isPresent(), "{checkpoint}", "auto", "sfw", "fw", "mirror");
    onlyWith(settings.resume().isPresent(), "{resume}", "auto", "sfw", "fw", "mirror");
    onlyWith(local && settings.transcript().isPresent(), "{transcript}", "sfw", "fw", "mirror");
    refuse(
        !local && settings.plugin().isPresent(),
        "{algorithm} %s needs all agents in one process; use {backend} local, or another solver",
        solver);

    boolean samples = settings.samples().isPresent();
    boolean growth = settings.samplesGrowth().isPresent();
    apart(samples && growth, "{samples}", "{samplesGrowth}");
    apart(samples && settings.stoppingRule(), "{samples}", "{stoppingRule}");
    apart(growth && settings.stoppingRule(), "{samplesGrowth}", "{stoppingRule}");
    apart(samples && settings.confidence().isPresent(), "{samples}", "{confidence}");
    apart(
        variant != Variant.PLAIN && settings.stepRule().equals(Optional.of(StepRule.OPEN_LOOP)),
        variantOption,
        "{stepRule} open-loop");
    apart(
        settings.transcript().isPresent() && settings.checkpoint().isPresent(),
        "{transcript}",
        "{checkpoint}");
    apart(
        settings.transcript().isPresent() && settings.resume().isPresent(),
        "{transcript}",
        "{resume}");
  }

  private void checkCapabilities(Problem<?> problem) {
    boolean ls2 =
        solver.equals("sfw") && settings.stepRule().equals(Optional.of(StepRule.LINE_SEARCH));
    boolean limited = !problem.limits().isEmpty();
    refuse(
        settings.prove()
            && !WithBranching.canBranch(problem)
            && !(WholeTree.mayApply(problem)
                && new Census(new Agents<>(problem, () -> false), true).isAllModelled()),
        "{prove} needs agents that all have linear models, or choices that can be listed, or split and answered exactly, which this problem does not give; leave it out");
    refuse(
        solver.equals("mirror") && problem.choices().isEmpty(),
        "{algorithm} mirror needs a finite list of choices for each agent, which this problem does not give; use {algorithm} fw");
    refuse(
        (settings.checkpoint().isPresent() || settings.resume().isPresent())
            && problem.codec().isEmpty(),
        "{checkpoint} and {resume} need a codec for the decisions, which this problem does not give; leave them out");
    refuse(
        ls2 && limited,
        "{stepRule} line-search in sfw does not hold under limits on the aggregate; leave it out");
    refuse(
        settings.stoppingRule() && limited,
        "{stoppingRule} does not hold under limits on the aggregate; leave it out");
  }

  private void onlyWith(boolean given, String option, String... solvers) {
    refuse(
        given && !List.of(solvers).contains(solver),
        option
            + " does not apply to {algorithm} %s; leave it out, or use {algorithm} "
            + String.join(" or ", solvers),
        solver);
  }

  private static void apart(boolean both, String one, String other) {
    refuse(both, one + " and " + other + " do not go together; leave one out");
  }

  private static void refuse(boolean wrong, String message, Object... values) {
    if (wrong) {
      throw new SettingException(message, values);
    }
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
