package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.problem.Search;
import org.aggopt.api.search.Shortlist;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Groups;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Subset;

/**
 * The descent for any loss and any groups. A {@link QuadraticModel} ranks the moves, and {@link
 * Newton} refits the most promising until one improves.
 */
final class NewtonDescent implements Descent {
  private static final int NONE = -1;

  /** How many moves of a kind are refitted, beside one for each group in the fit. */
  private static final int TRIALS = 8;

  /** On wide data, the groups that are priced in full hold about this many values. */
  private static final double PRICED_VALUES = 5e5;

  private static final int FEWEST_PRICED = 200;
  private static final int RUNNERS_UP = 48;

  /** A move of whole groups, with the estimated change of the objective. */
  private record Exchange(int leaving, int entering, double change) {}

  private final Sample sample;
  private final Goal goal;
  private final Groups groups;
  private final Search search;
  private final int[][] active;

  /** The sets of groups that were refitted, each with the value that it failed to beat. */
  private final Map<List<Integer>, Double> rejected = new HashMap<>();

  private BitSet members = new BitSet();
  private Fit fit = Fit.NONE;
  private double work;

  NewtonDescent(Sample sample, Goal goal, Search search) {
    this.sample = sample;
    this.goal = goal;
    this.search = search;
    groups = goal.groups();
    active = goal.active(sample);
    jumpTo(Subset.EMPTY);
  }

  @Override
  public Subset fit() {
    return fit.subset();
  }

  @Override
  public double value() {
    return fit.value() + goal.penalty() * members.cardinality();
  }

  @Override
  public double resolution() {
    return 10 * Newton.resolution(sample, value());
  }

  @Override
  public Subset polished() {
    return fit.subset().withoutZeros();
  }

  @Override
  public void jumpTo(Subset subset) {
    settle(newton(groups.in(subset)).minimise(new Fit(subset, fit.offset(), fit.value())));
  }

  @Override
  public void descend(int maxNonzeros, int... barred) {
    boolean improved = true;
    while (improved && fit.value() + goal.penalty() > resolution() && !search.shouldStop()) {
      QuadraticModel model = new QuadraticModel(sample, goal, fit, this::spend);
      Map<Integer, QuadraticModel.Leaver> leavers = new LinkedHashMap<>();
      Arrays.stream(movable()).forEach(group -> leavers.put(group, model.leaver(places(group))));
      Map<Integer, QuadraticModel.Entrant> entrants = entrants(model, barred);
      improved =
          (goal.penalty() > 0 && takeFirst(removals(leavers)))
              || (members.cardinality() < maxNonzeros && takeFirst(additions(entrants)))
              || takeFirst(swaps(leavers, entrants));
    }
  }

  @Override
  public int[] movable() {
    return members.stream().filter(group -> !groups.isKept(group)).toArray();
  }

  @Override
  public int[] runnersUp() {
    return best(additions(entrants(new QuadraticModel(sample, goal, fit, this::spend))), RUNNERS_UP)
        .stream()
        .mapToInt(Exchange::entering)
        .toArray();
  }

  @Override
  public boolean admits(int group) {
    return active[group].length > 0 && !members.get(group);
  }

  @Override
  public boolean pricesExactly() {
    return false;
  }

  @Override
  public double work() {
    return work;
  }

  private void spend(double operations) {
    work += operations;
  }

  private Map<Integer, QuadraticModel.Entrant> entrants(QuadraticModel model, int... barred) {
    BitSet outside = new BitSet();
    IntStream.range(0, active.length).filter(this::admits).forEach(outside::set);
    Arrays.stream(barred).forEach(outside::clear);
    IntStream priced = outside.stream();
    int most =
        (int) Math.max(FEWEST_PRICED, PRICED_VALUES * active.length / sample.design().entries());
    if (outside.cardinality() > most) {
      Stream<Exchange> rough =
          priced.mapToObj(g -> new Exchange(NONE, g, -model.promise(active[g])));
      priced = best(rough, most).stream().mapToInt(Exchange::entering);
    }
    Map<Integer, QuadraticModel.Entrant> entrants = new LinkedHashMap<>();
    priced.forEach(group -> entrants.put(group, model.entrant(active[group])));
    return entrants;
  }

  private Stream<Exchange> removals(Map<Integer, QuadraticModel.Leaver> leavers) {
    return leavers.entrySet().stream()
        .map(out -> new Exchange(out.getKey(), NONE, out.getValue().loss() - goal.penalty()));
  }

  private Stream<Exchange> additions(Map<Integer, QuadraticModel.Entrant> entrants) {
    return entrants.entrySet().stream()
        .map(in -> new Exchange(NONE, in.getKey(), goal.penalty() - in.getValue().gain()));
  }

  private Stream<Exchange> swaps(
      Map<Integer, QuadraticModel.Leaver> leavers, Map<Integer, QuadraticModel.Entrant> entrants) {
    return leavers.entrySet().stream()
        .mapMulti(
            (out, moves) ->
                entrants.forEach(
                    (group, in) ->
                        moves.accept(
                            new Exchange(
                                out.getKey(),
                                group,
                                out.getValue().loss() - in.gain(out.getValue())))));
  }

  private static List<Exchange> best(Stream<Exchange> moves, int count) {
    Shortlist<Exchange> best = new Shortlist<>(count);
    moves.forEach(move -> best.offer(move, move.change()));
    return best.items();
  }

  /** Takes the first of the most promising moves that does improve. */
  private boolean takeFirst(Stream<Exchange> moves) {
    double ceiling = value() - resolution();
    for (Exchange move : best(moves, TRIALS + members.cardinality())) {
      if (search.shouldStop() || (sample.loss() == Loss.SQUARED && move.change() >= 0)) {
        break;
      }
      BitSet next = (BitSet) members.clone();
      IntStream.of(move.leaving(), move.entering()).filter(g -> g != NONE).forEach(next::flip);
      List<Integer> key = next.stream().boxed().toList();
      if (rejected.getOrDefault(key, Double.NEGATIVE_INFINITY) < ceiling - resolution()) {
        double needed = ceiling - goal.penalty() * next.cardinality();
        Fit trial = newton(next).minimise(fit, needed, Double.NEGATIVE_INFINITY);
        if (trial.value() < needed) {
          settle(trial);
          return true;
        }
        rejected.put(key, ceiling);
      }
    }
    return false;
  }

  private Newton newton(BitSet chosen) {
    int[] features = chosen.stream().flatMap(group -> Arrays.stream(active[group])).toArray();
    return new Newton(sample, goal, features, this::spend, search::shouldStop);
  }

  /** Adopts a fit, less the groups that are all 0. */
  private void settle(Fit next) {
    members = groups.in(next.subset().withoutZeros());
    fit =
        new Fit(next.subset().filter(j -> members.get(groups.of(j))), next.offset(), next.value());
  }

  private int[] places(int group) {
    Subset subset = fit.subset();
    return IntStream.range(0, subset.size())
        .filter(a -> groups.of(subset.feature(a)) == group)
        .toArray();
  }
}
