package org.aggopt.solvers.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.aggopt.api.problem.Choices;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Ranges;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Mixture;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.theory.Quantity.Kind;

/**
 * The constants of a problem, and how far its optimum J* can lie above its relaxation's, 𝒥*.
 * Immutable.
 *
 * <p>The constants come from the problem's {@link Ranges}, or else its {@link Choices}; with
 * neither, they are estimated from a sample of best responses. The private cost counts as one more
 * block of the aggregate, with L = 1 and no curvature. No gap bound holds under hard limits.
 *
 * <p>For the dual value at a price, see {@code Aggopt.boundAt}.
 *
 * @param <D> one agent's decision
 */
public final class Theory<D> {
  private static final String NO_CURVATURE = "the social cost declares no curvature";

  private final Problem<D> problem;
  private final Survey<D> survey;
  private final Quantity c0;
  private final Quantity c1;

  private Theory(Problem<D> problem, Workers workers) {
    this.problem = problem;
    survey = new Survey<>(problem, workers);
    c0 = constant(survey.extent().c0(problem), true);
    c1 = constant(survey.extent().c1(problem), false);
  }

  /**
   * Measures a problem on the calling thread.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @return its theory
   */
  public static <D> Theory<D> of(Problem<D> problem) {
    try (Workers workers = Workers.of(1)) {
      return of(problem, workers);
    }
  }

  /**
   * Measures a problem in one pass over its non-zeros.
   *
   * @param <D> one agent's decision
   * @param problem the problem
   * @param workers the threads, whose number never changes the result; not kept
   * @return its theory
   */
  public static <D> Theory<D> of(Problem<D> problem, Workers workers) {
    return new Theory<>(problem, workers);
  }

  /** {@return C₀ = Σ_j L_j max_i d_ij; one agent can change J by at most C₀/N} */
  public Quantity c0() {
    return c0;
  }

  /** {@return C₁ = (1/N) Σ_i D_i} */
  public Quantity c1() {
    return c1;
  }

  /**
   * Measures one agent's reach.
   *
   * @param agent the agent, from 0
   * @return D_i = Σ_j L̃_j d_ij²
   */
  public Quantity squaredDiameter(int agent) {
    return c1.derive(survey.squaredDiameters().get(agent));
  }

  /**
   * Adds up the largest reaches.
   *
   * @param count k, not negative
   * @return D[k], the sum of the k largest D_i
   */
  public Quantity largestSquaredDiameters(int count) {
    Arguments.atLeast(0, "the count", count);
    return c1.derive(survey.squaredDiameters().sumOfLargest(count));
  }

  /**
   * Counts the q of the refined bounds. Some relaxed optimum mixes the decisions of at most that
   * many agents: with the curved coordinates held fixed, what remains is a linear program.
   *
   * @return the number of coordinates in which f is not known to be linear
   */
  public int curvedDimension() {
    int curved = 0;
    for (double curvature : survey.blocks().curvatures()) {
      curved += curvature == 0 ? 0 : 1;
    }
    return curved;
  }

  /**
   * Measures how far one agent's set is from convex. Mixtures must keep the least mean private
   * cost, so a convex set with a concave cost is not convex.
   *
   * @param agent the agent, from 0
   * @return ρ_i; exact if every agent has two points or points on a line, else an upper bound
   */
  public Quantity nonconvexity(int agent) {
    return rho(survey.squaredNonconvexities().get(agent));
  }

  /** {@return the largest ρ_i} */
  public Quantity nonconvexity() {
    return rho(survey.squaredNonconvexities().sumOfLargest(1));
  }

  /** {@return C₁/2N, which bounds J* − 𝒥*} */
  public Quantity randomizationGap() {
    return c1.derive(c1.number() / (2.0 * problem.agents())).given(noLimits());
  }

  /** {@return D[q∧N]/2N², which bounds J* − 𝒥*} */
  public Quantity diameterGap() {
    return refinedGap(survey.squaredDiameters());
  }

  /** {@return the sum of the q∧N largest ρ_i², over 2N²: the tightest of the bounds on J* − 𝒥*} */
  public Quantity nonconvexityGap() {
    return refinedGap(survey.squaredNonconvexities());
  }

