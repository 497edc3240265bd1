package org.aggopt.solvers.check;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.solvers.check.Subject.Known;
import org.aggopt.solvers.internal.highs.Programme;

/**
 * Holds each sampled agent's linear model against its decisions, in both directions. The decisions
 * that it reads from the model's optima are met too, so that later checks hold them against the
 * oracle.
 */
final class LinearSetsCheck<D> {
  /** By this share of its terms, a point may miss a row or a contribution. */
  private static final double TOLERANCE = 1e-7;

  /** HiGHS solves so many models at most, each of so many variables, with so many nodes. */
  private static final int MOST_SOLVES = 24;

  private static final int MOST_VARIABLES = 2000;
  private static final int NODES = 50;

  private final Probe<D> probe;
  private final Survey<D> survey;
  private int solves;

  LinearSetsCheck(Probe<D> probe, Survey<D> survey) {
    this.probe = probe;
    this.survey = survey;
  }

  String run() {
    LinearSets<D> sets =
        probe.problem().linearSets().orElseThrow(() -> Verdict.skipped("none are given"));
    int decisions = 0;
    for (Subject<D> subject : survey.subjects()) {
      StatedSet model = new StatedSet(subject.agent(), probe.problem().dimension());
      Optional<LinearSets.Points<D>> points =
          Calls.guarded(
              "state of agent " + subject.agent(), () -> sets.state(subject.agent(), model));
      if (points.isPresent()) {
        List<Known<D>> known = subject.known();
        List<double[]> held =
            known.stream().map(one -> write(subject, model, points.get(), one)).toList();
        read(subject, points.get(), Region.between(held.get(0), held.get(held.size() - 1), 0.4));
        solve(subject, model, points.get());
        decisions += known.size();
      }
    }
    return decisions + " decisions were points of their models, and came back from them";
  }

  /** Returns the decision's point. */
  private double[] write(
      Subject<D> subject, StatedSet model, LinearSets.Points<D> points, Known<D> known) {
    int agent = subject.agent();
    double[] point = probe.calls().ask("point", agent, () -> points.point(known.decision()));
    model
        .fault(point, TOLERANCE)
        .or(() -> difference(model.effect(point), known.effect()))
        .ifPresent(
            fault -> {
              throw Verdict.failed(
                  "agent %d's point for %s %s; a model must hold every feasible decision",
                  agent, known, fault);
            });
    difference(read(subject, points, point).effect(), known.effect())
        .ifPresent(
            fault -> {
              throw Verdict.failed(
                  "the decision that agent %d reads from the point for %s %s", agent, known, fault);
            });
    return point;
  }

  private Known<D> read(Subject<D> subject, LinearSets.Points<D> points, double[] point) {
    return subject.meet(
        probe.calls().ask("decision", subject.agent(), () -> points.decision(point.clone())));
  }

  /** How an effect falls short of having another's contribution at no more than its cost. */
  private static Optional<String> difference(Effect found, Effect wanted) {
    double[] error = found.contribution();
    Kernels.addScaled(-1, wanted.contribution(), error);
    double noise = TOLERANCE * (1e-3 + found.size() + wanted.size());
    for (int j = 0; j < error.length; j++) {
      if (!(Math.abs(error[j]) <= noise)) {
        return Optional.of("has a contribution that is off by " + error[j] + " in coordinate " + j);
      }
    }
    double dearer = found.privateCost() - wanted.privateCost();
    return dearer <= TOLERANCE * (1e-3 + Math.abs(wanted.privateCost()))
        ? Optional.empty()
        : Optional.of("costs " + dearer + " more");
  }

  private void solve(Subject<D> subject, StatedSet model, LinearSets.Points<D> points) {
    List<double[]> prices = survey.prices();
    for (int k = 0; k <= MOST_SOLVES / survey.subjects().size() / 2; k++) {
      if (solves < MOST_SOLVES
          && model.size() <= MOST_VARIABLES
          && Programme.whyUnavailable().isEmpty()) {
        double[] point =
            model.cheapest(prices.get(prices.size() - 1 - solves++ % prices.size()), NODES);
        if (point.length > 0) {
          write(subject, model, points, read(subject, points, point));
        }
      }
    }
  }
}
