package org.aggopt.miqp.internal.miqp.refine;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.search.BoxQuadratic;
import org.aggopt.miqp.internal.miqp.model.Model;
import org.aggopt.miqp.internal.miqp.model.ValueSet;
import org.aggopt.miqp.internal.search.Budget;
import org.aggopt.miqp.internal.search.Gram;

/**
 * The problem in a few variables, with the others held still. It keeps their Gram matrix and
 * slopes, so that the worth of a move is known at once and making it costs O(size), whatever M is.
 * Its variables are numbered from 0.
 */
final class Core {
  /** A state to come back to. */
  static final class Snapshot {
    private final double[] values;
    private final double[] slopes;
    private final double change;

    private Snapshot(Core core) {
      values = core.values.clone();
      slopes = core.slopes.clone();
      change = core.change;
    }
  }

  private static final double RIDGE = 1e-11;

  private final Budget budget;
  private final int[] members;
  private final ValueSet[] sets;
  private final double[][] gram;
  private final double[] curvatures;
  private final double[] values;
  private final double[] slopes;
  private final double[] stepsUp;
  private final double[] stepsDown;
  private final boolean[] manyValued;
  private final int[] continuous;
  private final double[][] continuousGram;
  private double change;

  Core(Model model, Point point, int[] members, Workers workers, Budget budget) {
    int size = members.length;
    this.budget = budget;
    this.members = members;
    gram = Gram.of(model.matrix(), members, workers);
    sets = new ValueSet[size];
    curvatures = new double[size];
    values = new double[size];
    slopes = new double[size];
    stepsUp = new double[size];
    stepsDown = new double[size];
    manyValued = new boolean[size];
    for (int i = 0; i < size; i++) {
      sets[i] = model.set(members[i]);
      curvatures[i] = gram[i][i];
      slopes[i] = point.slope(members[i]);
      manyValued[i] = sets[i].size() > 2;
      place(i, point.get(members[i]));
    }
    continuous = IntStream.range(0, size).filter(i -> sets[i].isContinuous()).toArray();
    continuousGram =
        Arrays.stream(continuous)
            .mapToObj(i -> ofContinuous(j -> gram[i][j]))
            .toArray(double[][]::new);
    budget.spend(size * (size + 3) / 2.0 * model.dotWork());
  }

  int size() {
    return members.length;
  }

  ValueSet set(int i) {
    return sets[i];
  }

  double value(int i) {
    return values[i];
  }

  /** {@return by how much F has risen since the core was made} */
  double change() {
    return change;
  }

  /** {@return by how much F would rise if one variable took a value} */
  double rise(int i, double value) {
    double step = value - values[i];
    return step * (slopes[i] + step * curvatures[i]);
  }

  void move(int i, double value) {
    change += rise(i, value);
    Kernels.addScaled(2 * (value - values[i]), gram[i], slopes);
    place(i, value);
    budget.spend(size() + 10.0 * Budget.SCALAR);
  }

  /**
   * Moves the continuous variables to their best values together. One at a time, they would crawl
   * wherever columns are nearly parallel.
   *
   * @return by how much F fell
   */
  double fitContinuous() {
    double before = change;
    if (continuous.length > 0) {
      double[] fitted = ofContinuous(i -> values[i]);
      new BoxQuadratic(
              continuousGram,
              ofContinuous(i -> sets[i].lower()),
              ofContinuous(i -> sets[i].upper()),
              fitted,
              ofContinuous(i -> slopes[i]),
              RIDGE)
          .minimise(0, work -> budget.spend(Budget.SCALAR * work / 2), () -> !budget.isLeft());
      for (int k = 0; k < fitted.length; k++) {
        if (fitted[k] != values[continuous[k]]) {
          move(continuous[k], fitted[k]);
        }
      }
    }
    return before - change;
  }

  private double[] ofContinuous(IntToDoubleFunction figure) {
    double[] figures = new double[continuous.length];
    Arrays.setAll(figures, k -> figure.applyAsDouble(continuous[k]));
    return figures;
  }

  /** {@return the best value of one variable, with the others as they are} */
  double bestValue(int i) {
    return sets[i].minimiser(values[i], slopes[i], curvatures[i]);
  }

  /**
   * Supposes that one variable took a value, and finds the best answer by another.
   *
   * @param held the variables that may not answer
   * @param limit what the answer's own rise in F must be below, not positive
   * @return the variable that answers, or −1 if none does well enough
   */
  int bestAnswer(int i, double value, boolean[] held, double limit) {
    double push = 2 * (value - values[i]);
    double[] row = gram[i];
    int best = -1;
    for (int j = 0; j < row.length; j++) {
      double slope = slopes[j] + push * row[j];
      double up = stepsUp[j] * (slope + stepsUp[j] * curvatures[j]);
      double down = stepsDown[j] * (slope + stepsDown[j] * curvatures[j]);
      // F is convex, so a longer step can gain only if the shortest one does.
      double worthALook = manyValued[j] ? 0 : limit;
      if ((up < worthALook || down < worthALook) && !held[j] && (j != i || push == 0)) {
        double step = sets[j].minimiser(values[j], slope, curvatures[j]) - values[j];
        double rise = step * (slope + step * curvatures[j]);
        if (rise < limit) {
          limit = rise;
          best = j;
        }
      }
    }
    budget.spend(Budget.SCALAR * (row.length + 10.0));
    return best;
  }

  Snapshot snapshot() {
    return new Snapshot(this);
  }

  void restore(Snapshot snapshot) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] != snapshot.values[i]) {
        place(i, snapshot.values[i]);
      }
    }
    System.arraycopy(snapshot.slopes, 0, slopes, 0, slopes.length);
    change = snapshot.change;
    budget.spend(Budget.SCALAR * (double) size());
  }

  void writeTo(Point point) {
    for (int i = 0; i < members.length; i++) {
      point.set(members[i], values[i]);
    }
  }

  private void place(int i, double value) {
    values[i] = value;
    stepsUp[i] = sets[i].above(value) - value;
    stepsDown[i] = sets[i].below(value) - value;
  }
}
