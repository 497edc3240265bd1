package org.aggopt.control.internal.site;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.ListedFleet;
import org.aggopt.control.internal.fleet.Schedule;

/**
 * How far a limit that cannot be kept must be raised, by the same amount in every step.
 *
 * @param node the node whose limit it is, or the site
 * @param neededKw no schedule keeps the limit unless it rises by so much
 * @param enoughKw a schedule was found that keeps it once it has risen by so much
 */
public record LeastLimit(int node, double neededKw, double enoughKw) {
  private static final int MOST_NODES = 3;

  /** The weight of a kW against any private costs, which the trial is to ignore. */
  private static final double OVERRIDING = 1e8;

  /**
   * Solves, for each of the first few nodes in a conflict, the problem of the least excess: that of
   * a demand charge on the load above the limit, for the devices and the limits below the node.
   * That is a problem of means, so it says nothing of limits that hold at every instant.
   */
  public static List<LeastLimit> find(
      Fleet fleet, Formulation formulation, Result<Schedule> result, Trials trials) {
    if (formulation.site().network().hasInstantLimits()) {
      return List.of();
    }
    Set<Integer> conflict =
        new HashSet<>(result.conflict().isEmpty() ? result.excess().keySet() : result.conflict());
    return formulation.rows().stream()
        .filter(row -> row.kind() == Row.Kind.SITE_LIMIT || row.kind() == Row.Kind.NODE_LIMIT)
        .filter(row -> conflict.contains(row.limit().coordinate()))
        .map(Row::node)
        .distinct()
        .limit(MOST_NODES)
        .flatMap(node -> solve(fleet, formulation.site(), node, trials).stream())
        .toList();
  }

  private static Optional<LeastLimit> solve(Fleet fleet, Site site, int node, Trials trials) {
    ListedFleet below = new ListedFleet();
    for (int index = 0; index < fleet.size(); index++) {
      if (site.network().isAtOrBelow(fleet.node(index), node)) {
        below.add("", fleet.node(index), fleet.agent(index));
      }
    }
    if (below.size() == 0 || trials.shouldStop()) {
      return Optional.empty();
    }
    double weight = below.sample().stream().anyMatch(Agent::mayHavePrivateCost) ? OVERRIDING : 1;
    Formulation trial = Formulation.of(excessAt(site, node, weight), below, trials.workers());
    Problem<Schedule> problem = ControlOracle.problemOf(below, trial).build();
    Result<Schedule> result =
        trials.solve(
            problem,
            IntStream.range(0, problem.agents()).mapToObj(problem.oracle()::start).toList());
    double costs =
        IntStream.range(0, below.size())
            .mapToDouble(index -> below.agent(index).enclose((step, least, most) -> {}).upper())
            .sum();
    double needed = (result.lowerBound().orElse(0) - costs) / weight;
    if (!result.excess().isEmpty() || !(needed > 0)) {
      return Optional.empty();
    }
    double[] aggregate = result.aggregate();
    double enough =
        IntStream.range(site.pastSteps(), site.steps())
            .mapToDouble(step -> trial.load(step, aggregate[step]))
            .max()
            .orElseThrow();
    return Optional.of(new LeastLimit(node, needed, Math.max(needed, enough)));
  }

  /** A site whose load is the node's above its limit, and whose only cost is the peak of that. */
  private static Site excessAt(Site site, int node, double weight) {
    Network network = site.network();
    List<Network.Node> nodes = new ArrayList<>();
    for (int other = 1; other < network.size(); other++) {
      Network.Node wire = network.node(other);
      boolean holds = other != node && network.isAtOrBelow(other, node);
      nodes.add(
          holds ? wire : new Network.Node(wire.name(), wire.parent(), Double.POSITIVE_INFINITY));
    }
    double[][] base = site.base().clone();
    base[Network.SITE] = new double[site.steps()];
    for (int step = site.pastSteps(); step < site.steps(); step++) {
      double limit =
          node == Network.SITE
              ? site.mostLoad(step) + site.availableSolar(step)
              : network.node(node).limitKw();
      base[Network.SITE][step] = site.base()[node][step] - limit;
    }
    Tariff tariff = Tariff.ofPeak(site.steps(), site.pastSteps(), weight);
    return new Site(
        site.timeline(),
        new Network(nodes),
        base,
        Optional.empty(),
        0,
        Optional.of(tariff),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        site.devices(),
        site.now());
  }
}
