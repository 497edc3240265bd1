package org.aggopt.solvers.internal.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.operator.Infeasibility;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.protocol.Respond;
import org.aggopt.solvers.internal.rows.Rows;
import org.aggopt.solvers.internal.rows.Space;

/**
 * Solves the relaxed problem to a vertex: it solves a {@link Core}, lets in the agents that its
 * prices would move, and repeats (Dantzig and Wolfe's column generation). At a vertex no more
 * agents are mixed than rows bind. Prices are kept in a box around the best so far, which widens
 * while they lean on it. For one thread at a time.
 */
public final class Master<D> implements AutoCloseable {
  /** The first box of prices, as a share of a typical price. */
  private static final double FIRST_RADIUS = 0.02;

  /** In typical prices: rows that pass their bounds at this cost are suspected of a conflict. */
  private static final double HARD_RADIUS = 1e3;

  private static final double LAST_RADIUS = 1e8;

  /**
   * A pass adds this many columns, or one for each agent that is in; or all, if answers are dear.
   */
  private static final int LEAST_RECRUITS = 500;

  /** In a dive, it lets in about this many. */
  private static final int DIVE_RECRUITS = 24;

  /** A convex agent that has needed more decisions than this enters by its model instead. */
  private static final int MOST_COLUMNS = 12;

  final Core<D> core;
  private final Space<D> space;
  private final Operator operator;
  private final Map<Integer, Restriction<D>> restrictions = new HashMap<>();
  private final double typicalPrice;
  private double[] centre;
  private double[] price;
  private final double firstRadius;

  /** The work at the last pass over all agents in a dive. */
  private double lastPass = Double.NEGATIVE_INFINITY;

  private double radius;
  private double bound = Double.NEGATIVE_INFINITY;
  private double pricingWork;
  private double[] conflict = new double[0];

  /** Takes a core over, and a guess at the rows' prices. */
  Master(Core<D> core, double[] prices) {
    this.core = core;
    space = core.space;
    operator = space.operator;
    centre = prices;
    price = space.rows.agentsPrice(prices);
    double mean = Rows.meanSize(centre);
    typicalPrice = Math.max(mean, space.typicalCost);
    firstRadius =
        core.shared.isCurved()
            ? HARD_RADIUS * typicalPrice
            : mean > 0 ? FIRST_RADIUS * Math.max(mean, 1e-3 * typicalPrice) : 0.1 * typicalPrice;
    radius = firstRadius;
  }

  /**
   * Starts from a relaxed solution, with the cost linearised at it, which keeps every bound valid.
   *
   * @param start a distribution for each agent; it is only read
   * @param price a guess at the best price λ
   */
  public static <D> Master<D> of(
      Operator operator,
      Agents<D> agents,
      Workers workers,
      IntFunction<MixtureBuilder<D>> start,
      double[] price) {
    Space<D> space = new Space<>(operator, agents, workers, start, false);
    List<D> held =
        IntStream.range(0, space.size).mapToObj(agent -> start.apply(agent).decision(0)).toList();
    Core<D> core =
        new Core<>(space, held, agents.mean(agent -> new MixtureBuilder<>(held.get(agent))));
    for (int agent = 0; agent < space.size; agent++) {
      if (start.apply(agent).size() > 1) {
        start.apply(agent).decisions().forEach(core.columns(agent)::add);
      }
    }
    return new Master<>(core, space.rows.prices(price));
  }

  /** Keeps an agent that is not stated to some of its decisions, from the next solve on. */
  public void restrict(int agent, Restriction<D> restriction) {
    restrictions.put(agent, restriction);
    if (!core.members().containsKey(agent) && restriction.contains(core.likeliest(agent))) {
      return;
    }
    ColumnMember<D> member = core.columns(agent);
    if (!member.allow(restriction::contains)) {
      D response = restriction.bestResponse(price);
      if (!restriction.contains(response)) {
        throw new Fault(
            "a part of agent " + agent + "'s decisions does not contain its own best response");
      }
      member.add(response);
    }
  }

  /** Keeps an agent to the decisions that share one's whole part. */
  void keepTo(int agent, D decision) {
    restrictions.put(agent, Restriction.like(space.agents, agent, decision));
    Member<D> member = core.members().get(agent);
    if (member != null) {
      member.keepTo(decision, core.point());
    }
  }

