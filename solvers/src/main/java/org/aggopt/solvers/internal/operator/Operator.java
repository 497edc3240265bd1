package org.aggopt.solvers.internal.operator;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Budget;
import org.aggopt.solvers.internal.engine.Price;
import org.aggopt.solvers.internal.engine.Shards;
import org.aggopt.solvers.internal.engine.Simulator;
import org.aggopt.solvers.internal.engine.Sum;
import org.aggopt.solvers.internal.extent.RangeTotals;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.protocol.Keep;
import org.aggopt.solvers.internal.protocol.Measure;
import org.aggopt.solvers.internal.protocol.Respond;
import org.aggopt.solvers.internal.protocol.Survey;
import org.jspecify.annotations.Nullable;

/** What every method does with the shards: price, certify, and keep the best solution. */
public final class Operator {
  private final Problem<?> problem;
  private final Settings settings;
  private final Shards shards;
  private final Clock clock;
  private final Objective objective;
  private final Certificate certificate;
  private final Infeasibility infeasibility;
  private final Sum start;
  private final Duration summing;
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean startIsBest = true;
  private @Nullable RangeTotals extent;
  private Score best;
  private long prices;

  /**
   * All agents' answer to the price at a point.
   *
   * @param gap the paper's β: how far the responses are below the point at that price
   * @param bound the lower bound at that price
   */
  public record Reply(Price price, Sum responses, double gap, double bound) {}

  /** Measures the start, which is the first solution. */
  public Operator(Problem<?> problem, Settings settings, Shards shards, Clock clock) {
    this.problem = problem;
    this.settings = settings;
    this.shards = shards;
    this.clock = clock;
    objective = Objective.of(problem);
    infeasibility = new Infeasibility(objective.limits());
    certificate = new Certificate(problem);
    Duration before = clock.elapsed();
    start = shards.ask(Measure.CURRENT);
    summing = clock.elapsed().minus(before);
    objective.limits().allowRounding(start.aggregate());
    best = Score.of(objective, start);
    if (!problem.hasPrivateCosts()) {
      certificate.raiseFloor(objective.floor());
    }
  }

  public Problem<?> problem() {
    return problem;
  }

  public Settings settings() {
    return settings;
  }

  public Shards shards() {
    return shards;
  }

  public Clock clock() {
    return clock;
  }

  public Objective objective() {
    return objective;
  }

  public Certificate certificate() {
    return certificate;
  }

  /** The aggregate of the starting decisions, in a new object. */
  public Sum start() {
    return start.copy();
  }

  public Score best() {
    return best;
  }

  /** The coordinates whose limits are proved not to hold together, if any are. */
  public List<Integer> conflict() {
    return infeasibility.conflict();
  }

  /** A coordinate's weight in the direction that proves a conflict, if that is known. */
  public Optional<Double> conflictWeight(int coordinate) {
    return infeasibility.side(coordinate);
  }

  /** The random draws for one purpose. */
  public Simulator simulator(String purpose) {
    return new Simulator(settings.seed()).fork(purpose.hashCode());
  }

  public synchronized RangeTotals extent() {
    if (extent == null) {
      extent = shards.ask(new Survey());
    }
    return extent;
  }

  /** λ = ∇F(y). */
  public Price priceAt(Sum point) {
    return price(objective.price(point.aggregate()));
  }

  Price price(double[] values) {
    return new Price(++prices, values);
  }

  /** Asks all agents to answer the price at a point, and keeps the bound that this gives. */
  public Reply certify(Sum point, boolean withAggregate) {
    return certify(objective, point, withAggregate);
  }

  private Reply certify(Objective cost, Sum point, boolean withAggregate) {
    double[] y = point.aggregate();
    double[] gradient = cost.gradient(y);
    Price price = price(cost.limits().addMultipliers(y, gradient.clone()));
    Respond.Answer answer = shards.ask(new Respond(price, withAggregate));
    double bound = certificate.add(cost, y, gradient, price, answer);
    return new Reply(
        price, answer.responses(), point.valueAt(price.values()) - answer.value(), bound);
  }

  /** Keeps the bound at a price, which must differ from ∇f(y) only as the limits allow. */
  public void certify(double[] y, double[] values) {
    Price price = price(values.clone());
    certificate.add(
        objective, y, objective.gradient(y), price, shards.ask(new Respond(price, false)));
  }

  /** The same, given all agents' answer to that price. */
  public void certify(double[] y, double[] values, Respond.Answer answer) {
    certificate.add(objective, y, objective.gradient(y), price(values.clone()), answer);
  }

  /** The operations that a step may spend. */
  public double budget(Budget budget) {
    return budget.operations(problem, settings.effort());
  }

  /** The same in oracle calls. */
  public double calls(Budget budget) {
    return budget(budget) / Budget.perCall(problem);
  }

  /** Adds the least private costs to the floor of f, which helps where prices prove little. */
  public void certifyFloor() {
    if (!certificate.hasFloor() && Double.isFinite(objective.floor())) {
      Respond.Answer answer =
          shards.ask(new Respond(price(new double[problem.dimension()]), false));
      double margin = certificate.margin(answer.magnitude() + Math.abs(objective.floor()));
      certificate.raiseFloor(objective.floor() + answer.bound() - margin);
    }
  }

