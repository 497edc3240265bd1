package org.aggopt.miqp.internal.choice;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;
import org.aggopt.api.search.Shortlist;
import org.aggopt.miqp.internal.search.Budget;
import org.aggopt.miqp.internal.search.Rounds;

/**
 * Improves a choice in rounds, each of which draws a core of promising lines and searches it. It
 * works on F = ‖Σ g − N · target‖² + N Σ l, which is N² times the objective.
 */
final class ChoiceRefiner implements Refiner<Integer> {
  /** The lines of a core, besides those that their agents hold. */
  private static final int CORE = 96;

  private final Menus menus;
  private final double[] total;
  private final double[] ones;

  ChoiceRefiner(Menus menus, double[] target) {
    this.menus = menus;
    ones = menus.unitWeights();
    total = Arrays.stream(target).map(mean -> mean * menus.agents()).toArray();
  }

  @Override
  public List<Integer> refine(List<Integer> decisions, double[] price, Search search) {
    int agents = menus.agents();
    int[] picked = IntStream.range(0, agents).map(i -> menus.line(i, decisions.get(i))).toArray();
    Budget budget = new Budget(search);
    SplittableRandom random = new SplittableRandom(search.seed());
    Rounds rounds =
        new Rounds(search, budget, floor(), agents, menus.lines().count() - agents, total);
    double[] residual = residual(picked);
    while (rounds.goOnFrom(value(picked, residual))) {
      double[] gradient = Arrays.stream(residual).map(r -> 2 * r / agents).toArray();
      int[] lines = core(picked, gradient, random);
      double dots = 3.0 * menus.lines().count() + lines.length * lines.length / 2.0;
      double length = (double) menus.contributions().entries() / menus.lines().count();
      budget.spend(dots * (length + 5.0 * Budget.SCALAR));
      MenuCore core =
          new MenuCore(menus, lines, picked, gradient, search.workers(), budget, random);
      rounds.fund(lines.length, 1);
      core.search(rounds.tolerance());
      core.writeTo(picked);
      residual = residual(picked);
    }
    return IntStream.range(0, agents).mapToObj(i -> picked[i] - menus.line(i, 0)).toList();
  }

  /**
   * Takes the lines that raise F least, with those that their agents hold, in rising order. A
   * random share of each switch's curvature is forgiven, since other switches may cancel it.
   */
  private int[] core(int[] picked, double[] gradient, SplittableRandom random) {
    Shortlist<Integer> shortlist = new Shortlist<>(CORE);
    for (int agent = 0; agent < picked.length; agent++) {
      double held = menus.valueAt(picked[agent], gradient);
      for (int option = 0; option < menus.options(agent); option++) {
        int line = menus.line(agent, option);
        if (line != picked[agent]) {
          double slope = picked.length * (menus.valueAt(line, gradient) - held);
          double curvature = menus.squaredDistance(line, picked[agent], ones);
          shortlist.offer(line, slope + random.nextDouble() * curvature);
        }
      }
    }
    return shortlist.items().stream()
        .flatMapToInt(line -> IntStream.of(line, picked[menus.lines().agentOf(line)]))
        .distinct()
        .sorted()
        .toArray();
  }

  private double[] residual(int[] picked) {
    double[] residual = Arrays.stream(total).map(wanted -> -wanted).toArray();
    for (int line : picked) {
      menus.contributions().addColumn(line, 1, residual);
    }
    return residual;
  }

  private double value(int[] picked, double[] residual) {
    double costs = Arrays.stream(picked).mapToDouble(menus::cost).sum();
    return Kernels.dot(residual, residual) + picked.length * costs;
  }

  /** {@return F with no residual and the least costs} */
  private double floor() {
    double sum = 0;
    for (int agent = 0; agent < menus.agents(); agent++) {
      double least = Double.POSITIVE_INFINITY;
      for (int option = 0; option < menus.options(agent); option++) {
        least = Math.min(least, menus.cost(menus.line(agent, option)));
      }
      sum += least;
    }
    return menus.agents() * sum;
  }
}