  boolean isRestricted(int agent) {
    return restrictions.containsKey(agent);
  }

  void release(int agent) {
    restrictions.remove(agent);
    Objects.requireNonNull(core.members().get(agent)).release();
  }

  /**
   * Generates columns until none helps, the bound reaches a cutoff, or the work is done. While no
   * agent is restricted, the operator gets each bound.
   *
   * @param mostWork in operations
   * @param tolerance a gap of the relaxed problem that is not worth another pass
   * @return whether it solved the relaxed problem to that tolerance
   */
  public boolean solve(double mostWork, double tolerance, double cutoff) {
    double end = work() + mostWork;
    bound = Double.NEGATIVE_INFINITY;
    conflict = new double[0];
    do {
      if (!solveInBox()) {
        return false;
      }
      SharedRows.Quote quote = core.quote();
      Pricing<D> pricing = ask(quote.price());
      note(quote, pricing.answer());
      double open =
          (adopt(pricing.proposals()) + core.shared.refine(core.point(), tolerance * space.size))
              / space.size;
      boolean stretched = core.isStretched();
      if (bound >= cutoff || (!stretched && open <= tolerance)) {
        return bound < cutoff;
      } else if (stretched) {
        boolean last = radius >= LAST_RADIUS * typicalPrice;
        if ((radius >= HARD_RADIUS * typicalPrice && provesConflict(quote.prices()))
            || (last && open <= tolerance)) {
          return false;
        }
        radius *= last ? 1 : open <= tolerance ? 10 : 2;
      }
    } while (work() < end);
    return false;
  }

  /**
   * Solves again after a restriction. It asks the members at every turn, and the other agents only
   * now and then, so it gives an estimate and no bound.
   *
   * @param cutoff a cost at which it stops early
   * @param tolerance a gain that is not worth another turn
   * @param end the {@link #work} after which it makes do with the columns at hand
   * @return N times the least objective, with a high price on any excess; +∞ if HiGHS fails
   */
  double estimate(double cutoff, double tolerance, double end) {
    double[] home = centre;
    double hard = HARD_RADIUS * typicalPrice;
    double best = Double.NEGATIVE_INFINITY;
    radius = Math.min(hard, Math.max(firstRadius, Rows.meanSize(home)));
    while (work() < end && solveInBox()) {
      SharedRows.Quote quote = core.quote();
      boolean stretched = core.isStretched();
      double gain =
          adopt(ask(quote.price(), core.members().keySet().stream().mapToInt(Integer::intValue)));
      boolean ending = gain <= Math.max(tolerance, core.cost() - cutoff);
      boolean due = work() - lastPass >= Budget.perPass(space.agents.problem());
      if (due ? ending || stretched : ending && stretched) {
        IntStream others =
            IntStream.range(0, space.size).filter(agent -> !core.members().containsKey(agent));
        gain += adopt(steepest(ask(quote.price(), others)));
        lastPass = work();
      }
      boolean settled = gain <= tolerance;
      if (core.cost() - gain >= cutoff || (settled && (!stretched || radius >= hard))) {
        centre = settled && !stretched ? quote.prices() : home;
        return settled ? core.cost() : core.cost() - gain;
      } else if (core.cost() - gain > best) {
        best = core.cost() - gain;
        centre = quote.prices();
      }
      radius = Math.min(hard, radius * (!stretched ? 1 : settled ? 10 : 2));
    }
    centre = home;
    return solveAtHand() ? core.cost() : Double.POSITIVE_INFINITY;
  }

