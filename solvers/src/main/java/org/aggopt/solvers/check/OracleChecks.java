package org.aggopt.solvers.check;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Choices;
import org.aggopt.api.problem.Codec;
import org.aggopt.api.problem.ExactMoves;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.check.Subject.Known;

/** The checks of the agents' answers, each against the other decisions known to be feasible. */
final class OracleChecks<D> {
  private static final int MOST_CHOICES = 256;
  private static final int MOVES_PER_AGENT = 24;

  private final Probe<D> probe;
  private final Problem<D> problem;
  private final Survey<D> survey;
  private final SplittableRandom random;

  OracleChecks(Probe<D> probe, Survey<D> survey, SplittableRandom random) {
    this.probe = probe;
    this.problem = probe.problem();
    this.survey = survey;
    this.random = random;
  }

  String choices() {
    Choices<D> choices = problem.choices().orElseThrow(() -> Verdict.skipped("none are listed"));
    for (Subject<D> subject : survey.subjects()) {
      int agent = subject.agent();
      List<D> list = Calls.guarded("choices of agent " + agent, () -> choices.of(agent));
      probe.calls().ask("choices", agent, () -> choices.of(agent).toArray());
      for (Known<D> known : subject.known()) {
        if (list.stream().noneMatch(choice -> Objects.deepEquals(choice, known.decision()))) {
          throw Verdict.failed(
              "the choices of agent " + agent + " lack " + known + ", which the oracle gave");
        }
      }
      for (int k = 0; k < Math.min(list.size(), MOST_CHOICES); k++) {
        subject.meet(list.get(list.size() <= MOST_CHOICES ? k : random.nextInt(list.size())));
      }
    }
    return "the lists of " + survey.subjects().size() + " agents hold every decision seen";
  }

