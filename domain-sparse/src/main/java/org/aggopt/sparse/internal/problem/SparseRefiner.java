package org.aggopt.sparse.internal.problem;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;
import org.aggopt.sparse.internal.search.Restarts;
import org.aggopt.sparse.internal.search.SubsetSearch;

/** Refits, swaps and restarts. It always ends within the limit on non-zeros. */
final class SparseRefiner implements Refiner<Double> {
  private final Sample sample;
  private final Goal goal;
  private final Agents agents;
  private final Restarts budget;
  private final Optional<Subset> searched;

  /**
   * Makes the refiner.
   *
   * @param searched the outcome of an earlier search for this goal, which stands unless it is
   *     beaten
   */
  SparseRefiner(
      Sample sample, Goal goal, Agents agents, Restarts budget, Optional<Subset> searched) {
    this.sample = sample;
    this.goal = goal;
    this.agents = agents;
    this.budget = budget;
    this.searched = searched;
  }

  @Override
  public List<Double> refine(List<Double> decisions, double[] price, Search search) {
    Subset hint = strongest(Subset.of(decisions.subList(0, sample.features())));
    Subset best =
        searched
            .filter(
                fit ->
                    fit.hasFeaturesOf(hint)
                        || goal.objective(sample, fit) <= goal.objective(sample, hint))
            .orElseGet(
                () ->
                    new SubsetSearch(sample, goal, search).best(goal.maxNonzeros(), hint, budget));
    return agents.decisions(best);
  }

  /** Keeps as many groups as are allowed, by the size of their largest terms. */
  private Subset strongest(Subset fit) {
    Subset ranked = fit.sortedBy(a -> -Math.abs(fit.coefficient(a)) * sample.norm(fit.feature(a)));
    BitSet taken = goal.groups().in(Subset.EMPTY);
    for (int a = 0; a < ranked.size() && taken.cardinality() < goal.maxNonzeros(); a++) {
      taken.set(goal.groups().of(ranked.feature(a)));
    }
    return ranked.filter(j -> taken.get(goal.groups().of(j)));
  }
}
