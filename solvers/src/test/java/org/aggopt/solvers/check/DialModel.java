package org.aggopt.solvers.check;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.solvers.check.Faults.Fault;

/** A dial as a linear model, whose one whole variable is the setting; spoilt in the way named. */
record DialModel(Dials dials, String fault) implements LinearSets<Integer> {
  static List<Fault> faults() {
    return List.of(
        spoilt("narrow", "which it cannot take"),
        spoilt("row", "gives row 0 the value"),
        spoilt("exclusive", "both of the exclusive variables"),
        spoilt("contribution", "has a contribution that is off"),
        spoilt("dear", "more; a model must hold every feasible decision"),
        spoilt("reading", "reads from the point"),
        spoilt("stranger", "a variable that it has not added"),
        new Fault(
            "batches",
            "in their order",
            new Dials() {
                  @Override
                  public List<Integer> bestResponses(int[] agents, double[] price) {
                    return Collections.nCopies(agents.length, bestResponse(agents[0], price));
                  }
                }
                ::builder));
  }

  private static Fault spoilt(String fault, String words) {
    Dials dials = new Dials();
    return new Fault(
        "linear-sets", words, () -> dials.builder().linearSets(new DialModel(dials, fault)));
  }

  @Override
  public Optional<Points<Integer>> state(int agent, LinearSet set) {
    int setting = set.whole(0, fault.equals("narrow") ? 3 : 4, fault.equals("dear") ? 0.31 : 0.3);
    int rest = set.continuous(0, 4, 0);
    set.row(
        4,
        4,
        new int[] {setting, fault.equals("stranger") ? 2 : rest},
        new double[] {1, fault.equals("row") ? 2 : 1});
    if (fault.equals("exclusive")) {
      set.exclusive(setting, rest);
    }
    for (int j = fault.equals("contribution") ? 1 : 0; j < 3; j++) {
      set.perUnit(setting).add(j, dials.weight(agent, j));
    }
    return Optional.of(
        new Points<>() {
          @Override
          public Integer decision(double[] point) {
            return (int) Math.round(point[fault.equals("reading") ? rest : setting]);
          }

          @Override
          public double[] point(Integer decision) {
            return new double[] {decision, 4 - decision};
          }
        });
  }
}
