package org.aggopt.solvers.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Valuation;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Menus;
import org.aggopt.solvers.internal.rows.Rows;
import org.aggopt.solvers.internal.rows.Space;

/**
 * Draws the parts of a solution that are searched again: a few agents, or a few hours. The gap is
 * mostly the agents' regret at the bound's prices, so a draw starts from an agent with much regret,
 * and adds others that would move the same rows. Agents that can follow without changing their
 * whole decisions are let in too, so that an equality holds through every move.
 */
final class Neighbourhoods<D> {
  /** The greatest standard deviation of the logarithm of a price, in looking for alternatives. */
  private static final double NOISE = 0.15;

  /** The chance of an agent that moves other rows, beside 1 for one that moves just the same. */
  private static final double UNRELATED = 0.05;

  /** The chance of one that has shown no alternative. */
  private static final double CONTENT = 1e-3;

  /** Of a crowd, about so many are looked at. */
  private static final int MOST_CANDIDATES = 20_000;

  /** The variables of the agents that follow; a larger model follows only where rows are moved. */
  private static final double MOST_FOLLOWING = 12_000;

  private static final int LARGE_MODEL = 2000;

  /** HiGHS seldom gets beyond its root with more whole variables in dispute. */
  private static final int MOST_DISPUTED = 2000;

  /** What an agent's other class would change, and the regret of its own. */
  private record Contender<D>(LinearModel<D> model, Column change, double regret) {}

  private final Space<D> space;
  private final Agents<D> agents;
  private final LocalShards<D> shards;
  private final SplittableRandom random;
  private final double[] prices;
  private final double[] price;
  private final Map<Integer, LinearModel<D>> models = new TreeMap<>();
  private final List<Integer> followers = new ArrayList<>();

  /** The cheapest decisions of the agents that have no model, with their columns. */
  private final List<Menus.Alternative<D>> alternatives = new ArrayList<>();

  private final List<Column> columns = new ArrayList<>();

  Neighbourhoods(Space<D> space, LocalShards<D> shards, SplittableRandom random) {
    this.space = space;
    this.shards = shards;
    this.random = random;
    agents = space.agents;
    prices = space.bestPrices();
    price = space.rows.agentsPrice(prices);
    boolean divisible = agents.problem().divisible().isPresent();
    for (int agent = 0; agent < space.size; agent++) {
      if (agent >= space.size - MOST_CANDIDATES / 4
          || random.nextInt(space.size) < MOST_CANDIDATES) {
        Optional<LinearModel<D>> model = LinearModel.of(space, agent);
        model.ifPresent(it -> models.put(it.agent, it));
        if (model.map(it -> it.wholes < it.size()).orElse(divisible)) {
          followers.add(agent);
        }
      }
    }
    if (agents.problem().linearSets().isEmpty()
        || models.size() < Math.min(space.size, MOST_CANDIDATES / 2)) {
      listAlternatives();
    }
  }

  private void listAlternatives() {
    new Menus<>(space, prices, random)
        .cheapest(
            MOST_CANDIDATES,
            shards,
            agent -> !models.containsKey(agent) && !agents.isConvex(agent),
            other -> true)
        .forEach(
            other -> {
              alternatives.add(other);
              columns.add(space.options.of(other.agent(), other.decision()).column());
            });
  }

  private MixtureBuilder<D> relaxed(int agent) {
    return shards.holding(agent).mixture(agent);
  }

  /** Frees about so many whole variables of a solution, which has these loads. */
  Subproblem<D> draw(List<D> held, double[] loads, double size) {
    Subproblem<D> drawn = new Subproblem<>(space);
    BitSet moved = new BitSet();
    List<Contender<D>> contenders = contenders(held);
    double share = contenders.isEmpty() || alternatives.isEmpty() ? size : size / 2;
    if (!contenders.isEmpty()) {
      freeModels(contenders, loads, share, drawn, moved);
    }
    if (!alternatives.isEmpty()) {
      freeAlternatives(held, loads, share, drawn, moved);
    }
    letFollow(held, drawn, moved);
    if (contenders.isEmpty() && share >= alternatives.size()) {
      drawn.markWhole();
    }
    return drawn;
  }

