package org.aggopt.solvers.internal.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Branching;
import org.aggopt.api.problem.Splits;
import org.aggopt.solvers.internal.core.Master;
import org.aggopt.solvers.internal.core.Restriction;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.engine.Valuation;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.objective.PairwiseStep;
import org.aggopt.solvers.internal.objective.PricedPoint;
import org.aggopt.solvers.internal.protocol.Respond;

/**
 * The relaxed problem with each agent kept to a part of its decisions. Its bound is the usual
 * certificate. A curved cost is minimised by pairwise Frank-Wolfe steps, with the limits penalised
 * as the run left them; the limits are then priced exactly by the {@link Master}.
 */
final class NodeRelaxation<D> {
  /** The descent ends once its own gap is this share of the way to the cutoff. */
  private static final double ENOUGH = 0.2;

  /** The passes while some agent can be split, and else. */
  private static final int FEW_PASSES = 25;

  private static final int MOST_PASSES = 400;
  private static final int SWEEPS_PER_PASS = 4;

  /** A relative gap that is as good as none. */
  private static final double SOLVED = 1e-11;

  private final Core<D> core;
  private final Agents<D> agents;
  private final List<Splits.Part<D>> parts;
  private final Branching.Visit<D> visit;
  private final List<MixtureBuilder<D>> mixtures = new ArrayList<>();
  private double bound = Double.NEGATIVE_INFINITY;
  private double[] price;

  /** Starts from those decisions of an earlier solution that the parts hold. */
  NodeRelaxation(
      Core<D> core,
      List<Splits.Part<D>> parts,
      List<MixtureBuilder<D>> earlier,
      double[] price,
      Branching.Visit<D> visit) {
    this.core = core;
    this.parts = parts;
    this.price = price;
    this.visit = visit;
    agents = core.agents();
    for (int agent = 0; agent < parts.size(); agent++) {
      MixtureBuilder<D> mixture = earlier.get(agent);
      double[] weights = new double[mixture.size()];
      double total = 0;
      for (int index = 0; index < weights.length; index++) {
        weights[index] =
            parts.get(agent).contains(mixture.decision(index)) ? mixture.weight(index) : 0;
        total += weights[index];
      }
      double sum = total;
      mixtures.add(
          sum > 0
              ? MixtureBuilder.of(mixture.decisions(), index -> weights[index] / sum)
              : new MixtureBuilder<>(respond(agent, price)));
    }
  }

  /** Solves until the bound passes the cutoff, or is good enough to branch on. */
  void solve() {
    Objective objective = core.objective();
    int rows = objective.limits().coordinates().length;
    boolean priced = rows > 0 && Programme.whyUnavailable().isEmpty();
    Sum point = agents.mean(mixtures::get);
    boolean curved = !objective.isLinear(point.aggregate());
    if (curved || !priced) {
      descend(new PricedPoint(objective, point, 1.0 / parts.size()));
    }
    if (priced && bound < core.cutoff(visit) && !visit.shouldStop()) {
      try (Master<D> master =
          Master.of(core.operator(), agents, visit.workers(), mixtures::get, price)) {
        priceLimits(master, curved);
      }
    }
  }

  private void descend(PricedPoint position) {
    PairwiseStep<D> pairwise = new PairwiseStep<>(agents, position);
    for (int pass = 0; pass < MOST_PASSES && !visit.shouldStop(); pass++) {
      double gap = certify(position.point());
      double value = bound + gap;
      boolean enough =
          pass >= FEW_PASSES || (pass > 0 && gap <= ENOUGH * (core.cutoff(visit) - value));
      if (bound >= core.cutoff(visit)
          || gap <= SOLVED * Math.abs(value)
          || (enough && canSplit())) {
        break;
      }

      for (int sweep = 0; sweep < SWEEPS_PER_PASS; sweep++) {
        for (int agent = 0; agent < parts.size(); agent++) {
          if (mixtures.get(agent).size() > 1) {
            visit.spend(mixtures.get(agent).size() * Budget.perCall(agents.problem()) / 4);
            pairwise.take(agent, mixtures.get(agent), Double.NEGATIVE_INFINITY);
          }
        }
      }
      mixtures.forEach(MixtureBuilder::prune);
    }
    mixtures.forEach(MixtureBuilder::prune);
  }

