package org.aggopt.solvers.check;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.cost.SeparableCost;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.linalg.Kernels;

/** The checks of the social cost. Each allows for rounding, and for nothing else. */
final class CostChecks {
  private static final int TRIALS = 120;
  private static final int DESCENT_STEPS = 200;

  /** The lengths of the steps tried, as shares of the region's width. */
  private static final double[] LENGTHS = {1, 1e-1, 1e-3, 1e-5};

  /** The share of the cost's terms that is put down to rounding. */
  private static final double ROUNDING = 1e-10;

  private final Probe<?> probe;
  private final SocialCost cost;
  private final Region region;
  private final SplittableRandom random;

  CostChecks(Probe<?> probe, Region region, SplittableRandom random) {
    this.probe = probe;
    this.cost = probe.problem().cost();
    this.region = region;
    this.random = random;
  }

  /** A convex function's slope lies between its backward and forward differences, at any step. */
  String gradient() {
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] point = region.point();
      int coordinate = trial % 2 == 0 ? -1 : coordinate(trial / 2);
      double[] direction = region.direction(j -> coordinate < 0 || j == coordinate);
      double slope = Kernels.dot(probe.gradient(point), direction);
      double value = probe.value(point);
      double noise = noise(point);
      for (double length : new double[] {1e-3, 1e-5}) {
        double forward = (probe.value(Region.along(point, length, direction)) - value) / length;
        double backward = (value - probe.value(Region.along(point, -length, direction))) / length;
        double slack = noise / length + length * Math.abs(slope);
        if (slope < Math.min(forward, backward) - slack
            || slope > Math.max(forward, backward) + slack) {
          double unit = coordinate < 0 ? 1 : direction[coordinate];
          throw Verdict.failed(
              "along %s the gradient gives a slope of %.7g, but finite differences give %.7g",
              coordinate < 0 ? "a random direction" : "coordinate " + coordinate,
              slope / unit,
              (forward + backward) / 2 / unit);
        }
      }
    }
    return "it agrees with finite differences at " + TRIALS + " points";
  }

  String convexity() {
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
      double[] from = region.point();
      double[] to = neighbour(from, trial);
      double[] middle = Region.between(from, to, 0.5);
      double excess = probe.value(middle) - (probe.value(from) + probe.value(to)) / 2;
      if (excess > 0 && excess > noise(middle)) {
        throw Verdict.failed(
            "the cost lies "
                + excess
                + " above the middle of a chord; no bound holds unless it is convex");
      }
    }
    return "the cost lies below " + 4 * TRIALS + " chords";
  }

  String blocks() {
    for (int j = 0; j < cost.dimension(); j++) {
      if (cost.block(j) < 0 || cost.block(j) >= cost.dimension()) {
        throw Verdict.failed(
            "coordinate "
                + j
                + " is in block "
                + cost.block(j)
                + "; number blocks from 0 to q - 1");
      }
    }
    for (int trial = 0; trial < TRIALS / 2; trial++) {
      int block = cost.block(coordinate(trial));
      double[] point = region.point();
      double[] before = probe.gradient(point);
      double[] after =
          probe.gradient(Region.along(point, 0.1, region.direction(j -> cost.block(j) == block)));
      double noise = gradientNoise(before, after);
      for (int j = 0; j < before.length; j++) {
        if (cost.block(j) != block && Math.abs(after[j] - before[j]) > noise) {
          throw Verdict.failed(
              "the slope in coordinate "
                  + j
                  + " depends on block "
                  + block
                  + "; join their blocks");
        }
      }
      if (cost instanceof SeparableCost separable) {
        checkTerms(separable, point, before);
      }
    }
    return "no block's slope depends on another block";
  }

  private void checkTerms(SeparableCost separable, double[] point, double[] gradient) {
    double sum = 0;
    double terms = 0;
    double noise = gradientNoise(gradient, gradient);
    for (int j = 0; j < point.length; j++) {
      double term = separable.term(j, point[j]);
      sum += term;
      terms += Math.abs(term);
      if (!(Math.abs(separable.derivative(j, point[j]) - gradient[j]) <= noise)) {
        throw Verdict.failed("derivative and gradient disagree in coordinate " + j);
      }
    }
    double value = probe.value(point);
    if (!(Math.abs(sum - value) <= Effect.ROUNDING * terms + noise(point))) {
      throw Verdict.failed("the terms add up to " + sum + ", but the value is " + value);
    }
  }

  String curvature() {
    int[] declared =
        IntStream.range(0, cost.dimension())
            .map(cost::block)
            .distinct()
            .filter(block -> cost.curvature(block).isPresent())
            .toArray();
    if (declared.length == 0) {
      throw Verdict.skipped("none is declared");
    }
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] from = region.point();
      checkCurvature(declared, from, neighbour(from, trial));
    }
    return "the constants of " + declared.length + " blocks held on " + TRIALS + " steps";
  }

  private void checkCurvature(int[] blocks, double[] from, double[] to) {
    double[] before = probe.gradient(from);
    double[] after = probe.gradient(to);
    double[] steps = normsByBlock(Region.along(to, -1, from));
    double[] changes = normsByBlock(Region.along(after, -1, before));
    double[] places = normsByBlock(from);
    double noise = gradientNoise(before, after);
    boolean quadratic = cost instanceof SeparableCost separable && separable.isQuadratic();
    for (int block : blocks) {
      double constant = cost.curvature(block).orElseThrow();
      double excess = changes[block] - constant * steps[block];
      double slack = noise + Effect.ROUNDING * constant * (steps[block] + places[block]);
      if (steps[block] > 0 && (excess > slack || (quadratic && excess < -slack))) {
        throw Verdict.failed(
            "block %d declares a curvature of %s %s, but shows %.7g",
            block, quadratic ? "exactly" : "at most", constant, changes[block] / steps[block]);
      }
    }
  }

  /** A floor is broken near the minimum if anywhere, so this descends towards it. */
  String floor() {
    double floor = cost.floor();
    if (floor == Double.NEGATIVE_INFINITY) {
      throw Verdict.skipped("none is declared");
    }
    double[] point = region.point();
    double noise = noise(point);
    double value = probe.value(point);
    double length = 0;
    for (int step = 0; step < DESCENT_STEPS; step++) {
      double[] gradient = probe.gradient(point);
      if (step == 0) {
        length = Math.min((value - floor) / Kernels.dot(gradient, gradient), 1e100);
      }
      double[] next = Region.along(point, -length, gradient);
      double nextValue = Double.isNaN(length) ? value : cost.value(next.clone());
      if (nextValue < value) {
        point = next;
        value = nextValue;
        length *= 2;
      } else {
        length /= 4;
      }
    }
    if (!(value >= floor - noise)) {
      throw Verdict.failed("the cost reaches " + value + ", below its floor of " + floor);
    }
    return "a descent stayed above it";
  }

  /** {@return each coordinate in turn if there are few, else any} */
  private int coordinate(int turn) {
    int dimension = cost.dimension();
    return dimension <= TRIALS / 2 ? turn % dimension : random.nextInt(dimension);
  }

  /** {@return a point far or near: towards another one, or along one coordinate} */
  private double[] neighbour(double[] point, int trial) {
    double length = LENGTHS[trial / 2 % LENGTHS.length];
    if (trial % 2 == 0) {
      return Region.between(point, region.point(), length);
    }
    int coordinate = random.nextInt(point.length);
    return Region.along(point, length / 2, region.direction(j -> j == coordinate));
  }

  /** Terms may cancel at the point itself, so their size is also read from others. */
  private double noise(double[] point) {
    double[] nudged = new double[point.length];
    Arrays.setAll(nudged, j -> point[j] * random.nextDouble(0.99, 1.01));
    return ROUNDING
        * Stream.of(point, nudged, region.point()).mapToDouble(probe::value).map(Math::abs).sum();
  }

  private static double gradientNoise(double[] one, double[] other) {
    return Effect.ROUNDING * Math.sqrt(Kernels.dot(one, one) + Kernels.dot(other, other));
  }

  private double[] normsByBlock(double[] vector) {
    double[] norms = new double[vector.length];
    for (int j = 0; j < vector.length; j++) {
      norms[cost.block(j)] += vector[j] * vector[j];
    }
    Arrays.setAll(norms, block -> Math.sqrt(norms[block]));
    return norms;
  }
}