  /**
   * Frees the whole variables on which a solution, the relaxed one and the answers to some nearby
   * prices do not all agree, after the RINS of Danna, Rothberg and Le Pape.
   *
   * @return empty if there are none, or too many
   */
  Optional<Subproblem<D>> disputed(List<D> held, int nearbyPrices) {
    Subproblem<D> drawn = new Subproblem<>(space);
    List<double[]> nearby = Stream.generate(this::nearbyPrice).limit(nearbyPrices).toList();
    BitSet moved = new BitSet();
    int freed = 0;
    for (LinearModel<D> model : models.values()) {
      agents.poll(model.agent);
      if (model.wholes == 0) {
        continue;
      }
      List<D> others = new ArrayList<>(relaxed(model.agent).decisions());
      nearby.forEach(asked -> others.add(agents.bestResponse(model.agent, asked)));
      double[] own = model.point(held.get(model.agent));
      BitSet open = new BitSet();
      for (D other : others) {
        double[] point = model.point(other);
        IntStream.range(0, own.length)
            .filter(k -> model.variables.get(k).isWhole() && point[k] != own[k])
            .forEach(open::set);
      }
      freed += open.cardinality();
      if (freed > MOST_DISPUTED) {
        return Optional.empty();
      } else if (!open.isEmpty()) {
        // A start or a stop may fall anywhere among the disputed variables that move the rows.
        drawn.state(
            model,
            k ->
                open.get(k)
                    || !model.variables.get(k).isWhole()
                    || model.columns.get(k).rows.length == 0);
        model.columns.forEach(column -> Arrays.stream(column.rows).forEach(moved::set));
      }
    }
    letFollow(held, drawn, moved);
    return freed == 0 ? Optional.empty() : Optional.of(drawn);
  }

  private List<Contender<D>> contenders(List<D> held) {
    double[] nearby = nearbyPrice();
    Valuation valuation = Valuation.at(price);
    List<Contender<D>> contenders = new ArrayList<>();
    for (LinearModel<D> model : models.values()) {
      int agent = model.agent;
      agents.poll(agent);
      if (model.wholes > 0) {
        D own = held.get(agent);
        List<D> others = new ArrayList<>(relaxed(agent).decisions());
        D best = others.get(0);
        others.add(agents.bestResponse(agent, nearby));
        others.removeIf(Restriction.like(agents, agent, own)::contains);
        if (others.isEmpty()) {
          contenders.add(new Contender<>(model, Column.ZERO, 0));
        } else {
          D like = agents.bestResponseLike(agent, own, price);
          double regret =
              agents.value(agent, like, valuation) - agents.value(agent, best, valuation);
          Column change =
              space.options.change(agent, like, others.get(random.nextInt(others.size())));
          contenders.add(new Contender<>(model, change, Math.max(0, regret)));
        }
      }
    }
    return contenders;
  }

  private double[] scaledPrice(double factor) {
    return space.rows.agentsPrice(Arrays.stream(prices).map(value -> factor * value).toArray());
  }

  private double[] nearbyPrice() {
    double noise = NOISE * random.nextDouble();
    double level = 1e-3 * Rows.meanSize(prices);
    return space.rows.agentsPrice(
        Arrays.stream(prices)
            .map(
                value ->
                    value * Math.exp(noise * random.nextGaussian()) + level * random.nextGaussian())
            .toArray());
  }

  private void freeModels(
      List<Contender<D>> contenders,
      double[] loads,
      double size,
      Subproblem<D> drawn,
      BitSet moved) {
    double meanRegret =
        contenders.stream().mapToDouble(Contender::regret).average().orElseThrow()
            + Double.MIN_NORMAL;
    Column first =
        race(contenders, it -> it.change.rows.length == 0 ? CONTENT : 0.3 + it.regret / meanRegret)
            .get(0)
            .change;
    int broken = brokenRow(loads);
    int middle =
        broken >= 0 || first.rows.length == 0
            ? anyRow(broken)
            : first.rows[random.nextInt(first.rows.length)];
    int reach = (int) Math.round(3 * Math.pow(16, random.nextDouble()));
    IntPredicate inWindow = row -> Math.abs(row - middle) <= reach;
    double freed = 0;
    for (Contender<D> next :
        race(
            contenders,
            it -> (CONTENT + overlap(it.change, inWindow)) * (1 + it.regret / meanRegret))) {
      LinearModel<D> model = next.model;
      BitSet fixed = new BitSet();
      int opened = 0;
      for (int k = 0; k < model.size(); k++) {
        LinearModel.Variable variable = model.variables.get(k);
        int[] rows = model.columns.get(k).rows;
        if (rows.length > 0 && variable.lower() < variable.upper()) {
          boolean isIn = Arrays.stream(rows).anyMatch(inWindow);
          fixed.set(k, variable.isWhole() && !isIn);
          opened += isIn && variable.isWhole() ? 1 : 0;
        }
      }
      if (opened > 0 || (fixed.isEmpty() && model.touches(inWindow))) {
        drawn.state(model, k -> !fixed.get(k));
        IntStream.range(0, model.size())
            .filter(k -> !fixed.get(k))
            .forEach(k -> Arrays.stream(model.columns.get(k).rows).forEach(moved::set));
        freed += opened > 0 ? opened : model.wholes;
      }
      if (freed >= size) {
        return;
      }
    }
  }

