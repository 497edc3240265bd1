package org.aggopt.solvers.internal.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.rows.Space;
import org.jspecify.annotations.Nullable;

/**
 * Goes from a vertex to whole decisions. It keeps split agents to their likeliest classes, those
 * that move the rows most first, and solves again with new columns. Steps take more agents at once
 * for as long as they cost little. It rests on estimates, and proves nothing. For one use.
 */
final class Dive<D> {
  /**
   * A step is cheap if it costs this share of an agent's cost, and the next of the dive's so far.
   */
  private static final double CHEAP = 0.01;

  private static final double CHEAP_SHARE = 0.03;

  /** Estimates need to be right to this share of what is cheap. */
  private static final double TOLERANCE = 0.2;

  /** A step takes at least one in so many of the split agents. */
  private static final int STEPS_PER_SWEEP = 16;

  /**
   * A fraction may pass from agent to agent without end. After twice so many steps, the cheapest of
   * them takes it; after thrice, all others are fixed.
   */
  private static final int PATIENCE = 12;

  /** Once the work is done, the rest are fixed in at most so many steps. */
  private static final int LAST_STEPS = 12;

  /** Fractions are taken to be passing on if so few agents are split, and so many may end that. */
  private static final int FEW_SPLIT = 4;

  private static final int MOST_TAKERS = 4;

  /** Of the agents that a fraction has passed, the one that would take it whole at least cost. */
  private record Taker<D>(int agent, D decision, double estimate) {}

  private final Master<D> master;
  private final Core<D> core;
  private final Space<D> space;
  private final double end;

  /** Fractions pass on only until this work, since a dive that runs out ends far from the best. */
  private final double lastPassing;

  private final boolean asks;
  private final double root;
  private double estimate;
  private int batch = 1;
  private final List<Integer> passed = new ArrayList<>();
  private int takers;
  private @Nullable Taker<D> taker;

  /** Takes a master that is solved, and whether agents are asked for new decisions on the way. */
  Dive(Master<D> master, double mostWork, boolean asks) {
    this.master = master;
    this.asks = asks;
    core = master.core;
    space = core.space;
    lastPassing = master.work() + mostWork / 2;
    end = master.work() + (asks ? 2 : 1) * mostWork;
    root = core.cost();
    estimate = root;
  }

  /** Leaves the master with no split agent, unless HiGHS fails or fractions keep passing on. */
  void run() {
    int late = 0;
    int stalled = 0;

    boolean passes = asks && space.needsFollowers();
    double leastSpread = Double.POSITIVE_INFINITY;
    for (var split = split();
        !split.isEmpty() && late < LAST_STEPS && Double.isFinite(estimate);
        split = split()) {
      double spread = split.values().stream().mapToDouble(Double::doubleValue).sum();
      stalled = spread < 0.9 * leastSpread ? 0 : stalled + 1;
      leastSpread = stalled == 0 ? spread : leastSpread;
      taker = stalled == 0 ? null : taker;
      List<Integer> order = List.copyOf(split.keySet());
      boolean isPassing =
          passes && stalled > 1 && order.size() <= FEW_SPLIT && master.work() < lastPassing;
      if (taker != null && (stalled >= 2 * PATIENCE || master.work() >= lastPassing)) {
        take(taker);
        leastSpread = Double.POSITIVE_INFINITY;
        continue;
      } else if (stalled == 3 * PATIENCE
          || (passes && !isPassing && stalled == PATIENCE && order.size() <= FEW_SPLIT)) {
        lockAllBut(split.keySet());
      } else if (isPassing && stalled < 2 * PATIENCE && takers < MOST_TAKERS) {
        pass(order.get(0));
        continue;
      }
      if (master.work() < end && stalled < 10 * PATIENCE) {
        step(order);
      } else {
        order
            .subList(0, Math.min(order.size(), (++late * order.size() + 3) / 4))
            .forEach(agent -> master.keepTo(agent, classes(agent).get(0)));
        estimate = solve(Double.POSITIVE_INFINITY);
      }
    }
    if (asks && Double.isFinite(estimate) && core.isStretched()) {
      master.solveAtHand();
    }
  }