  /** Has all agents answer the price at a point, and returns how far they are below it. */
  private double certify(Sum point) {
    visit.spend(core.pass());
    Objective objective = core.objective();
    double[] y = point.aggregate();
    double[] gradient = objective.gradient(y);
    double[] asked = objective.limits().addMultipliers(y, gradient.clone());
    Respond.Tally tally = new Respond.Tally(asked);
    for (int agent = 0; agent < parts.size(); agent++) {
      agents.poll(agent);
      D response = respond(agent, asked);
      tally.add(agents, agent, response);
      mixtures.get(agent).include(response);
    }
    Respond.Answer answer = Respond.Answer.mean(List.of(tally.answer(1, new Sum(0))), parts.size());
    double found = core.operator().certificate().boundOf(objective, y, gradient, asked, answer);
    if (found > bound) {
      bound = found;
      price = asked;
    }
    double gap = point.valueAt(asked) - answer.value() - (bound - found);
    return gap <= core.operator().certificate().margin(answer.magnitude()) / 16 ? 0 : gap;
  }

  private void priceLimits(Master<D> master, boolean curved) {
    for (int agent = 0; agent < parts.size(); agent++) {
      master.restrict(agent, Restriction.of(parts.get(agent)));
    }
    double cutoff = core.cutoff(visit);
    double tolerance = Double.isFinite(cutoff) ? SOLVED * Math.abs(cutoff) : 0;
    double ceiling = Double.isFinite(cutoff) ? Double.POSITIVE_INFINITY : ceiling();
    master.solve(MOST_PASSES * (core.pass() + 1e6), tolerance, Math.min(cutoff, ceiling));
    visit.spend(master.work() + core.pass());
    if (master.bound() > bound) {
      bound = master.bound() >= ceiling ? Double.POSITIVE_INFINITY : master.bound();
      price = master.price();
    }
    if (!curved) {
      mixtures.clear();
      IntStream.range(0, parts.size()).mapToObj(master::mixture).forEach(mixtures::add);
    } else if (!canSplit()) {
      // The descent has ended on whole decisions, so what is left to try lies towards the vertex.
      for (int agent = 0; agent < parts.size(); agent++) {
        MixtureBuilder<D> vertex = master.mixture(agent);
        for (int index = 0; index < vertex.size(); index++) {
          mixtures.get(agent).blend(vertex.decision(index), 0.25 * vertex.weight(index));
        }
      }
    }
  }

  /**
   * A value above all that the master's linear cost can be, so that a bound which reaches it proves
   * the limits impossible; +∞ unless the parts are lists.
   */
  private double ceiling() {
    double[] y = agents.mean(mixtures::get).aggregate();
    double[] gradient = core.objective().gradient(y);
    Valuation valuation = Valuation.withMagnitude(gradient);
    double dearest = 0;
    for (int agent = 0; agent < parts.size(); agent++) {
      if (!(parts.get(agent) instanceof Listed<D> menu)) {
        return Double.POSITIVE_INFINITY;
      }
      int asked = agent;
      dearest +=
          menu.options().stream()
              .mapToDouble(option -> agents.value(asked, option, valuation))
              .max()
              .orElseThrow();
    }
    double constant = core.objective().social(y) - Kernels.dot(gradient, y);
    double size = Math.abs(constant) + valuation.magnitude() / parts.size();
    // Far beyond rounding, and beyond what the tolerance of the limits could explain.
    return constant + dearest / parts.size() + (size > 0 ? size / 8 : 1);
  }

  private D respond(int agent, double[] asked) {
    return Restriction.of(parts.get(agent)).bestResponse(asked);
  }

  private boolean canSplit() {
    return IntStream.range(0, parts.size()).anyMatch(this::isSplit);
  }

  /** Whether an agent's distribution is no feasible decision, even after mixing. */
  boolean isSplit(int agent) {
    MixtureBuilder<D> mixture = mixtures.get(agent);
    return mixture.size() > 1
        && mixture.weight(mixture.heaviest()) < 1
        && !agents.canMix(agent, MixtureBuilder.of(mixture.decisions(), mixture::weight));
  }

  /** Each agent's likeliest decision, after mixing those that mix. */
  List<D> rounded() {
    List<D> decisions = new ArrayList<>();
    for (MixtureBuilder<D> mixture : mixtures) {
      MixtureBuilder<D> mixed = agents.mixed(decisions.size(), mixture);
      decisions.add(mixed.decision(mixed.heaviest()));
    }
    return decisions;
  }

  /** +∞ if no solution within the parts meets the limits. */
  double bound() {
    return bound;
  }

  /** The price of that bound; not to be changed. */
  double[] price() {
    return price;
  }

  /** Not to be changed. */
  List<MixtureBuilder<D>> mixtures() {
    return mixtures;
  }
}