  private static double overlap(Column change, IntPredicate inWindow) {
    return change.rows.length == 0
        ? 0
        : UNRELATED
            + (double) Arrays.stream(change.rows).filter(inWindow).count() / change.rows.length;
  }

  /** The alternatives of least regret, blurred; half of the time, only those within some rows. */
  private void freeAlternatives(
      List<D> held, double[] loads, double size, Subproblem<D> drawn, BitSet moved) {
    Map<Integer, Column> own = new HashMap<>();
    double[] arrival = new double[space.rows.size];
    Arrays.setAll(arrival, row -> random.nextDouble());
    if (brokenRow(loads) >= 0) {
      arrival[brokenRow(loads)] = 0;
    }
    boolean byRows = random.nextDouble() < 0.5;
    double blur = random.nextDouble();
    List<Map.Entry<Integer, Double>> keys = new ArrayList<>();
    for (int k = 0; k < alternatives.size(); k++) {
      Menus.Alternative<D> other = alternatives.get(k);
      int agent = other.agent();
      if (!Agents.same(other.decision(), held.get(agent))) {
        Column from = own.computeIfAbsent(agent, it -> space.options.of(it, held.get(it)).column());
        double latest = 0;
        for (int row : byRows ? columns.get(k).minus(from).rows : new int[0]) {
          latest = Math.max(latest, arrival[row]);
        }
        double regret = other.regret() + 1e-3 * space.typicalCost;
        keys.add(
            Map.entry(
                k,
                regret
                    * Math.exp(blur * random.nextGaussian())
                    * (byRows ? Math.pow(latest, 4) : 1)));
      }
    }
    keys.sort(Map.Entry.comparingByValue());
    for (Map.Entry<Integer, Double> key : keys.subList(0, (int) Math.min(keys.size(), size))) {
      Menus.Alternative<D> other = alternatives.get(key.getKey());
      drawn.offer(other.agent(), other.decision());
      Arrays.stream(columns.get(key.getKey()).rows).forEach(moved::set);
      Arrays.stream(Objects.requireNonNull(own.get(other.agent())).rows).forEach(moved::set);
    }
  }

  /** Convex agents come first, and then those that were on the margin of the relaxed problem. */
  private void letFollow(List<D> held, Subproblem<D> drawn, BitSet moved) {
    List<double[]> nearby = List.of(nearbyPrice(), nearbyPrice(), scaledPrice(0.5), scaledPrice(2));
    double following = 0;
    for (int agent :
        race(
            followers,
            it -> (agents.isConvex(it) ? 1e6 : 1) * (relaxed(it).size() > 1 ? 1e3 : 1))) {
      LinearModel<D> model = models.get(agent);
      if (model == null) {
        D own = held.get(agent);
        relaxed(agent).decisions().stream()
            .filter(other -> agents.canMix(agent, own, other))
            .forEach(other -> drawn.offer(agent, other));
        nearby.forEach(asked -> drawn.offer(agent, agents.bestResponseLike(agent, own, asked)));
        following += 10 * nearby.size();
      } else if (!drawn.holds(agent) && model.touches(moved::get)) {
        IntPredicate free =
            k -> {
              int[] rows = model.columns.get(k).rows;
              return !model.variables.get(k).isWhole()
                  && (model.size() <= LARGE_MODEL
                      || rows.length == 0
                      || Arrays.stream(rows).anyMatch(moved::get));
            };
        drawn.state(model, free);
        following += Math.min(model.size(), LARGE_MODEL);
      }
      if (following >= MOST_FOLLOWING) {
        return;
      }
    }
  }

  /** A random one of the rows that some loads break, or −1. */
  private int brokenRow(double[] loads) {
    int[] broken =
        IntStream.range(0, loads.length)
            .filter(row -> Math.abs(space.rows.excess(row, loads[row])) > 1e-6)
            .toArray();
    return broken.length == 0 ? -1 : broken[random.nextInt(broken.length)];
  }

  private int anyRow(int broken) {
    return broken >= 0 ? broken : random.nextInt(Math.max(1, space.rows.size));
  }

  /** Orders by a race of exponential clocks that run at the weights. */
  private <T> List<T> race(List<T> all, ToDoubleFunction<T> weight) {
    List<Map.Entry<T, Double>> clocks = new ArrayList<>();
    all.forEach(
        it -> clocks.add(Map.entry(it, random.nextExponential() / weight.applyAsDouble(it))));
    return clocks.stream().sorted(Map.Entry.comparingByValue()).map(Map.Entry::getKey).toList();
  }
}
