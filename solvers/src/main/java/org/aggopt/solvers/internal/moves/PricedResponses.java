package org.aggopt.solvers.internal.moves;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Option;
import org.aggopt.solvers.internal.rows.Options;
import org.aggopt.solvers.internal.rows.Rows;

/**
 * Moves of one agent whose decisions are too many to list. It answers a price that holds what each
 * row would charge it over its own reach, which is exact for an on/off agent. A divisible agent
 * goes only as far towards that answer as pays. A kick joins such moves into one of several agents.
 */
final class PricedResponses<D> implements Oscillation.Neighbourhood {
  /** Outweighs an agent's other costs, in units of the scale. */
  private static final double FORCE = 1e4;

  private static final Oscillation.Pace PACE = new Oscillation.Pace(0.3, 6, 0.05, 0.2, 0.03);

  /** The share of the steps that are kicks. */
  private static final double KICKS = 0.8;

  /** A kick may cost its agent so many times the scale, and so many others may answer it. */
  private static final double DEAREST = 5;

  private static final int MOST_ANSWERS = 10;

  private final Agents<D> agents;
  private final Rows rows;
  private final Options<D> options;
  private final Assignment<D> assignment;
  private final RowCosts costs;
  private final SplittableRandom random;
  private final double[] usualPrice;
  private final double[] price;
  private final Reach[] reaches;
  private final RowIndex index;
  private final double scale;

  /** Whether each agent gets so few visits that kicks do not pay. */
  private final boolean hurried;

  private double work;

  PricedResponses(
      Agents<D> agents,
      Rows rows,
      Assignment<D> assignment,
      SplittableRandom random,
      double typicalPrice,
      boolean hurried) {
    this.hurried = hurried;
    this.agents = agents;
    this.rows = rows;
    this.assignment = assignment;
    this.random = random;
    costs = assignment.costs;
    options = new Options<>(agents, rows);
    usualPrice = rows.agentsPrice(costs.price);
    price = usualPrice.clone();
    reaches = new Reach[assignment.size()];
    for (int member = 0; member < reaches.length; member++) {
      agents.poll(member);
      List<Column> range = options.range(assignment.agent(member));
      reaches[member] =
          (range.isEmpty() ? Reach.NONE : Reach.of(range.get(0), range.get(1)))
              .including(assignment.get(member).column());
    }
    index = new RowIndex(rows.size, Arrays.stream(reaches).map(Reach::high).toList());
    scale =
        0.1
            * Arrays.stream(costs.price)
                .map(Math::abs)
                .filter(size -> size > 1e-6 * typicalPrice)
                .average()
                .orElse(1e-2 * typicalPrice);
  }

  @Override
  public void step(int row, double temperature) {
    int member = row < 0 ? random.nextInt(reaches.length) : relieving(row, costs.excess(row) > 0);
    if (random.nextDouble() < KICKS
        && !hurried
        && !agents.isConvex(assignment.agent(member))
        && reaches[member].low().rows.length > 0) {
      kick(member, row, temperature);
    } else {
      visit(member, temperature);
    }
  }

  /** Lets an agent answer, and returns how its move changed the costs. */
  private double visit(int member, double temperature) {
    int agent = assignment.agent(member);
    Option<D> held = assignment.get(member);
    Option<D> next = respond(member, temperature, -1);
    if (Agents.same(next.decision(), held.decision())) {
      return 0;
    }
    Column change = next.column().minus(held.column());
    if (agents.canMix(agent, held.decision(), next.decision())) {
      double share = bestShare(change);
      if (share == 0) {
        return 0;
      } else if (share < 1) {
        next = options.of(agent, agents.between(agent, held.decision(), next.decision(), share));
        change = next.column().minus(held.column());
      }
    }
    double effect = assignment.effect(change);
    if (effect > temperature * change.rows.length) {
      return 0;
    }
    assignment.set(member, next, change);
    return effect;
  }

  private record Undo<D>(int member, Option<D> option) {}

  /**
   * Forces an agent to change its load on one row, and lets others answer on the rows that this
   * upsets. All of it is undone unless it pays.
   */
  private void kick(int member, int brokenRow, double temperature) {
    Option<D> held = assignment.get(member);
    int[] own =
        random.nextBoolean() && held.column().rows.length > 0
            ? held.column().rows
            : reaches[member].low().rows;
    Option<D> next =
        respond(member, temperature, brokenRow >= 0 ? brokenRow : own[random.nextInt(own.length)]);
    Column upset = next.column().minus(held.column());
    if (upset.rows.length == 0 || upset.valueAt(costs.price) > DEAREST * scale) {
      return;
    }
    double total = assignment.effect(upset);
    assignment.set(member, next, upset);
    Deque<Undo<D>> journal = new ArrayDeque<>(List.of(new Undo<>(member, held)));
    double allowed = -temperature * Math.log(1 - random.nextDouble());
    for (int answers = 0; total > allowed && answers < MOST_ANSWERS; answers++) {
      int k = worst(upset);
      if (k < 0) {
        break;
      }
      int other = relieving(upset.rows[k], upset.values[k] > 0);
      if (other != member) {
        Option<D> before = assignment.get(other);
        total += visit(other, temperature);
        if (!Agents.same(assignment.get(other).decision(), before.decision())) {
          journal.push(new Undo<>(other, before));
          upset = upset.minus(before.column().minus(assignment.get(other).column()));
        }
      }
    }
    if (total > allowed) {
      journal.forEach(undo -> assignment.take(undo.member(), undo.option()));
    }
  }