  /**
   * Bounds the price of decentralization: what is lost by allowing each agent only its best
   * responses to the optimal price. They are a face of its set, and no less convex than the whole.
   *
   * @return the same number as {@link #nonconvexityGap}
   */
  public Quantity decentralizationPrice() {
    return nonconvexityGap();
  }

  /**
   * Tightens {@link #decentralizationPrice()}, which bounds J* − 𝒥* too, by ruling out the choices
   * that cannot be best at the optimal price. It needs the problem's {@link Choices}.
   *
   * @param relaxed one distribution per agent; the nearer to optimal, the tighter the bound
   * @return the bound; without choices, the untightened one
   */
  public Quantity decentralizationPrice(List<Mixture<D>> relaxed) {
    Arguments.onePerAgent(problem, relaxed);
    Quantity plain = decentralizationPrice();
    if (problem.choices().isEmpty() || plain.kind() == Kind.UNKNOWN) {
      return plain;
    }
    Quantity refined = refinedGap(new Contenders<>(survey, relaxed).squaredNonconvexities());
    return refined.number() < plain.number() ? refined : plain;
  }

  /** {@return what the algorithms guarantee on this problem} */
  public Guarantees guarantees() {
    Quantity oracle =
        problem.oracle().exactness() == Exactness.EXACT
            ? Quantity.bound(0)
            : Quantity.unknown("the rates need exact best responses");
    return new Guarantees(problem.agents(), c0.given(noLimits()), c1.given(noLimits()), oracle);
  }

  /**
   * Measures what is lost by drawing decisions from a relaxed solution.
   *
   * @param relaxed one distribution per agent, such as {@link Result#relaxed}
   * @param workers the threads; not kept
   * @return the bounds that use its variances
   */
  public Spread spread(List<Mixture<D>> relaxed, Workers workers) {
    Arguments.onePerAgent(problem, relaxed);
    Variances variances = Variances.of(survey, relaxed, workers);
    Quantity gap =
        hasCurvatures() ? Quantity.bound(variances.gap()) : Quantity.unknown(NO_CURVATURE);
    return new Spread(
        problem.agents(), c0, gap.given(noAssumption()).given(noLimits()), variances.ofObjective());
  }

  private Quantity rho(double squared) {
    Quantity bound = c1.derive(Math.sqrt(squared));
    return bound.kind() == Kind.BOUND && survey.isNonconvexityExact()
        ? new Quantity(bound.number(), Kind.EXACT, "")
        : bound;
  }

  private Quantity refinedGap(PerAgent squares) {
    double agents = problem.agents();
    return c1.derive(squares.sumOfLargest(curvedDimension()) / (2 * agents * agents))
        .given(noLimits());
  }

  private Quantity constant(OptionalDouble value, boolean needsPrivateCosts) {
    if (value.isEmpty()) {
      return Quantity.unknown(whatIsMissing(needsPrivateCosts));
    }
    double number = value.getAsDouble();
    return survey
        .samplingNote()
        .map(note -> new Quantity(number, Kind.ESTIMATE, note))
        .orElse(Quantity.bound(number).given(noAssumption()));
  }

  private String whatIsMissing(boolean needsPrivateCosts) {
    Optional<Interval> costs = survey.extent().privateCostRange();
    if (!survey.extent().isBounded()) {
      return "an agent's contribution is unbounded";
    } else if (needsPrivateCosts && costs.isEmpty()) {
      return "the problem declares no range for its private costs";
    } else if (needsPrivateCosts && Double.isInfinite(costs.get().upper() - costs.get().lower())) {
      return "an agent's private cost is unbounded";
    }
    return hasCurvatures() ? "it is too large to represent" : NO_CURVATURE;
  }

  private boolean hasCurvatures() {
    return Arrays.stream(survey.blocks().curvatures()).allMatch(Double::isFinite);
  }

  private Quantity noLimits() {
    return problem.limits().isEmpty()
        ? Quantity.bound(0)
        : Quantity.unknown("the paper's bounds do not hold under hard limits on the aggregate");
  }

  private Quantity noAssumption() {
    return problem
        .assumption()
        .map(note -> new Quantity(0, Kind.ESTIMATE, note))
        .orElse(Quantity.bound(0));
  }
}