  String exactMoves() {
    ExactMoves<D> moves = problem.exactMoves().orElseThrow(() -> Verdict.skipped("none are given"));
    boolean exact = problem.oracle().exactness() == Exactness.EXACT;
    int count = Math.min(MOVES_PER_AGENT, survey.prices().size());
    for (Subject<D> subject : survey.subjects()) {
      List<Runnable> challenges = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        Known<D> current = subject.known().get(random.nextInt(subject.known().size()));
        double[] price = survey.prices().get(random.nextInt(survey.prices().size()));
        double[] stiffness = stiffness(subject, price, k);
        D moved = probe.move(moves, subject.agent(), current.decision(), price, stiffness);
        Known<D> met = subject.meet(moved);
        challenges.add(() -> challengeMove(subject, current, met, price, stiffness));
      }
      if (exact) {
        challenges.forEach(Runnable::run);
      }
    }
    return count * survey.subjects().size()
        + (exact ? " moves were unbeaten" : " moves were well formed; none need be exact");
  }

  private void challengeMove(
      Subject<D> subject, Known<D> from, Known<D> to, double[] price, double[] stiffness) {
    double[] anchor = from.effect().contribution();
    Effect moved = to.effect();
    double strain = moved.strain(anchor, stiffness);
    double value = moved.valueAt(price) + strain;
    double noise = moved.noiseAt(price) + Effect.ROUNDING * strain;
    for (Known<D> rival : subject.known()) {
      double rivalValue = rival.effect().valueAt(price) + rival.effect().strain(anchor, stiffness);
      if (rivalValue < value - noise - rival.effect().noiseAt(price)) {
        throw Verdict.failed(
            "agent %d moved from %s to %s, of value %s, but %s has %s; minimise the price's"
                + " term, the private cost and the quadratic term together",
            subject.agent(), from, to, value, rival, rivalValue);
      }
    }
  }

  /** Makes the quadratic term about as heavy as the others: evenly, or unevenly with zeros. */
  private double[] stiffness(Subject<D> subject, double[] price, int turn) {
    double terms = 0;
    double squares = 0;
    for (Known<D> known : subject.known()) {
      double[] contribution = known.effect().contribution();
      terms += Math.abs(known.effect().valueAt(price));
      squares += Kernels.dot(contribution, contribution);
    }
    double scale =
        (terms > 0 && squares > 0 ? terms / squares : 1) * Math.pow(10, random.nextDouble(-1, 1));
    double[] stiffness = new double[price.length];
    Arrays.setAll(stiffness, j -> turn % 2 == 0 ? scale : scale * random.nextInt(4));
    return stiffness;
  }

  String bestResponse() {
    Exactness exactness = problem.oracle().exactness();
    if (exactness == Exactness.HEURISTIC) {
      throw Verdict.skipped("the oracle is a heuristic, so bounds are estimates");
    }
    long comparisons = 0;
    for (Subject<D> subject : survey.subjects()) {
      for (int k = 0; k < survey.prices().size(); k++) {
        challengeResponse(subject, subject.response(k), survey.prices().get(k), exactness);
        comparisons += subject.known().size();
      }
    }
    return "no decision did better, in " + comparisons + " comparisons";
  }

  private void challengeResponse(
      Subject<D> subject, Known<D> answer, double[] price, Exactness exactness) {
    boolean exact = exactness == Exactness.EXACT;
    double claim =
        exact ? answer.effect().valueAt(price) : probe.responseBound(subject.agent(), price);
    for (Known<D> rival : subject.known()) {
      double value = rival.effect().valueAt(price);
      if (value < claim - answer.effect().noiseAt(price) - rival.effect().noiseAt(price)) {
        throw Verdict.failed(
            "agent %d %s %s, but %s has %s at that price; every bound is in doubt until this"
                + " is fixed or the oracle is declared HEURISTIC",
            subject.agent(),
            exact ? "answered " + answer + ", of value" : "gave the responseBound",
            claim,
            rival,
            value);
      }
    }
  }

  String symmetry() {
    if (!problem.isSymmetric()) {
      throw Verdict.skipped("the agents are not declared alike");
    }
    Subject<D> first = survey.subjects().get(0);
    for (Subject<D> other : survey.subjects()) {
      boolean alike =
          IntStream.range(0, survey.prices().size())
                  .allMatch(k -> first.response(k).effect().equals(other.response(k).effect()))
              && first.known().stream()
                  .allMatch(
                      known ->
                          probe.effect(other.agent(), known.decision()).equals(known.effect()));
      if (!alike) {
        throw Verdict.failed(
            "agents 0 and " + other.agent() + " differ; do not declare the problem symmetric");
      }
    }
    return survey.subjects().size() + " agents answered and contributed alike";
  }

  String codec() {
    Codec<D> codec = problem.codec().orElseThrow(() -> Verdict.skipped("none is given"));
    int count = 0;
    for (Subject<D> subject : survey.subjects()) {
      int agent = subject.agent();
      for (Known<D> known : subject.known()) {
        D read = probe.calls().ask("the codec", agent, () -> roundTrip(codec, agent, known));
        if (!Objects.deepEquals(read, known.decision())
            || !probe.effect(agent, read).equals(known.effect())) {
          throw Verdict.failed(
              "agent %d wrote %s and read %s, which is not equal to it",
              agent, known, new Known<>(read, known.effect()));
        }
        count++;
      }
    }
    return count + " decisions came back from their bytes";
  }

  private D roundTrip(Codec<D> codec, int agent, Known<D> known) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      codec.write(agent, known.decision(), new DataOutputStream(bytes));
      ByteArrayInputStream written = new ByteArrayInputStream(bytes.toByteArray());
      D read = codec.read(agent, new DataInputStream(written));
      if (written.available() > 0) {
        throw Verdict.failed(
            "the codec of agent " + agent + " left " + written.available() + " bytes unread");
      }
      return read;
    } catch (IOException thrown) {
      throw Verdict.failed("the codec of agent " + agent + " threw " + thrown + " on " + known);
    }
  }

  String batches() {
    if (probe.problem().batch() == 1) {
      throw Verdict.skipped("none are asked for");
    }
    List<Subject<D>> asked = survey.subjects().stream().limit(probe.problem().batch()).toList();
    int[] agents = asked.stream().mapToInt(Subject::agent).toArray();
    for (int k = 0; k < survey.prices().size(); k++) {
      double[] price = survey.prices().get(k).clone();
      List<D> responses =
          Calls.guarded(
              "bestResponses", () -> probe.problem().oracle().bestResponses(agents.clone(), price));
      int index = k;
      if (!Arrays.deepEquals(
          responses.toArray(),
          asked.stream().map(one -> one.response(index).decision()).toArray())) {
        throw Verdict.failed(
            "bestResponses did not give what bestResponse gives for each agent, in their order");
      }
    }
    return agents.length + " agents answered together as each did alone";
  }
}
