package org.aggopt.solvers.internal.extent;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Ranges;

/**
 * What the ranges of a run of agents add up to: q-vectors and scalars, nothing per agent.
 * Immutable.
 *
 * <p>Whatever is unknown is held as NaN, which every sum and maximum passes on.
 */
public final class RangeTotals implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] centreSums;
  private final double[] radiusSums;
  private final double[] widestRadii;
  private final double squaredDiameters;
  private final PrivateCosts privateCosts;

  private RangeTotals(
      double[] centreSums,
      double[] radiusSums,
      double[] widestRadii,
      double squaredDiameters,
      PrivateCosts privateCosts) {
    this.centreSums = centreSums;
    this.radiusSums = radiusSums;
    this.widestRadii = widestRadii;
    this.squaredDiameters = squaredDiameters;
    this.privateCosts = privateCosts;
  }

  /**
   * Reads a run of agents in O(non-zeros + q); of symmetric agents, only the first.
   *
   * @param problem the problem; without ranges, its constants are unknown
   * @param from the first agent
   * @param to one past the last
   * @return their extent
   */
  public static RangeTotals of(Problem<?> problem, int from, int to) {
    return of(problem, new Blocks(problem.cost()), from, to, squaredDiameter -> {});
  }

  /**
   * Reads a run of agents, and reports on each that it reads.
   *
   * @param problem the problem
   * @param blocks the blocks of its cost
   * @param from the first agent
   * @param to one past the last
   * @param each given D_i = Σ_j L̃_j d_ij², in the agents' order
   * @return their extent
   */
  public static RangeTotals of(
      Problem<?> problem, Blocks blocks, int from, int to, DoubleConsumer each) {
    double[] centres = new double[problem.dimension()];
    RadiusSums radii = new RadiusSums(blocks);
    Ranges ranges = problem.ranges().orElse(null);
    if (ranges == null) {
      PrivateCosts costs = problem.hasPrivateCosts() ? PrivateCosts.UNKNOWN : PrivateCosts.NONE;
      Arrays.fill(radii.sums(), Double.NaN);
      return new RangeTotals(centres, radii.sums(), radii.widest(), Double.NaN, costs);
    }
    int end = problem.isSymmetric() ? Math.min(from + 1, to) : to;
    int copies = problem.isSymmetric() ? to - from : 1;
    Contribution centre = Contribution.into(centres, copies);
    CompensatedSum squaredDiameters = new CompensatedSum();
    for (int agent = from; agent < end; agent++) {
      ranges.range(agent, centre, radii);
      double squaredDiameter = radii.endBox();
      squaredDiameters.add(copies * squaredDiameter);
      each.accept(squaredDiameter);
    }
    double[] radiusSums = radii.sums();
    Arrays.setAll(radiusSums, j -> copies * radiusSums[j]);
    PrivateCosts costs =
        problem.hasPrivateCosts() ? PrivateCosts.of(ranges, from, end, copies) : PrivateCosts.NONE;
    return new RangeTotals(centres, radiusSums, radii.widest(), squaredDiameters.value(), costs);
  }

  /**
   * Joins two runs.
   *
   * @param other the extent of other agents of the same problem
   * @return the extent of both
   */
  public RangeTotals plus(RangeTotals other) {
    double[] centres = centreSums.clone();
    double[] radii = radiusSums.clone();
    double[] widest = widestRadii.clone();
    for (int j = 0; j < centres.length; j++) {
      centres[j] += other.centreSums[j];
      radii[j] += other.radiusSums[j];
      widest[j] = Math.max(widest[j], other.widestRadii[j]);
    }
    return new RangeTotals(
        centres,
        radii,
        widest,
        squaredDiameters + other.squaredDiameters,
        privateCosts.plus(other.privateCosts));
  }

  /**
   * Gives C₀ = Σ_j L_j max_i d_ij, in which the private cost is one more block with L = 1.
   *
   * @param problem the problem, all of whose agents this extent covers
   * @return C₀, unless a range or a needed curvature is unknown or infinite
   */
  public OptionalDouble c0(Problem<?> problem) {
    if (!isBounded()) {
      return OptionalDouble.empty();
    }
    return finite(2 * Kernels.dot(lipschitz(problem), widestRadii) + privateCosts.widest());
  }

  /**
   * Gives C₁ = (1/N) Σ_j L̃_j Σ_i d_ij², to which the private cost adds nothing.
   *
   * @param problem the problem, all of whose agents this extent covers
   * @return C₁, unless a range or a needed curvature is unknown or infinite
   */
  public OptionalDouble c1(Problem<?> problem) {
    return finite(squaredDiameters / problem.agents());
  }

  /** {@return an interval that holds Σ l_i(x_i) over these agents, if each declares its own} */
  public Optional<Interval> privateCostRange() {
    return privateCosts.lower() <= privateCosts.upper()
        ? Optional.of(new Interval(privateCosts.lower(), privateCosts.upper()))
        : Optional.empty();
  }

  /** {@return whether every contribution has a finite range} */
  public boolean isBounded() {
    for (int j = 0; j < centreSums.length; j++) {
      if (!Double.isFinite(centreSums[j] + radiusSums[j])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Bounds the gradient over the box of the aggregate. A convex term of one coordinate is steepest
   * at an end; a wider block's gradient moves from the centre's by at most L̃_j times the distance.
   *
   * @param problem the problem, all of whose agents this extent covers and bounds
   * @return L_j by block: 0 for a number that is no block, NaN if it needs an unknown curvature
   */
  public double[] lipschitz(Problem<?> problem) {
    SocialCost cost = problem.cost();
    Blocks blocks = new Blocks(cost);
    double[] constants = new double[cost.dimension()];
    if (blocks.areSingletons()) {
      double[] low = gradientAt(problem, -1);
      double[] high = gradientAt(problem, 1);
      Arrays.setAll(constants, j -> Math.max(Math.abs(low[j]), Math.abs(high[j])));
      return constants;
    }
    double[] gradient = gradientAt(problem, 0);
    double[] drifts = new double[constants.length];
    for (int j = 0; j < constants.length; j++) {
      double drift = blocks.curvatures()[j] * radiusSums[j] / problem.agents();
      constants[blocks.of(j)] += gradient[j] * gradient[j];
      drifts[blocks.of(j)] += drift * drift;
    }
    Arrays.setAll(constants, block -> Math.sqrt(constants[block]) + Math.sqrt(drifts[block]));
    return constants;
  }

  /** The gradient at the box's lowest corner (−1), its centre (0) or its highest corner (1). */
  private double[] gradientAt(Problem<?> problem, int side) {
    double[] point = new double[centreSums.length];
    Arrays.setAll(point, j -> (centreSums[j] + side * radiusSums[j]) / problem.agents());
    double[] gradient = new double[point.length];
    problem.cost().gradient(point, gradient);
    return gradient;
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
