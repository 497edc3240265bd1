package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Search;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;

/**
 * The descent for least squares on single features. A {@link Tableau} prices every move from the
 * Gram matrix. {@link NewtonDescent} could serve too, but reads the data at every step: choosing 12
 * of 101 features on 500 rows, a whole run with it takes 2.8 times the processor time.
 */
final class SweepDescent implements Descent {
  /** The work of a step, beside what grows with the problem. */
  private static final double STEP_WORK = 10_000;

  private record Valued(Subset fit, double value) {}

  private final Sample sample;
  private final Goal goal;
  private final GramColumns gram;
  private final Search search;
  private final Tableau tableau;
  private final double[] pull;
  private final double[] leftover;
  private final BitSet barred = new BitSet();
  private Expansion expansion;
  private Subset fit = Subset.EMPTY;
  private double value;

  SweepDescent(Sample sample, Goal goal, Search search) {
    this.sample = sample;
    this.goal = goal;
    gram = new GramColumns(sample, goal, search.workers());
    this.search = search;
    tableau = new Tableau(gram);
    pull = new double[sample.features()];
    leftover = new double[sample.features()];
    expansion = new Expansion(sample, goal, gram, Subset.EMPTY, search.workers());
    value = expansion.constant();
    jumpTo(Subset.EMPTY);
  }

  @Override
  public Subset fit() {
    return fit;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double resolution() {
    return expansion.resolution(fit);
  }

  @Override
  public Subset polished() {
    return Refit.polish(sample, goal, tableau.hessian(fit), fit).withoutZeros();
  }

  @Override
  public void jumpTo(Subset subset) {
    Subset whole = subset;
    for (int kept : goal.groups().kept()) {
      if (sample.norm(kept) > 0 && subset.filter(j -> j == kept).size() == 0) {
        whole = whole.plus(kept, 0);
      }
    }
    Subset ordered = tableau.moveTo(goal.box().clip(whole));
    settle(refit(ordered, tableau.hessian(ordered)));
  }

  @Override
  public void descend(int maxNonzeros, int... avoided) {
    Arrays.stream(avoided).forEach(barred::set);
    boolean improved = true;
    while (improved && !search.shouldStop()) {
      Neighbourhood moves = neighbourhood();
      double ceiling = -resolution();
      improved =
          (goal.penalty() > 0 && takeFirst(moves, removals(moves, ceiling)))
              || (goal.groups().size(fit) < maxNonzeros
                  && takeFirst(moves, moves.additions(ceiling)))
              || takeFirst(moves, swaps(moves, ceiling));
    }
    barred.clear();
  }

  @Override
  public int[] movable() {
    return Arrays.stream(movablePlaces()).map(fit::feature).toArray();
  }

  @Override
  public boolean pricesExactly() {
    return true;
  }

  @Override
  public double work() {
    return gram.work();
  }

  @Override
  public int[] runnersUp() {
    return neighbourhood().additions(goal.penalty()).stream().mapToInt(Move::entering).toArray();
  }

  @Override
  public boolean admits(int feature) {
    return sample.norm(feature) > 0 && !tableau.holds(feature) && !barred.get(feature);
  }

  /**
   * If the fit is so close that rounding hides what is left, anchors the objective at the dominant
   * features, which then never leave.
   */
  @Override
  public boolean magnify() {
    double scale = expansion.constant();
    double rest = value - goal.penalty() * goal.groups().size(fit);
    if (rest > 1e-7 * scale || scale < 1e-20 * sample.residualSquares(Subset.EMPTY)) {
      return false;
    }
    Neighbourhood moves = neighbourhood();
    int[] dominant =
        IntStream.range(0, fit.size())
            .filter(
                a ->
                    expansion.isAnchored(fit.feature(a))
                        || moves.removal(a).change() > 1e-5 * scale)
            .toArray();
    if (dominant.length == fit.filter(expansion::isAnchored).size()) {
      return false;
    }
    Subset anchor = Refit.polish(sample, goal, tableau.hessian(fit), fit).select(dominant);
    expansion = new Expansion(sample, goal, gram, anchor, search.workers());
    jumpTo(fit);
    return true;
  }

  private int[] movablePlaces() {
    return IntStream.range(0, fit.size()).filter(a -> !stays(fit.feature(a))).toArray();
  }

  private boolean stays(int feature) {
    return expansion.isAnchored(feature) || goal.groups().isKept(feature);
  }

  private Neighbourhood neighbourhood() {
    expansion.pullAll(fit, tableau, pull);
    Arrays.setAll(leftover, j -> admits(j) ? tableau.leftover(j) : Double.POSITIVE_INFINITY);
    gram.spend(STEP_WORK + 10.0 * leftover.length);
    return new Neighbourhood(tableau, goal, fit, pull, leftover);
  }

  private List<Move> removals(Neighbourhood moves, double ceiling) {
    return Arrays.stream(movablePlaces())
        .mapToObj(moves::removal)
        .filter(move -> move.change() < ceiling)
        .sorted(Comparator.comparingDouble(Move::change))
        .toList();
  }

  private List<Move> swaps(Neighbourhood moves, double ceiling) {
    gram.spend(3.0 * fit.size() * pull.length);
    return moves.swaps(movablePlaces(), ceiling);
  }

  /** Takes the first of some promising moves that does improve. */
  private boolean takeFirst(Neighbourhood moves, List<Move> promising) {
    double resolution = resolution();
    for (Move move : promising) {
      Subset outcome = moves.outcome(move);
      double[][] hessian = tableau.hessian(outcome);
      Valued next = new Valued(outcome, expansion.value(outcome, hessian));
      if (next.value() > value + move.change() + resolution) {
        next = refit(outcome, hessian); // short of its lower bound: a bound is in the way
      }
      if (next.value() < value - Math.max(resolution, expansion.resolution(next.fit()))) {
        if (move.entering() != Move.NONE) {
          gram.anticipate(move.entering(), () -> promising.stream().mapToInt(Move::entering));
        }
        settle(next);
        return true;
      } else if (search.shouldStop()) {
        break;
      }
    }
    return false;
  }

  private Valued refit(Subset start, double[][] hessian) {
    Subset optimal =
        Refit.minimum(hessian, expansion.pull(start, hessian), start, goal.box(), gram::spend);
    return new Valued(optimal, expansion.value(optimal, hessian));
  }

  /** Adopts a fit, less its zeros. An anchored or kept feature stays even at 0. */
  private void settle(Valued next) {
    Subset all = next.fit();
    int[] kept =
        IntStream.range(0, all.size())
            .filter(a -> all.coefficient(a) != 0 || stays(all.feature(a)))
            .toArray();
    fit = tableau.moveTo(all.select(kept));
    value = next.value();
  }
}
