package org.aggopt.sparse.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Design;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.proof.SubsetBranching;
import org.aggopt.sparse.internal.search.Restarts;

/**
 * Poses a regression as an aggregative problem, which needs a finite box.
 *
 * <p>For least squares, scaling an optimum α towards 0 keeps it feasible and cannot improve it, so
 * ‖Dα − y/2‖² + 2γ‖α‖² ≤ ‖y‖²/4. Hence ‖Dα‖ ≤ ‖y‖ and |α_j| ≤ ‖y‖/√(8γ). A ridge term or
 * independent columns thus prove a box. For the logistic loss, γα_j² is at most the loss with no
 * feature. Failing those and the user's bounds, a box is assumed. The nodes for branching need
 * none.
 */
public final class Formulation {
  /** An assumed box lets a feature's term be this many times as long as the target. */
  private static final double ASSUMED_REACH = 1e7;

  /** What a logistic fit on all the features may cost, for the floor that it gives. */
  private static final double FLOOR_WORK = 4e9;

  private final Sample sample;
  private final List<String> names;
  private final Box box;
  private final boolean proved;
  private final IntFunction<SocialCost> costs;

  /** A bound on the loss that rests on no box. */
  private final double floor;

  /** The names are those of the features. */
  public Formulation(Sample sample, List<String> names, Goal goal, Workers workers) {
    this.sample = sample;
    this.names = names;
    double length = Math.sqrt(2 * sample.nullLoss());
    double divisor = sample.loss() == Loss.SQUARED ? 8 : 2;
    Box given =
        goal.box()
            .within(
                j ->
                    length == 0 || sample.norm(j) == 0
                        ? 0
                        : length * (1.01 / Math.sqrt(divisor * goal.ridge(sample, j))));
    Box known;
    if (sample.loss() == Loss.SQUARED) {
      FullModel full = new FullModel(sample, given, workers);
      known = length == 0 ? given : given.within(j -> length * full.leverage(j));
      floor = 0;
      costs = q -> full.cost(sample, q);
    } else {
      known = given;
      floor = SubsetBranching.floor(sample, FLOOR_WORK);
      costs = q -> new InterceptCost(sample, sample.response(), 0, q);
    }
    proved = IntStream.range(0, sample.features()).allMatch(known::isFinite);
    box =
        known.within(
            j -> known.isFinite(j) ? Double.MAX_VALUE : ASSUMED_REACH * length / sample.norm(j));
  }

  /** The coefficients that the problem's agents may take. */
  Box box() {
    return box;
  }

  /** Every agent's decision in a model, clipped to the box. */
  public List<Double> decisions(Goal asked, Subset fit) {
    return new Agents(sample.design(), asked.withBox(box)).decisions(fit);
  }

  /**
   * Builds the problem.
   *
   * @param asked differs from the constructor's goal at most in its size
   * @param searched a subset already found for it, from which solvers then start
   */
  public Problem<Double> problem(Goal asked, Restarts budget, Optional<Subset> searched) {
    Design design = sample.design();
    Goal goal = asked.withBox(box);
    Optional<Subset> start = searched.map(box::clip);
    Agents agents = new Agents(design, goal);
    SparseOracle oracle = new SparseOracle(sample, goal, agents, start.orElse(Subset.EMPTY));
    SocialCost cost = costs.apply(agents.dimension());
    Problem.Builder<Double> builder =
        agents.hasGates()
            ? Problem.builder(
                    agents.count(),
                    cost,
                    new GatedOracle(oracle, agents, goal, start.orElse(Subset.EMPTY)))
                .weakRelaxation()
            : Problem.builder(agents.count(), cost, oracle).exactMoves(oracle).ranges(oracle);
    builder
        .effort(2.0 * design.entries() / design.features())
        .privateCosts(true)
        .tuningKey(searched.isPresent() ? "size " + goal.maxNonzeros() : "")
        .codec(oracle)
        .refiner(new SparseRefiner(sample, goal, agents, budget, start))
        .branching(new SubsetBranching(sample, asked, floor, agents::decisions));
    agents.limits(names).forEach(builder::limit);
    return proved
        ? builder.boundNote("It holds for all coefficients that the options allow.").build()
        : builder
            .weakRelaxation()
            .assuming(
                "It assumes a very wide box on the coefficients, which is not proved to hold an"
                    + " optimum; --ridge, or --lower with --upper, would certify it.")
            .build();
  }
}
