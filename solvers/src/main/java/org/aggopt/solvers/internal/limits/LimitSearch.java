package org.aggopt.solvers.internal.limits;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.LocalShards;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.operator.Monitor;
import org.aggopt.solvers.internal.operator.Operator;

/** Turns the agents' relaxed solution into whole decisions that meet the limits. */
public final class LimitSearch<D> {
  /** The relaxed problem is solved to this relative gap. */
  private static final double TOLERANCE = 1e-10;

  /** Neighbourhoods are not searched for less than this share of one agent's part of the cost. */
  private static final double SHARE_OF_AGENT = 0.1;

  /** The operations of a dive that asks no agent. */
  private static final double DIVE_WORK = 1e7;

  private final Operator operator;
  private final Monitor monitor;
  private final LocalShards<D> shards;
  private final Agents<D> agents;
  private final double[] point;
  private final ContributionSizes sizes;

  /** Whether a search of neighbourhoods has left nothing for the moves of {@link #improve}. */
  private boolean searched;

  /** Starts from the agents' distributions. */
  public LimitSearch(Operator operator, Monitor monitor, LocalShards<D> shards) {
    this(operator, monitor, shards, agent -> shards.holding(agent).mixture(agent));
  }

  private LimitSearch(
      Operator operator,
      Monitor monitor,
      LocalShards<D> shards,
      IntFunction<MixtureBuilder<D>> relaxed) {
    this.operator = operator;
    this.monitor = monitor;
    this.shards = shards;
    agents = shards.agents();
    point = agents.mean(relaxed).aggregate();
    sizes = new ContributionSizes(operator, agents, relaxed);
    double rounding = Allowance.of(agents.problem());
    operator.objective().limits().allow(j -> rounding * sizes.total(j) / agents.problem().agents());
  }

  /** Searches from current decisions that another method left beyond the limits. */
  public static <D> void mend(Operator operator, Monitor monitor, LocalShards<D> shards) {
    new LimitSearch<>(
            operator,
            monitor,
            shards,
            agent -> new MixtureBuilder<>(shards.holding(agent).decisions().current(agent)))
        .improve();
  }

  /** Whether the problem is one that a {@link Master} solves: a linear cost, and few limits. */
  public static boolean hasVertex(Operator operator) {
    int limits = operator.objective().limits().coordinates().length;
    return limits > 0
        && limits <= Master.MOST_ROWS
        && operator.objective().isLinear(operator.start().aggregate());
  }

  /**
   * Solves the relaxed problem to a vertex, dives from it, and offers the result.
   *
   * @return the mean of the distributions that the agents are left with
   */
  public Sum dive() {
    Rows rows = new Rows(operator, operator.objective().limits().coordinates(), point, sizes);
    Master<D> master =
        new Master<>(operator, agents, shards.workers(), this::mixture, bestPrice(), rows, sizes);
    double size = Math.abs(operator.certificate().greatest());
    // The search of neighbourhoods is worth little unless it starts from the true vertex.
    boolean solved =
        master.solve(
            budget(needsResponses() ? 400 : 40, 4e9),
            Math.max(TOLERANCE * size, monitor.wantedGap(size) / 10),
            Double.POSITIVE_INFINITY);
    if (master.isInfeasible()) {
      operator.testLimits(master.conflict());
      return agents.mean(this::mixture);
    }
    operator.certify(point, master.price());
    if (!solved) {
      master.solveAtHand(budget(10, 1e9));
    }
    shards.forEach(
        shard ->
            shard.setMixtures(
                IntStream.range(shard.from(), shard.to()).mapToObj(master::mixture).toList()));
    report("vertex");
    Sum mean = agents.mean(this::mixture);
    if (needsResponses()) {
      searchNear(master, rows, mean);
      searched = operator.best().meetsLimits();
      return mean;
    }
    new Dive<>(master, agents)
        .run(agents.problem().divisible().isPresent() ? budget(3, 5e7) : DIVE_WORK);
    shards.assign(master::decision);
    offer("dive");
    return mean;
  }

