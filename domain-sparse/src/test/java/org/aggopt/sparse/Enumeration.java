package org.aggopt.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The exact optimum, by trying each coefficient at 0, at each bound, and free. It shares no
 * arithmetic with the product: free coefficients come from a QR factorisation of the data, once for
 * least squares and again and again for the logistic loss.
 */
public final class Enumeration {
  private final Case regression;
  private final double[] fixed;
  private final List<Integer> free = new ArrayList<>();
  private final List<Feature> features;
  private double[] best;
  private double least;

  /** A column with its weighted sums of squares, after and before it is centred. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Feature(double[] centred, double squares, double rawSquares, double ridge) {}

  public Enumeration(Case regression) {
    this.regression = regression;
    features = IntStream.range(0, regression.columns().length).mapToObj(this::feature).toList();
    fixed = new double[regression.columns().length];
    best = fixed.clone();
    least = regression.objective(best);
    branch(
        0,
        regression.goal().groups().areSingles() ? regression.goal().maxNonzeros() : fixed.length);
  }

  public double[] coefficients() {
    return best;
  }

  public double objective() {
    return least;
  }

  private Feature feature(int index) {
    double[] raw = regression.columns()[index];
    double[] centred = regression.centred(raw);
    return new Feature(
        centred, regression.squares(centred), regression.squares(raw), regression.ridge(index));
  }

  private Feature intercept() {
    double[] ones = Vectors.ones(regression.target().length);
    return new Feature(ones, regression.squares(ones), regression.squares(ones), 0);
  }

  private void branch(int feature, int room) {
    if (feature == fixed.length || room == 0) {
      solveFace();
      return;
    }
    branch(feature + 1, room);
    Box box = regression.goal().box();
    for (double end : new double[] {box.lower(feature), box.upper(feature)}) {
      if (end != 0 && Double.isFinite(end)) {
        fixed[feature] = end;
        branch(feature + 1, room - 1);
        fixed[feature] = 0;
      }
    }
    free.add(feature);
    branch(feature + 1, room - 1);
    free.remove(free.size() - 1);
  }

  /** Skips dependent columns: another face with fewer free coefficients is as good. */
  private void solveFace() {
    double[] coefficients = fixed.clone();
    if (!free.isEmpty()
        && !(regression.loss() == Loss.SQUARED
            ? fitFree(coefficients)
            : fitLogistic(coefficients))) {
      return;
    }
    double objective =
        regression.allows(coefficients)
            ? regression.objective(coefficients)
            : Double.POSITIVE_INFINITY;
    if (objective < least && objective + doubt(coefficients) < least) {
      best = coefficients;
      least = objective;
    }
  }

  /** Terms that cancel, as on the far bounds of two equal columns, can win by rounding alone. */
  private double doubt(double[] coefficients) {
    double terms =
        IntStream.range(0, fixed.length)
            .mapToDouble(j -> Math.abs(coefficients[j]) * Math.sqrt(features.get(j).rawSquares))
            .sum();
    return 1e-15 * terms * Math.sqrt(least);
  }

  private boolean fitFree(double[] coefficients) {
    double[] rest = regression.predictor(fixed);
    Arrays.setAll(rest, row -> regression.target()[row] - rest[row]);
    double[] step = step(regression.weights(), regression.centred(rest), coefficients, 1e-12);
    for (int a = 0; a < step.length && a < free.size(); a++) {
      coefficients[free.get(a)] = step[a];
    }
    return step.length > 0;
  }

  /** Iteratively reweighted least squares, with halved steps. */
  private boolean fitLogistic(double[] coefficients) {
    double[] y = regression.target();
    double offset = 0;
    for (int steps = 0; steps < 80; steps++) {
      double[] predictor = regression.predictor(coefficients);
      double[] weights = new double[y.length];
      double[] rest = new double[y.length];
      for (int row = 0; row < y.length; row++) {
        double wrong = 1 / (1 + Math.exp(y[row] * (predictor[row] + offset)));
        weights[row] = regression.weights()[row] * wrong * Math.max(1e-4, 1 - wrong);
        rest[row] = y[row] / Math.max(1e-4, 1 - wrong);
      }
      double[] step = step(weights, rest, coefficients, steps == 0 ? 1e-12 : 0);
      if (step.length == 0) {
        return steps > 0;
      }
      double[] from = coefficients.clone();
      double before = logistic(from, offset);
      double length = 2;
      double moved;
      do {
        length /= 2;
        moved = offset + (regression.intercept() ? length * step[free.size()] : 0);
        for (int a = 0; a < free.size(); a++) {
          coefficients[free.get(a)] = from[free.get(a)] + length * step[a];
          moved -= length * step[a] * mean(free.get(a));
        }
      } while (!(logistic(coefficients, moved) <= before) && length > 1e-12);
      offset = moved;
      if (!(before - logistic(coefficients, offset) > 1e-14)) {
        break;
      }
    }
    return true;
  }

  private double mean(int feature) {
    return regression.columns()[feature][0] - features.get(feature).centred[0];
  }

  private double logistic(double[] coefficients, double offset) {
    return regression.logistic(regression.predictor(coefficients), offset)
        + free.stream()
            .mapToDouble(j -> features.get(j).ridge * coefficients[j] * coefficients[j])
            .sum();
  }

  /** Regresses on the free columns, then any logistic intercept; nothing if they are dependent. */
  private double[] step(double[] weights, double[] rest, double[] from, double leastQuality) {
    int rows = rest.length;
    int size = free.size() + (regression.intercept() && regression.loss() == Loss.LOGISTIC ? 1 : 0);
    DMatrixRMaj right = new DMatrixRMaj(rows + size, 1);
    DMatrixRMaj matrix = new DMatrixRMaj(rows + size, size);
    double[] lengths = new double[size];
    for (int a = 0; a < size; a++) {
      boolean feature = a < free.size();
      Feature column = feature ? features.get(free.get(a)) : intercept();
      if (!(column.squares > 1e-26 * column.rawSquares)) {
        return new double[0];
      }
      double root = Math.sqrt(2 * column.ridge);
      lengths[a] = Math.hypot(root, Math.sqrt(column.squares));
      for (int row = 0; row < rows; row++) {
        matrix.set(row, a, Math.sqrt(weights[row]) * column.centred[row] / lengths[a]);
        right.set(row, Math.sqrt(weights[row]) * rest[row]);
      }
      matrix.set(rows + a, a, root / lengths[a]);
      right.set(rows + a, feature ? -root * from[free.get(a)] : 0);
    }
    LinearSolverDense<DMatrixRMaj> qr = LinearSolverFactory_DDRM.qr(matrix.numRows, size);
    if (!qr.setA(matrix) || (regression.goal().ridge() == 0 && !(qr.quality() > leastQuality))) {
      return new double[0];
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    qr.solve(right, solution);
    return IntStream.range(0, size).mapToDouble(a -> solution.get(a) / lengths[a]).toArray();
  }
}