  /** An entry of a change that was made which raised its row's cost: the more, the likelier. */
  private int worst(Column made) {
    int worst = -1;
    double most = 0;
    for (int k = 0; k < made.rows.length; k++) {
      double harm = -costs.change(made.rows[k], -made.values[k]) * random.nextDouble();
      if (harm > most) {
        most = harm;
        worst = k;
      }
    }
    return worst;
  }

  /** An agent that can lower or raise a row's load, if a few draws find one. */
  private int relieving(int row, boolean lowers) {
    int[] members = index.columns(row);
    for (int attempt = 0; attempt < Math.min(16, 2 * members.length); attempt++) {
      int member = members[random.nextInt(members.length)];
      double end = (lowers ? reaches[member].low() : reaches[member].high()).get(row);
      if (Math.abs(end - assignment.get(member).column().get(row)) > 1e-12) {
        return member;
      }
    }
    return random.nextInt(reaches.length);
  }

  /** The agent's answer, or the option that it holds. On a forced row it must change, if it can. */
  private Option<D> respond(int member, double temperature, int forced) {
    int agent = assignment.agent(member);
    Column held = assignment.get(member).column();
    Column low = reaches[member].low();
    Column high = reaches[member].high();
    // A convex agent sees the costs near its loads; another, those over its whole reach.
    double span = agents.isConvex(agent) ? Math.pow(1e-4, random.nextDouble()) : 1;
    double heed = forced < 0 ? 0 : random.nextDouble();
    int sides = random.nextInt(4);
    for (int k = 0, at = 0; k < low.rows.length; k++) {
      int row = low.rows[k];
      double own = at < held.rows.length && held.rows[at] == row ? held.values[at++] : 0;
      double down = span * (low.values[k] - own);
      double up = span * (high.values[k] - own);
      if (sides < 2 && Math.min(up, -down) > 1e-9) {
        up *= sides;
        down *= 1 - sides;
      }
      if (up - down > 1e-12) {
        double rise =
            costs.cost(row, costs.loads[row] + up) - costs.cost(row, costs.loads[row] + down);
        double noise = span * temperature * (2 * random.nextDouble() - 1);
        if (row == forced) {
          rise = (up > -down ? -FORCE : FORCE) * scale;
        } else if (forced >= 0) {
          double most = heed * (up - down) * Math.abs(costs.price[row]);
          rise = Math.max(-most - scale, Math.min(most + scale, rise));
        }
        price[rows.coordinate(row)] += rows.scale(row) * (rise + noise) / (up - down);
      }
    }
    D response = agents.bestResponse(agent, price);
    for (int row : low.rows) {
      price[rows.coordinate(row)] = usualPrice[rows.coordinate(row)];
    }
    work += Budget.perCall(agents.problem()) + 30 * low.rows.length;
    if (Agents.same(response, assignment.get(member).decision())) {
      return assignment.get(member);
    }
    Option<D> answer = options.of(agent, response);
    reaches[member] = reaches[member].including(answer.column());
    return answer;
  }

  /** The share of a change that costs least. The cost has kinks where rows meet their limits. */
  private double bestShare(Column change) {
    DoubleStream.Builder kinks = DoubleStream.builder().add(0).add(1);
    for (int k = 0; k < change.rows.length; k++) {
      for (double load : costs.kinks(change.rows[k])) {
        double share = (load - costs.loads[change.rows[k]]) / change.values[k];
        if (share > 1e-15 && share < 1) {
          kinks.add(share);
        }
      }
    }
    double[] shares = kinks.build().sorted().toArray();
    double best = 0;
    double least = -1e-12 * scale;
    for (int next = 1, worse = 0; next < shares.length && worse < 4; next++) {
      // With curvature the least may lie between two kinks.
      for (double share : new double[] {shares[next], (shares[next - 1] + shares[next]) / 2}) {
        double effect = effect(change, share);
        worse = effect < least ? 0 : worse + 1;
        best = effect < least ? share : best;
        least = Math.min(least, effect);
      }
    }
    return best;
  }

  private double effect(Column change, double share) {
    double effect = share * change.valueAt(costs.price);
    for (int k = 0; k < change.rows.length; k++) {
      effect += costs.change(change.rows[k], share * change.values[k]);
    }
    work += 15 * change.rows.length;
    return effect;
  }

  @Override
  public Oscillation.Pace pace() {
    return PACE;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public double work() {
    return work;
  }
}