  /**
   * Takes the bound of HiGHS's tree on the whole problem; +∞ says that no solution meets the
   * limits.
   *
   * @param isClosed whether the tree was searched to its end, with no gap allowed
   */
  public void trust(double bound, boolean isClosed) {
    if (bound < Double.POSITIVE_INFINITY) {
      certificate.trust(bound, isClosed);
    } else if (!best.meetsLimits()) {
      certificate.trustConflict();
      prove(bound);
    }
  }

  /** Adds to what the user is told with the result. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes the bound of branch and bound; +∞ says that no solution meets the limits. */
  public void prove(double bound) {
    if (bound < Double.POSITIVE_INFINITY) {
      certificate.prove(bound);
    } else {
      infeasibility.accept(objective.limits().coordinates());
    }
  }

  /**
   * Whether the gap is no more than the square of rounding, as at an exact fit; or than rounding
   * itself, at a linear cost whose terms cancel. Its ratio to the objective then says nothing.
   */
  public boolean isExactFit() {
    double gap = best.objective() - certificate.standing(best).orElse(Double.NEGATIVE_INFINITY);
    double rounding = 16 * Math.ulp(1.0);
    double size = Math.abs(objective.value(start));
    if (problem.linearSets().isPresent() && objective.isLinear(start.aggregate())) {
      double[] gradient = objective.gradient(start.aggregate());
      size +=
          Math.abs(start.privateCost())
              + IntStream.range(0, gradient.length)
                  .mapToDouble(j -> Math.abs(gradient[j] * start.aggregate()[j]))
                  .sum();
      return best.meetsLimits()
          && gap <= rounding * size + 1e-9 * certificate.magnitude()
          && Math.abs(best.objective()) <= 1e-9 * (size + certificate.magnitude());
    } else if (objective.isQuadratic()) {
      size = Math.max(size, Math.abs(objective.social(new double[problem.dimension()])));
    }
    return best.meetsLimits() && gap <= rounding * rounding * size;
  }

  /** Keeps the agents' current decisions, which have this aggregate, if they are the best yet. */
  public boolean offer(Sum current) {
    return offer(current, 0);
  }

  /** Keeps them unless their objective is worse than the best by this much or more. */
  public boolean offer(Sum current, double allowance) {
    Score score = Score.of(objective, current);
    if (!score.beats(new Score(best.violation(), best.objective() + allowance))) {
      return false;
    }
    shards.tell(new Keep());
    best = score;
    startIsBest = false;
    return true;
  }

  /** Sums the current decisions from scratch, and offers them. */
  public Sum offerCurrent() {
    Sum current = shards.ask(Measure.CURRENT);
    offer(current);
    return current;
  }

  /** ∇f at the best decisions. */
  public double[] gradientAtBest() {
    return objective.gradient((startIsBest ? start : measureBest()).aggregate());
  }

  /** How long it took to sum the starting decisions. */
  public Duration summing() {
    return summing;
  }

  /** Sums the best decisions from scratch, and scores them anew. */
  public Sum measureBest() {
    Sum measured = shards.ask(Measure.BEST);
    best = Score.of(objective, measured);
    return measured;
  }

  /** Sizes the penalties of any limits, from how the agents answer when there are none. */
  public void scaleLimits() {
    if (!objective.limits().isEmpty()) {
      Reply reply = certify(objective.withoutLimits(), start, true);
      double costScale = reply.gap() > 0 ? reply.gap() : Math.abs(best.objective());
      objective
          .limits()
          .scale(
              start.aggregate(), reply.responses().aggregate(), costScale, objective.curvature());
    }
  }

  /**
   * Updates the multipliers of the limits, and tries to prove limits that resist impossible.
   *
   * @param solved whether the point nearly minimises F
   */
  public void adjustLimits(Sum point, boolean solved) {
    if (objective.limits().resists(point.aggregate(), solved)) {
      testLimits(point);
    }
    objective.limits().update(point.aggregate(), solved);
  }

  /** Tries to prove that no solution meets the limits that a point breaks. */
  public void testLimits(Sum point) {
    double[] excess = new double[problem.dimension()];
    for (int j : objective.limits().coordinates()) {
      excess[j] = objective.limits().excess(j, point.aggregate()[j]);
    }
    testLimits(excess);
  }

  /** Tries to prove that the agents overshoot the limits along a direction, by about its length. */
  public void testLimits(double[] direction) {
    if (!best.meetsLimits() && conflict().isEmpty() && problem.isCertifiable()) {
      infeasibility.test(this, direction);
    }
  }

  public void transfer(CheckpointStream state) {
    prices = state.whole(prices);
    startIsBest = false;
    best = new Score(state.number(best.violation()), state.number(best.objective()));
    certificate.transfer(state);
    infeasibility.transfer(state);
    objective.limits().transfer(state);
  }
}