  /** Offers each better solution that is found near the master's vertex, which has that mean. */
  private void searchNear(Master<D> master, Rows rows, Sum mean) {
    int count = agents.problem().agents();
    double[] prices = rows.prices(master.price());
    SearchSpace<D> space =
        new SearchSpace<>(
            agents, rows, shards.workers(), master.typicalPrice(), operator.clock()::poll);
    List<MixtureBuilder<D>> mixtures = IntStream.range(0, count).mapToObj(master::mixture).toList();
    double relaxed = operator.objective().social(mean.aggregate()) + mean.privateCost();
    double bound = operator.certificate().greatest();
    double smallGap = Math.max(2e-6, Math.min(1e-4, SHARE_OF_AGENT / count));
    double goodEnough =
        monitor.wantsGap()
            ? bound + monitor.wantedGap(bound)
            : relaxed + smallGap * Math.abs(relaxed);
    NeighbourhoodSearch<D> search =
        new NeighbourhoodSearch<>(
            space,
            new Vertex<>(
                space, mixtures, rows.loads(mean.aggregate(), count), prices, count * relaxed),
            count * goodEnough,
            decisions -> {
              shards.assign(decisions::get);
              offer("dive");
            });
    search.run(new SplittableRandom(operator.simulator("neighbourhoods").seed()));
  }

  /** Whether divisible agents share an equality, so that no move holds unless others respond. */
  private boolean needsResponses() {
    return agents.problem().divisible().isPresent()
        && agents.problem().limits().values().stream().anyMatch(it -> it.lower() == it.upper());
  }

  /** Improves the current decisions by moves of several agents, and offers the result. */
  public void improve() {
    if (searched) {
      return;
    }
    Objective objective = operator.objective();
    int[] coordinates =
        IntStream.range(0, point.length)
            .filter(j -> objective.curvature()[j] > 0 || objective.limits().isLimited(j))
            .toArray();
    Rows rows = new Rows(operator, coordinates, point, sizes);
    double[] price = bestPrice();
    new LocalSearch<>(
            operator,
            monitor,
            shards,
            rows,
            price,
            sizes.cost(rows.gradient, agents.problem().agents()))
        .run();
    offer("search");
    if (agents.problem().divisible().isPresent() && hasVertex(operator)) {
      redivide();
    }
  }

  /** Keeps each agent in the class of its current decision, and solves for the best mixtures. */
  private void redivide() {
    IntFunction<D> current = agent -> shards.holding(agent).decisions().current(agent);
    Master<D> master =
        Master.of(
            operator,
            agents,
            shards.workers(),
            agent -> new MixtureBuilder<>(current.apply(agent)),
            bestPrice());
    for (int agent = 0; agent < agents.problem().agents(); agent++) {
      master.restrict(agent, Restriction.like(agents, agent, current.apply(agent)));
    }
    if (!master.solve(
        budget(20, 1e9),
        TOLERANCE * Math.abs(operator.best().objective()),
        Double.POSITIVE_INFINITY)) {
      master.solveAtHand(budget(10, 1e9));
    }
    shards.assign(master::decision);
    offer("divide");
  }

  /** The gradient at the point, with the multipliers of the best bound. */
  private double[] bestPrice() {
    double[] price = operator.objective().gradient(point);
    Kernels.addScaled(1, operator.certificate().multipliers(), price);
    return price;
  }

  private double budget(int passes, double operations) {
    return Budget.calls(agents.problem(), passes, operations) * Budget.perCall(agents.problem());
  }

  private MixtureBuilder<D> mixture(int agent) {
    return shards.holding(agent).mixture(agent);
  }

  private void offer(String phase) {
    operator.offerCurrent();
    report(phase);
  }

  private void report(String phase) {
    monitor.note(phase, operator.best().objective());
    monitor.report();
  }
}
