package org.aggopt.solvers.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sampled agent, with the distinct decisions of it that the checks have met. */
final class Subject<D> {
  /** A feasible decision, with its effect as first measured. */
  record Known<D>(D decision, Effect effect) {
    private static final int LONGEST_TEXT = 60;

    @Override
    public String toString() {
      String text = Arrays.deepToString(new Object[] {decision});
      text = text.substring(1, text.length() - 1);
      return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }
  }

  private final Probe<D> probe;
  private final int agent;
  private final List<Known<D>> known = new ArrayList<>();
  private final List<Known<D>> responses = new ArrayList<>();

  Subject(Probe<D> probe, int agent) {
    this.probe = probe;
    this.agent = agent;
  }

  int agent() {
    return agent;
  }

  /** {@return all decisions met so far, the start first} */
  List<Known<D>> known() {
    return List.copyOf(known);
  }

  /** {@return the best response to one of the survey's prices} */
  Known<D> response(int price) {
    return responses.get(price);
  }

  Known<D> respond(double[] price) {
    Known<D> response = meet(probe.bestResponse(agent, price));
    responses.add(response);
    return response;
  }

  Known<D> meet(D decision) {
    Known<D> met = new Known<>(decision, probe.effect(agent, decision));
    if (known.stream().noneMatch(other -> other.effect().equals(met.effect()))) {
      known.add(met);
    }
    return met;
  }
}
