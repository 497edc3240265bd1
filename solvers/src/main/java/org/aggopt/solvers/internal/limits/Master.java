package org.aggopt.solvers.internal.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.operator.Infeasibility;
import org.aggopt.solvers.internal.operator.Operator;
import org.aggopt.solvers.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxed problem under limits to a vertex, by column generation (Dantzig and Wolfe). At
 * a vertex no more agents are mixed than limits bind. The social cost is linearised at one point,
 * which keeps every bound valid, and is exact for a linear cost. For one thread at a time.
 */
public final class Master<D> {
  /** The dense basis makes more rows than this too slow. */
  public static final int MOST_ROWS = 1200;

  /** The first box of prices, as a share of a typical price. */
  private static final double FIRST_RADIUS = 0.02;

  /** In typical prices: rows that pass their bounds at this cost are suspected of a conflict. */
  private static final double HARD_RADIUS = 1e3;

  private static final double LAST_RADIUS = 1e9;

  private final Operator operator;
  private final Agents<D> agents;
  private final Workers workers;
  private final Rows rows;
  private final Simplex simplex;
  private final ColumnPool<D> pool;
  private final Map<Integer, Restriction<D>> restrictions = new HashMap<>();
  private final double typicalPrice;
  private double[] centre;
  private double radius;
  private double bound = Double.NEGATIVE_INFINITY;
  private double pricingWork;
  private double[] conflict = new double[0];

  /**
   * Starts from a relaxed solution, with a row for every limit.
   *
   * @param workers share each pass over the agents
   * @param start a distribution for each agent; it is only read
   * @param price a guess at the best price λ
   */
  public static <D> Master<D> of(
      Operator operator,
      Agents<D> agents,
      Workers workers,
      IntFunction<MixtureBuilder<D>> start,
      double[] price) {
    double[] point = agents.mean(start).aggregate();
    ContributionSizes sizes = new ContributionSizes(operator, agents, start);
    return new Master<>(
        operator,
        agents,
        workers,
        start,
        price,
        new Rows(operator, operator.objective().limits().coordinates(), point, sizes),
        sizes);
  }

  /** The rows are centred on the aggregate of the start. */
  Master(
      Operator operator,
      Agents<D> agents,
      Workers workers,
      IntFunction<MixtureBuilder<D>> start,
      double[] price,
      Rows rows,
      ContributionSizes sizes) {
    this.operator = operator;
    this.agents = agents;
    this.workers = workers;
    this.rows = rows;
    int count = agents.problem().agents();
    simplex = new Simplex(rows.lower, rows.upper, rows.centre, operator.clock()::poll);
    pool = new ColumnPool<>(simplex, new Options<>(agents, rows), count, start);
    centre = rows.prices(price);
    double mean = Rows.meanSize(centre);
    typicalPrice = Math.max(mean, sizes.cost(rows.gradient, count));
    radius = FIRST_RADIUS * Math.max(mean, 1e-3 * typicalPrice);
  }

  /** Keeps an agent to some of its decisions, or frees it, from the next solve on. */
  public void restrict(int agent, @Nullable Restriction<D> restriction) {
    if (restriction == null) {
      restrictions.remove(agent);
      pool.allow(agent, decision -> true);
    } else {
      restrictions.put(agent, restriction);
      if (!pool.allow(agent, restriction::contains)
          && !pool.add(agent, restriction.bestResponse(price()))) {
        throw new Fault(
            "a part of agent " + agent + "'s decisions does not contain its own best response");
      }
    }
  }

  /** Offers a decision that the agent's restriction allows. */
  public void suggest(int agent, D decision) {
    pool.add(agent, decision);
  }

