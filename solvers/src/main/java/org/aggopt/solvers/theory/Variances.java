package org.aggopt.solvers.theory;

import java.util.List;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Mixture;
import org.aggopt.solvers.internal.extent.Blocks;

/**
 * The variances of a relaxed solution, summed over its agents.
 *
 * @param gap (1/2N²) Σ_j L̃_j Σ_i σ²[g_ij]
 * @param ofObjective Σ_i v_i², where v_i = (Σ_j L_j σ[g_ij] + σ[l_i])/N bounds the deviation that
 *     agent i causes in J; by Cauchy-Schwarz it is no larger than the paper's v_i
 */
record Variances(double gap, double ofObjective) {
  static <D> Variances of(Survey<D> survey, List<Mixture<D>> relaxed, Workers workers) {
    Problem<D> problem = survey.problem();
    double[] lipschitz =
        survey.extent().isBounded()
            ? survey.extent().lipschitz(problem)
            : new double[problem.dimension()];
    List<Variances> parts =
        Runs.map(
            problem,
            problem.agents(),
            workers,
            (from, to) -> new Reader<>(survey, lipschitz).read(relaxed, from, to));
    Variances sum = new Variances(0, 0);
    for (Variances part : parts) {
      sum = sum.plus(part);
    }
    return sum;
  }

  private Variances plus(Variances other) {
    return new Variances(gap + other.gap, ofObjective + other.ofObjective);
  }

  /** Measures mixtures on one thread. */
  private static final class Reader<D> {
    private final Problem<D> problem;
    private final Blocks blocks;
    private final double[] lipschitz;
    private final double[] byBlock;
    private final Points<D> points;

    Reader(Survey<D> survey, double[] lipschitz) {
      this.lipschitz = lipschitz;
      problem = survey.problem();
      blocks = survey.blocks();
      byBlock = new double[problem.dimension()];
      points = new Points<>(problem.oracle(), blocks);
    }

    Variances read(List<Mixture<D>> relaxed, int from, int to) {
      Variances sum = new Variances(0, 0);
      Mixture<D> measured = null;
      Variances last = sum;
      for (int agent = from; agent < to; agent++) {
        Mixture<D> mixture = relaxed.get(agent);
        if (mixture.atoms().size() > 1) {
          if (!problem.isSymmetric() || !mixture.equals(measured)) {
            last = measure(agent, mixture);
            measured = mixture;
          }
          sum = sum.plus(last);
        }
      }
      return sum;
    }

    private Variances measure(int agent, Mixture<D> mixture) {
      double[] mean = points.load(agent, mixture.atoms()).mean(mixture.weights());
      double weighted = 0;
      for (int atom = 0; atom < points.count(); atom++) {
        double weight = mixture.weights().get(atom);
        double[] row = points.row(atom);
        for (int column = 0; column < mean.length; column++) {
          double variance = weight * (row[column] - mean[column]) * (row[column] - mean[column]);
          byBlock[blocks.of(points.coordinate(column))] += variance;
          weighted += points.curvature(column) * variance;
        }
      }
      double deviation = privateDeviation(mixture.weights());
      for (int column = 0; column < mean.length; column++) {
        int block = blocks.of(points.coordinate(column));
        deviation += lipschitz[block] * Math.sqrt(byBlock[block]);
        byBlock[block] = 0;
      }
      double squaredAgents = (double) problem.agents() * problem.agents();
      return new Variances(weighted / (2 * squaredAgents), deviation * deviation / squaredAgents);
    }

    private double privateDeviation(List<Double> weights) {
      double mean = 0;
      for (int atom = 0; atom < points.count(); atom++) {
        mean += weights.get(atom) * points.privateCost(atom);
      }
      double variance = 0;
      for (int atom = 0; atom < points.count(); atom++) {
        variance += weights.get(atom) * Math.pow(points.privateCost(atom) - mean, 2);
      }
      return Math.sqrt(variance);
    }
  }
}