  /** The members whose part of the point is no feasible decision, the furthest from one first. */
  private Map<Integer, Double> split() {
    Map<Integer, Double> split = new LinkedHashMap<>();
    core.members().entrySet().stream()
        .map(member -> Map.entry(member.getKey(), member.getValue().doubt(core.point())))
        .filter(member -> member.getValue() > 0)
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .forEach(member -> split.put(member.getKey(), member.getValue()));
    return split;
  }

  /** Keeps an agent to its likeliest class, and notes what it would cost to take the other. */
  private void pass(int agent) {
    passed.add(agent);
    List<D> classes = classes(agent);
    if (classes.size() > 1) {
      double needed = taker == null ? Double.POSITIVE_INFINITY : taker.estimate;
      master.keepTo(agent, classes.get(1));
      double reached = solve(needed);
      taker = reached < needed ? new Taker<>(agent, classes.get(1), reached) : taker;
    }
    master.keepTo(agent, classes.get(0));
    estimate = solve(Double.POSITIVE_INFINITY);
    if (taker != null && estimate >= taker.estimate) {
      take(taker);
    }
  }

  /**
   * The agents that the fraction passed after the taker are free again, as they were at its turn.
   */
  private void take(Taker<D> chosen) {
    passed.subList(passed.lastIndexOf(chosen.agent) + 1, passed.size()).forEach(master::release);
    passed.clear();
    master.keepTo(chosen.agent, chosen.decision);
    estimate = solve(Double.POSITIVE_INFINITY);
    taker = null;
    takers++;
  }

  private void lockAllBut(Set<Integer> free) {
    List<D> decisions = core.decisions();
    for (int agent = 0; agent < space.size; agent++) {
      if (!free.contains(agent) && !master.isRestricted(agent)) {
        master.keepTo(agent, decisions.get(agent));
      }
    }
  }

  private void step(List<Integer> order) {
    int least = order.size() / (asks ? STEPS_PER_SWEEP : 4);
    List<Integer> chosen = order.subList(0, Math.min(order.size(), Math.max(batch, least)));
    List<List<D>> classes = chosen.stream().map(this::classes).toList();
    double cheap = cheap();
    if (chosen.size() > 1) {
      for (int k = 0; k < chosen.size(); k++) {
        master.keepTo(chosen.get(k), classes.get(k).get(0));
      }
      double most =
          asks && chosen.size() > least
              ? estimate + cheap * chosen.size()
              : Double.POSITIVE_INFINITY;
      double reached = solve(most);
      if (reached < most || Double.isInfinite(most)) {
        estimate = reached;
        batch = asks ? 2 * chosen.size() : 1;
        return;
      }
      chosen.forEach(master::release);
    }
    double before = estimate;
    stepOnOne(chosen.get(0), classes.get(0));
    batch = estimate - before <= cheap ? 2 : 1;
  }

  /** Takes an agent's likeliest class, or the next if the first breaks a limit or is far dearer. */
  private void stepOnOne(int agent, List<D> classes) {
    master.keepTo(agent, classes.get(0));
    double reached = solve(Double.POSITIVE_INFINITY);
    double rise = reached - estimate;
    if (classes.size() > 1 && (core.isStretched() || rise > cheap())) {
      double needed = core.isStretched() ? reached : estimate + rise / 2;
      master.keepTo(agent, classes.get(1));
      reached = solve(needed);
      if (reached >= needed) {
        master.keepTo(agent, classes.get(0));
        reached = solve(Double.POSITIVE_INFINITY);
      }
    }
    estimate = reached;
  }

  /** A decision of each class that the agent is split between, the likeliest first. */
  private List<D> classes(int agent) {
    MixtureBuilder<D> classes = space.agents.mixed(agent, core.mixture(agent));
    return IntStream.range(0, classes.size())
        .boxed()
        .sorted(Comparator.comparingDouble(index -> -classes.weight(index)))
        .map(classes::decision)
        .toList();
  }

  private double cheap() {
    double usual = CHEAP * space.typicalCost;
    return usual + CHEAP_SHARE * Math.max(0, Math.min(estimate - root, 200 * usual));
  }

  private double solve(double cutoff) {
    return master.estimate(cutoff, TOLERANCE * cheap(), asks ? end : 0);
  }
}