  /**
   * Generates columns until none helps, the bound reaches a cutoff, or the work is done.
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
      simplex.box(centre, radius);
      boolean optimal = simplex.solve(end - work());
      double[] prices = prices();
      double[] asked = rows.agentsPrice(prices);
      Pricing<D> pricing = ask(asked);
      double found =
          operator
              .certificate()
              .boundOf(operator.objective(), rows.point, rows.gradient, asked, pricing.answer());
      if (found > bound) {
        bound = found;
        centre = prices;
      }
      double open = adopt(pricing.proposals()) / agents.problem().agents();
      boolean stretched = simplex.isStretched();
      if (bound >= cutoff || (optimal && !stretched && open <= tolerance)) {
        return bound < cutoff;
      } else if (stretched && optimal) {
        boolean last = radius >= LAST_RADIUS * typicalPrice;
        if ((radius >= HARD_RADIUS * typicalPrice && provesConflict(prices))
            || (last && open == 0)) {
          return false;
        }
        radius *= last ? 1 : open == 0 ? 10 : 2;
      }
    } while (work() < end);
    return false;
  }

  /** Solves over the columns at hand, with the limits hard, and asks no agent. */
  public void solveAtHand(double mostWork) {
    radius = Math.max(radius, HARD_RADIUS * typicalPrice);
    simplex.box(centre, radius);
    simplex.solve(mostWork);
  }

  private double[] prices() {
    return rows.allowed(simplex.price());
  }

  private Pricing<D> ask(double[] price) {
    pricingWork += agents.problem().agents() * Budget.perCall(agents.problem());
    return Pricing.at(price, agents, workers, this::respond, pool::key);
  }

  private D respond(int agent, double[] price) {
    Restriction<D> restriction = restrictions.isEmpty() ? null : restrictions.get(agent);
    return restriction == null
        ? agents.bestResponse(agent, price)
        : restriction.bestResponse(price);
  }

  /** Adds the best proposals, and returns all that the new ones among them gain. */
  private double adopt(List<Pricing.Proposal<D>> proposals) {
    int room = Math.max(2000, pool.members().size());
    double gain = 0;
    for (Pricing.Proposal<D> proposal : proposals) {
      if (room == 0 || pool.add(proposal.agent(), proposal.decision())) {
        room = Math.max(0, room - 1);
        gain += proposal.gain();
      }
    }
    return gain;
  }

  /** Tries the prices as the direction in which the agents cannot reach the limits. */
  private boolean provesConflict(double[] prices) {
    double[] loads = simplex.loads();
    double[] direction = new double[rows.point.length];
    double reach = 0;
    for (int row = 0; row < rows.size; row++) {
      direction[rows.coordinate(row)] = prices[row] * rows.scale(row);
      reach += prices[row] * rows.excess(row, loads[row]) / agents.problem().agents();
    }
    double length = reach / Kernels.dot(direction, direction);
    Arrays.setAll(direction, j -> length * direction[j]);
    if (length > 0 && Infeasibility.proves(operator, direction, price -> ask(price).answer())) {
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

  /** The price λ of that bound. */
  public double[] price() {
    return rows.agentsPrice(centre);
  }

  /**
   * Whether the last {@link #solve} proved that nothing within the restrictions meets the limits.
   */
  public boolean isInfeasible() {
    return conflict.length > 0;
  }

  /** The direction of that proof, by coordinate. */
  double[] conflict() {
    return conflict.clone();
  }

  /** Whether the mixtures meet the limits. */
  public boolean meetsLimits() {
    return rows.totalExcess(simplex.loads()) == 0;
  }

  /** The size of a row's price, or of an agent's cost if that is greater. */
  double typicalPrice() {
    return typicalPrice;
  }

  /** The agent's distribution at the vertex. */
  public MixtureBuilder<D> mixture(int agent) {
    return pool.mixture(agent);
  }

  /** The agents whose distribution is no feasible decision, even after mixing. */
  public int[] splitAgents() {
    return pool.members().stream()
        .mapToInt(Integer::intValue)
        .filter(agent -> pool.isMixed(agent) && !agents.canMix(agent, mixture(agent)))
        .toArray();
  }

  /** The agent's likeliest decision, after mixing those that mix. */
  public D decision(int agent) {
    if (!pool.isMixed(agent)) {
      return pool.key(agent);
    }
    MixtureBuilder<D> mixed = agents.mixed(agent, mixture(agent));
    return mixed.decision(mixed.heaviest());
  }

  /** The operations so far. */
  public double work() {
    return simplex.work() + pricingWork;
  }
}
