package org.aggopt.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggopt.api.features.Encoding;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Search;
import org.aggopt.api.problem.Workers;
import org.aggopt.solvers.Settings;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Design;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Groups;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Observations;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Vectors;
import org.aggopt.sparse.internal.problem.Formulation;
import org.aggopt.sparse.internal.search.Restarts;

/**
 * A small regression as plain arrays, for the product and for {@link Enumeration}.
 *
 * @param columns one array per feature
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Case(
    double[][] columns,
    double[] target,
    boolean intercept,
    boolean sparse,
    Goal goal,
    Loss loss,
    double[] weights) {
  public static final Workers ONE_THREAD = Workers.of(1);
  public static final Settings SETTINGS = Settings.builder().threads(1).build();
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Least squares on rows that weigh alike. */
  public Case(double[][] columns, double[] target, boolean intercept, boolean sparse, Goal goal) {
    this(columns, target, intercept, sparse, goal, Loss.SQUARED, Vectors.ones(target.length));
  }

  /**
   * As {@link #random}, with any mix of weights, groups, kept features, a standardised ridge, tied
   * columns, and units from 1e-8 to 1e8. Small samples of two classes are often separable.
   */
  public static Case general(long seed, int features, Loss loss) {
    Case drawn = random(seed, features);
    SplittableRandom random = new SplittableRandom(seed).split();
    int rows = drawn.target.length;
    double[] weights =
        random.nextBoolean() ? drawn.weights : random.doubles(rows, -3, 3).map(Math::exp).toArray();
    double[] target = drawn.target.clone();
    double unit = 1;
    if (loss == Loss.LOGISTIC) {
      double[] centred = drawn.centred(target);
      unit = Vectors.length(centred) / Math.sqrt(rows) / 2;
      double noise = unit * random.nextDouble(4);
      Arrays.setAll(target, row -> centred[row] + noise * random.nextGaussian() > 0 ? 1 : -1);
      target[0] = -target[1];
    }
    double[][] columns = drawn.columns.clone();
    double[] lower = new double[features];
    double[] upper = new double[features];
    boolean extreme = random.nextInt(3) == 0;
    for (int j = 0; j < features; j++) {
      double scale =
          extreme ? Math.pow(10, random.nextInt(-8, 9)) / (1 + Vectors.length(columns[j])) : 1;
      columns[j] = Arrays.stream(columns[j]).map(value -> value * scale).toArray();
      lower[j] = drawn.goal.box().lower(j) / scale / unit;
      upper[j] = drawn.goal.box().upper(j) / scale / unit;
    }
    if (random.nextInt(5) == 0) {
      columns[features - 2] = Arrays.stream(columns[1]).map(value -> -value).toArray();
    }
    int labels = random.nextBoolean() ? Integer.MAX_VALUE : features;
    Groups groups =
        new Groups(
            random.ints(features, 0, labels).boxed().toList(),
            random.ints(Math.max(0, random.nextInt(-2, 3)), 0, features).toArray());
    double penalty =
        drawn.goal.penalty() > 0 && loss == Loss.LOGISTIC
            ? random.nextDouble(0.1, 3)
            : drawn.goal.penalty();
    int size = Math.max(groups.kept().length, drawn.goal.maxNonzeros());
    Goal goal =
        new Goal(
            penalty, drawn.goal.ridge(), random.nextBoolean(), size, new Box(lower, upper), groups);
    return new Case(columns, target, drawn.intercept, drawn.sparse, goal, loss, weights);
  }

  /** Correlated columns on scales from 1e-3 to 1e6, with any mix of the options. */
  public static Case random(long seed, int features) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = random.nextInt(5) == 0 ? 3 + random.nextInt(features) : 12 + random.nextInt(40);
    boolean sparse = random.nextInt(3) == 0;
    boolean scaled = random.nextBoolean();
    double unit = Math.pow(10, scaled ? random.nextInt(-3, 7) : 0);
    double[] common = gaussian(random, rows, random.nextDouble(3));
    double[] target = gaussian(random, rows, unit * Math.pow(10, random.nextInt(-3, 1)));
    double[][] columns = new double[features][];
    double[] lower = new double[features];
    double[] upper = new double[features];
    int boxes = random.nextInt(4);
    for (int j = 0; j < features; j++) {
      double scale = Math.pow(10, scaled ? random.nextInt(-3, 7) : 0);
      double mean = random.nextInt(3) == 0 ? 5 : 0;
      double coefficient = random.nextInt(3) == 0 ? 0 : random.nextGaussian() * unit / scale;
      columns[j] = new double[rows];
      for (int row = 0; row < rows; row++) {
        if (!sparse || random.nextInt(j % 2 == 0 ? 4 : 2) == 0) {
          columns[j][row] = scale * (mean + common[row] + random.nextGaussian());
          target[row] += coefficient * columns[j][row];
        }
      }
      lower[j] = -reach(random, boxes == 1 ? 1 : boxes, unit / scale);
      upper[j] = reach(random, boxes == 1 ? 0 : boxes, unit / scale);
    }
    if (random.nextInt(4) == 0) {
      spoil(columns, random);
    } else if (random.nextInt(3) == 0) {
      categorise(columns, target, unit, random);
    }
    double ridge = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-3, 2));
    boolean limited = random.nextBoolean();
    double penalty = limited ? 0 : unit * unit * Math.pow(10, random.nextDouble(-2, 1.5));
    int size = limited ? random.nextInt(features + 1) : Goal.ANY_SIZE;
    Goal goal = new Goal(penalty, ridge, size, new Box(lower, upper));
    return new Case(columns, target, random.nextInt(3) > 0, sparse, goal);
  }

  public static double[] gaussian(SplittableRandom random, int length, double scale) {
    return DoubleStream.generate(() -> scale * random.nextGaussian()).limit(length).toArray();
  }

  /** Lends a seed and threads, and never asks to stop. */
  public static Search search(long seed, Workers workers) {
    return new Search() {
      @Override
      public long seed() {
        return seed;
      }

      @Override
      public Workers workers() {
        return workers;
      }

      @Override
      public boolean shouldStop() {
        return false;
      }
    };
  }

  public Case with(Goal other) {
    return new Case(columns, target, intercept, sparse, other, loss, weights);
  }

  public Sample sample() {
    return new Sample(
        new Design(matrix(), intercept, weights, ONE_THREAD), loss, target, weights, ONE_THREAD);
  }

  public Regression regression() {
    Observations all = new Observations(matrix(), target, weights);
    return Regression.of(
        "y", List.of(), Encoding.ofNumbers(names(), matrix()), sample(), rows -> all);
  }

  public Formulation formulation() {
    return new Formulation(sample(), names(), goal, ONE_THREAD);
  }

  public Problem<Double> problem() {
    return formulation().problem(goal, budget(), Optional.empty());
  }

  public Restarts budget() {
    return Restarts.of(columns.length, 1);
  }

  /** The objective, straight from its definition, at the best intercept. */
  public double objective(double[] coefficients) {
    double[] predictor = predictor(coefficients);
    double terms = goal.penalty() * size(coefficients);
    for (int j = 0; j < columns.length; j++) {
      terms += ridge(j) * coefficients[j] * coefficients[j];
    }
    if (loss == Loss.LOGISTIC) {
      return terms + logistic(predictor, intercept ? bisectIntercept(predictor) : 0);
    }
    Arrays.setAll(predictor, row -> target[row] - predictor[row]);
    return terms + squares(centred(predictor)) / 2;
  }

  double[] predictor(double[] coefficients) {
    double[] predictor = new double[target.length];
    for (int j = 0; j < columns.length; j++) {
      for (int row = 0; row < predictor.length; row++) {
        predictor[row] += coefficients[j] * columns[j][row];
      }
    }
    return predictor;
  }

  double ridge(int feature) {
    return goal.ridge()
        * (goal.standardized()
            ? squares(centred(columns[feature])) / Arrays.stream(weights).sum()
            : 1);
  }

  double logistic(double[] predictor, double offset) {
    double sum = 0;
    for (int row = 0; row < target.length; row++) {
      double margin = target[row] * (predictor[row] + offset);
      sum += weights[row] * (margin < -40 ? -margin : Math.log1p(Math.exp(-margin)));
    }
    return sum;
  }

  double squares(double[] values) {
    return sum(row -> weights[row] * values[row] * values[row]);
  }

  /** Adds a term for each row, with compensation. Enumeration would spend its time in a stream. */
  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    double lost = 0;
    for (int row = 0; row < target.length; row++) {
      double next = term.applyAsDouble(row) - lost;
      double total = sum + next;
      lost = (total - sum) - next;
      sum = total;
    }
    return sum - lost;
  }

  /** What rounding may add to an objective of this size. */
  public double rounding(double objective) {
    double squares = squares(target);
    return loss == Loss.LOGISTIC
        ? 1e-10 * squares
        : 1e-12 * Math.sqrt(squares * objective) + 1e-22 * squares;
  }

  double[] centred(double[] values) {
    double mean = intercept ? sum(row -> weights[row] * values[row]) / sum(row -> weights[row]) : 0;
    double[] centred = new double[values.length];
    Arrays.setAll(centred, row -> values[row] - mean);
    return centred;
  }

  public boolean allows(double[] coefficients) {
    Box box = goal.box();
    for (int j = 0; j < columns.length; j++) {
      if (!(box.lower(j) <= coefficients[j] && coefficients[j] <= box.upper(j))) {
        return false;
      }
    }
    return size(coefficients) <= goal.maxNonzeros();
  }

  private int size(double[] coefficients) {
    BitSet used = new BitSet();
    for (int j = 0; j < columns.length; j++) {
      int group = goal.groups().of(j);
      if (coefficients[j] != 0 || goal.groups().isKept(group)) {
        used.set(group);
      }
    }
    return used.cardinality();
  }

  private double bisectIntercept(double[] predictor) {
    double above = 100 + Vectors.length(predictor);
    double below = -above;
    for (int steps = 0; steps < 60; steps++) {
      double middle = (below + above) / 2;
      double pull = 0;
      for (int row = 0; row < target.length; row++) {
        pull +=
            weights[row] * target[row] / (1 + Math.exp(target[row] * (predictor[row] + middle)));
      }
      below = pull > 0 ? middle : below;
      above = pull > 0 ? above : middle;
    }
    return above;
  }

  private List<String> names() {
    return IntStream.range(0, columns.length).mapToObj(j -> "x" + j).toList();
  }

  private Matrix matrix() {
    if (!sparse) {
      return Matrix.ofColumns(columns);
    }
    int[] starts = new int[columns.length + 1];
    int[] rows = new int[columns.length * target.length];
    double[] values = new double[rows.length];
    for (int j = 0, stored = 0; j < columns.length; starts[++j] = stored) {
      for (int row = 0; row < target.length; row++) {
        if (columns[j][row] != 0) {
          rows[stored] = row;
          values[stored++] = columns[j][row];
        }
      }
    }
    return Matrix.sparse(target.length, starts, rows, values);
  }

  /** One side of a box: open (kind 0), shut (1), finite (2), or any of these (3). */
  private static double reach(SplittableRandom random, int kind, double usual) {
    return switch (kind == 3 ? random.nextInt(3) : kind) {
      case 0 -> INFINITY;
      case 1 -> 0;
      default -> usual * random.nextDouble(0.1, 2);
    };
  }

  /** Makes the first three columns the indicators of a text column that the target depends on. */
  private static void categorise(
      double[][] columns, double[] target, double unit, SplittableRandom random) {
    double[] effects = gaussian(random, 3, 5 * unit);
    for (int row = 0; row < target.length; row++) {
      int category = row < 3 ? row : random.nextInt(3);
      target[row] += effects[category];
      for (int j = 0; j < 3; j++) {
        columns[j][row] = j == category ? 1 : 0;
      }
    }
  }

  /** Makes the last column zero, constant, a copy of the first, or the first one halved. */
  private static void spoil(double[][] columns, SplittableRandom random) {
    int kind = random.nextInt(4);
    Arrays.setAll(
        columns[columns.length - 1], row -> kind < 2 ? 3.0 * kind : columns[0][row] / (kind - 1));
  }
}
