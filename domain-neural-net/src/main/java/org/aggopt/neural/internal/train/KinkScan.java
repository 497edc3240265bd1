package org.aggopt.neural.internal.train;

import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.problem.Exactness;
import org.aggopt.neural.internal.model.Activation;
import org.aggopt.neural.internal.model.Ball;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Samples;

/**
 * The exact best ReLU neuron for one input, in time linear in the rows. The rows on which a neuron
 * is active come first in the rising or in the falling order. While that set is fixed, the
 * correlation is ⟨s, (w, b)⟩ with s = Σ λ_j (a_j, 1) over the set. So it is extreme either along
 * ±s, or where the set changes: with the kink on a row.
 */
final class KinkScan implements NeuronFamily {
  private final LocalSearch search;
  private final NeuronSpace space;
  private final int[] rising;
  private final int[] falling;

  /** The search gives the refiner its varied candidates. */
  KinkScan(LocalSearch search) {
    this.search = search;
    space = search.space();
    int rows = space.samples().rows();
    rising =
        IntStream.range(0, rows)
            .boxed()
            .sorted(Comparator.comparingDouble(this::input))
            .mapToInt(Integer::intValue)
            .toArray();
    falling = IntStream.range(0, rows).map(k -> rising[rows - 1 - k]).toArray();
  }

  static boolean appliesTo(Activation activation, Samples samples, int outputs) {
    return activation == Activation.RELU && samples.width() == 2 && outputs == 1;
  }

  @Override
  public Neuron bestResponse(double[] price) {
    Candidate best = scan(rising, -1, price).orBetter(scan(falling, 1, price));
    double[] weights = Ball.scaled(space.inputs().radius(), new double[] {best.slope, best.bias});
    return space.opposing(new double[] {best.correlation}, weights);
  }

  /** Tries the neurons that are active on the first rows of an order. */
  private Candidate scan(int[] order, int slope, double[] price) {
    Candidate best = new Candidate(0, 0, 0);
    CompensatedSum moment = new CompensatedSum();
    CompensatedSum mass = new CompensatedSum();
    for (int last = 0; last < order.length; last++) {
      double input = input(order[last]);
      moment.add(price[order[last]] * input);
      mass.add(price[order[last]]);
      double[] sums = {moment.value(), mass.value()};
      best = best.orBetter(Candidate.along(slope, -slope * input, sums));
      for (int sign = -1; sign <= 1; sign += 2) {
        Candidate aligned = Candidate.along(sign * sums[0], sign * sums[1], sums);
        if (isActiveUpTo(last, order, aligned)) {
          best = best.orBetter(aligned);
        }
      }
    }
    return best;
  }

  private boolean isActiveUpTo(int last, int[] order, Candidate neuron) {
    int end = order.length - 1;
    return neuron.at(input(order[0])) >= 0
        && neuron.at(input(order[last])) >= 0
        && (last == end
            || (neuron.at(input(order[last + 1])) <= 0 && neuron.at(input(order[end])) <= 0));
  }

  /** In units of the bias input. This scales all correlations alike. */
  private double input(int row) {
    return space.samples().get(row, 0) / Samples.BIAS_INPUT;
  }

  @Override
  public List<Neuron> candidates(double[] price, int count, BooleanSupplier stop) {
    return search.candidates(price, count, stop);
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }

  @Override
  public double effort() {
    return 200.0 * rising.length;
  }

  @Override
  public Neuron nearest(Neuron neuron) {
    return space.project(neuron);
  }

  @Override
  public String boundNote() {
    return "It holds for the training loss of ReLU networks of any width within the weight bound.";
  }

  /** Input weights of norm 1, with their correlation. */
  private record Candidate(double slope, double bias, double correlation) {
    static Candidate along(double slope, double bias, double[] sums) {
      double norm = Math.hypot(slope, bias);
      return norm == 0
          ? new Candidate(0, 0, 0)
          : new Candidate(
              slope / norm, bias / norm, slope / norm * sums[0] + bias / norm * sums[1]);
    }

    double at(double input) {
      return slope * input + bias;
    }

    Candidate orBetter(Candidate other) {
      return Math.abs(other.correlation) > Math.abs(correlation) ? other : this;
    }
  }
}