  /**
   * Those that gain most for how far they move the rows: their agents are nearest to the margin.
   */
  private List<Pricing.Proposal<D>> steepest(List<Pricing.Proposal<D>> proposals) {
    return proposals.stream()
        .map(
            it ->
                Map.entry(
                    it,
                    -it.gain()
                        / (1e-9
                            + space
                                .options
                                .change(it.agent(), core.likeliest(it.agent()), it.decision())
                                .norm())))
        .sorted(Map.Entry.comparingByValue())
        .limit(DIVE_RECRUITS + Math.min(LEAST_RECRUITS, space.size / 200))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A core of models alone needs no box unless its limits cannot hold, and is quicker without. */
  private boolean solveInBox() {
    if (!core.shared.isBoxed()
        && !core.members().isEmpty()
        && core.members().keySet().stream().allMatch(core::isStated)
        && (core.members().size() == space.size || radius >= HARD_RADIUS * typicalPrice)) {
      if (core.solve()) {
        return true;
      }
      radius = Math.max(radius, HARD_RADIUS * typicalPrice);
    }
    core.shared.box(centre, radius);
    return core.solve();
  }

  /** Solves over the columns at hand, with the limits as good as hard, and asks no agent. */
  boolean solveAtHand() {
    radius = Math.max(radius, HARD_RADIUS * typicalPrice);
    return solveInBox();
  }

  private void note(SharedRows.Quote quote, Respond.Answer answer) {
    double[] y = quote.aggregate();
    Objective objective = operator.objective();
    double found =
        operator.certificate().boundOf(objective, y, objective.gradient(y), quote.price(), answer);
    if (found > bound) {
      bound = found;
      centre = quote.prices();
      price = quote.price();
      if (restrictions.isEmpty()) {
        operator.certify(y, price, answer);
      }
    }
  }

  private Pricing<D> ask(double[] asked) {
    pricingWork += Budget.perPass(space.agents.problem());
    return Pricing.at(asked, IntStream.range(0, space.size).toArray(), true, core, restrictions);
  }

  private List<Pricing.Proposal<D>> ask(double[] asked, IntStream some) {
    int[] agents = some.filter(agent -> !core.isStated(agent)).toArray();
    pricingWork += agents.length * Budget.perCall(space.agents.problem());
    return Pricing.at(asked, agents, false, core, restrictions).proposals();
  }

  /** Adds the best proposals, and returns all that the new ones among them gain. */
  private double adopt(List<Pricing.Proposal<D>> proposals) {
    int room =
        Budget.isCostly(space.agents.problem())
            ? space.size
            : Math.max(LEAST_RECRUITS, core.members().size());
    double gain = 0;
    for (Pricing.Proposal<D> proposal : proposals) {
      if (room == 0 || add(proposal.agent(), proposal.decision())) {
        room = Math.max(0, room - 1);
        gain += proposal.gain();
      }
    }
    return gain;
  }

  private boolean add(int agent, D decision) {
    ColumnMember<D> member = core.columns(agent);
    boolean isNew = member.add(decision);
    if (isNew && member.decisions().size() == MOST_COLUMNS && !restrictions.containsKey(agent)) {
      LinearModel.of(space, agent)
          .filter(model -> model.wholes == 0)
          .ifPresent(model -> core.state(model, variable -> true));
    }
    return isNew;
  }

  /** Tries the prices as the direction in which the agents cannot reach the limits. */
  private boolean provesConflict(double[] prices) {
    Rows rows = space.rows;
    double[] direction = new double[rows.point.length];
    double reach = 0;
    for (int row = 0; row < rows.size; row++) {
      direction[rows.coordinate(row)] = rows.allowed(row, prices[row]) * rows.scale(row);
      reach += Math.abs(prices[row]) * core.shared.slack(row, core.point()) / space.size;
    }
    double length = reach / Kernels.dot(direction, direction);
    Arrays.setAll(direction, j -> length * direction[j]);
    if (length > 0 && Infeasibility.proves(operator, direction, asked -> ask(asked).answer())) {
      conflict = direction;
    }
    return isInfeasible();
  }

  /**
   * A lower bound on the objective within the restrictions, from the last {@link #solve}. It has
   * the certificate's margin, and is as certain as the responses are exact.
   */
  public double bound() {
    return isInfeasible() ? Double.POSITIVE_INFINITY : bound;
  }

  /** The price λ of that bound; not to be changed. */
  public double[] price() {
    return price;
  }

  /**
   * Whether the last {@link #solve} proved that nothing within the restrictions meets the limits.
   */
  boolean isInfeasible() {
    return conflict.length > 0;
  }

  /** The direction of that proof, by coordinate. */
  double[] conflict() {
    return conflict.clone();
  }

  /** The agent's distribution at the vertex. */
  public MixtureBuilder<D> mixture(int agent) {
    return core.mixture(agent);
  }

  /** The operations so far. */
  public double work() {
    return core.work() + pricingWork;
  }

  @Override
  public void close() {
    core.close();
  }
}
