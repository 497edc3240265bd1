package org.aggopt.solvers.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Divisible;
import org.aggopt.api.problem.Exactness;
import org.aggopt.solvers.check.Subject.Known;

/** Mixes the decisions that the survey met, and measures what comes out. */
final class DivisibleCheck<D> {
  private static final int TRIES_PER_AGENT = 8;
  private static final int LARGEST_MIXTURE = 4;

  private final Probe<D> probe;
  private final Survey<D> survey;
  private final SplittableRandom random;

  DivisibleCheck(Probe<D> probe, Survey<D> survey, SplittableRandom random) {
    this.probe = probe;
    this.survey = survey;
    this.random = random;
  }

  String run() {
    Divisible<D> divisible =
        probe
            .problem()
            .divisible()
            .orElseThrow(() -> Verdict.skipped("no decisions are said to mix"));
    int mixtures = 0;
    for (Subject<D> subject : survey.subjects()) {
      for (int attempt = 0; attempt < TRIES_PER_AGENT; attempt++) {
        Known<D> first = any(subject.known());
        respondLike(divisible, subject, first);
        List<Known<D>> group = classOf(divisible, subject, first);
        if (group.size() > 1) {
          mix(divisible, subject, group);
          mixtures++;
        }
      }
    }
    return mixtures + " mixtures had the mean contribution, at no more than the mean cost";
  }

  private void respondLike(Divisible<D> divisible, Subject<D> subject, Known<D> like) {
    int agent = subject.agent();
    double[] price = any(survey.prices());
    Known<D> response =
        subject.meet(probe.bestResponseLike(divisible, agent, like.decision(), price));
    if (!response.effect().equals(like.effect()) && !canMix(divisible, agent, like, response)) {
      throw Verdict.failed(
          "bestResponseLike of agent %d gave %s, which does not mix with %s; keep to its class",
          agent, response, like);
    }
    double noise = like.effect().noiseAt(price) + response.effect().noiseAt(price);
    if (probe.problem().oracle().exactness() == Exactness.EXACT
        && response.effect().valueAt(price) > like.effect().valueAt(price) + noise) {
      throw Verdict.failed(
          "bestResponseLike of agent %d gave %s, which is worse than the %s that it was given",
          agent, response, like);
    }
  }

  /** Some known decisions that mix with the first, and with each other. */
  private List<Known<D>> classOf(Divisible<D> divisible, Subject<D> subject, Known<D> first) {
    List<Known<D>> group = new ArrayList<>(List.of(first));
    List<Known<D>> known = new ArrayList<>(subject.known());
    Collections.rotate(known, random.nextInt(known.size()));
    for (Known<D> other : known) {
      if (group.size() < LARGEST_MIXTURE
          && !other.effect().equals(first.effect())
          && group.stream().allMatch(member -> canMix(divisible, subject.agent(), member, other))) {
        group.add(other);
      }
    }
    return group;
  }

  private boolean canMix(Divisible<D> divisible, int agent, Known<D> one, Known<D> other) {
    boolean mixes =
        Calls.guarded(
            "canMix of agent " + agent,
            () -> divisible.canMix(agent, one.decision(), other.decision()));
    if (mixes != divisible.canMix(agent, other.decision(), one.decision())) {
      throw Verdict.failed(
          "canMix of agent %d depends on the order of %s and %s", agent, one, other);
    } else if (!mixes && divisible.isConvex(agent)) {
      throw Verdict.failed(
          "agent %d is said to be convex, but %s and %s do not mix", agent, one, other);
    }
    return mixes;
  }

  private void mix(Divisible<D> divisible, Subject<D> subject, List<Known<D>> group) {
    int agent = subject.agent();
    double[] shares = random.doubles(group.size(), 0.05, 1).toArray();
    double total = Arrays.stream(shares).sum();
    double[] weights = Arrays.stream(shares).map(share -> share / total).toArray();
    List<D> decisions = group.stream().map(Known::decision).toList();
    Effect mixed =
        subject
            .meet(
                probe
                    .calls()
                    .ask("mix", agent, () -> divisible.mix(agent, decisions, weights.clone())))
            .effect();
    double[] error = mixed.contribution();
    double size = 0;
    double saving = -mixed.privateCost();
    double costs = 0;
    for (int k = 0; k < weights.length; k++) {
      Effect part = group.get(k).effect();
      Kernels.addScaled(-weights[k], part.contribution(), error);
      size += part.size();
      saving += weights[k] * part.privateCost();
      costs += Math.abs(part.privateCost());
    }
    double worst = Arrays.stream(error).map(Math::abs).max().orElseThrow();
    if (worst > Effect.ROUNDING * size) {
      throw Verdict.failed(
          "agent %d's mixture of %s misses the weighted mean of their contributions by %s",
          agent, group, worst);
    } else if (saving < -Effect.ROUNDING * costs) {
      throw Verdict.failed(
          "agent %d's mixture of %s costs %s more than their weighted mean; mix only decisions between which the private cost is convex",
          agent, group, -saving);
    }
  }

  private <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
