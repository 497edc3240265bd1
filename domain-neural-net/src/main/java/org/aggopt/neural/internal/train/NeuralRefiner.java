package org.aggopt.neural.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Refiner;
import org.aggopt.api.problem.Search;
import org.aggopt.api.problem.Workers;
import org.aggopt.neural.internal.model.Ball;
import org.aggopt.neural.internal.model.Layer;
import org.aggopt.neural.internal.model.MeanLoss;
import org.aggopt.neural.internal.model.Neuron;

/**
 * Moves all weights at once, within their bounds: roughly by stochastic descent, and then by
 * polishing. That gives idle neurons new input weights from the oracle, corrects the output
 * weights, and descends on all rows by L-BFGS. A dictionary's input weights cannot move, so there
 * it repeats the first two steps.
 */
record NeuralRefiner(NeuronSpace space, NeuronFamily family, MeanLoss cost, Effort effort)
    implements Refiner<Neuron> {
  /** On its bound a free coordinate has no gradient, so a descent starts just inside. */
  private static final double INSIDE = 0.99;

  /** The size of the random push that lets neurons that are alike part. */
  private static final double SHAKE = 0.05;

  private static final double TOLERANCE = 1e-4;
  private static final int PATIENCE = 20;

  /** A neuron is idle if its output is below this share of the mean neuron's. */
  private static final double IDLE = 0.02;

  /** Neurons of a dictionary cannot move, so this share of them, the weakest, counts as idle. */
  private static final double EXCHANGED = 0.1;

  private static final int CORRECTING_PASSES = 10;
  private static final int PASSES_PER_EXCHANGE = 50;

  @Override
  public List<Neuron> refine(List<Neuron> network, double[] price, Search search) {
    return new NeuralRefiner(space, family, cost, effort.times(search.effort()))
        .refine(network, search);
  }

  List<Neuron> refine(List<Neuron> start, Search search) {
    if (!family.isContinuous()) {
      return exchanged(start, search);
    }
    List<Neuron> network = effort.visits() > 0 ? roughed(start, search) : start;
    if (effort.passes() == 0 || search.shouldStop()) {
      return network;
    }
    List<Neuron> polished =
        descended(corrected(revived(network, search), CORRECTING_PASSES, search), search);
    // Polishing starts with a shake, from which it may have had no time to recover.
    return loss(polished, search) < loss(network, search) ? polished : network;
  }

  /** Neurons that are alike would move alike, so all but the first of them start anew. */
  private List<Neuron> roughed(List<Neuron> network, Search search) {
    SplittableRandom random = new SplittableRandom(search.seed());
    Set<Neuron> seen = new HashSet<>();
    List<Neuron> start = new ArrayList<>();
    for (Neuron neuron : network) {
      boolean kept = neuron.strength() > 0 && seen.add(neuron);
      start.add(
          kept ? neuron : new Neuron(new double[space.outputs()], space.randomWeights(random)));
    }
    return new StochasticDescent(space, cost, start, search.workers())
        .run(effort.visits(), random, search);
  }

  private List<Neuron> exchanged(List<Neuron> network, Search search) {
    List<Neuron> best = network;
    List<Neuron> current = network;
    double least = loss(network, search);
    for (int spent = 0;
        spent < effort.passes() && !search.shouldStop();
        spent += PASSES_PER_EXCHANGE) {
      current = corrected(revived(packed(current), search), PASSES_PER_EXCHANGE, search);
      double loss = loss(current, search);
      if (loss < least) {
        least = loss;
        best = current;
      }
    }
    return best;
  }

  private List<Neuron> corrected(List<Neuron> network, int budget, Search search) {
    NetworkLoss loss = new NetworkLoss(space, cost, network, false, search.workers());
    return minimised(loss, loss.free(INSIDE), budget, search);
  }

  private static List<Neuron> minimised(
      NetworkLoss loss, double[] free, int budget, Search search) {
    return loss.network(
        Lbfgs.minimise(loss, free, budget, TOLERANCE, PATIENCE, search::shouldStop));
  }

  private List<Neuron> descended(List<Neuron> network, Search search) {
    NetworkLoss loss = new NetworkLoss(space, cost, network, true, search.workers());
    double[] free = loss.free(INSIDE);
    SplittableRandom random = new SplittableRandom(search.seed());
    double shake = SHAKE / Math.sqrt(space.samples().width());
    for (int k = 0; k < free.length; k++) {
      free[k] += shake * random.nextGaussian();
    }
    return minimised(loss, free, effort.passes(), search);
  }

  /** The same function, with the output of like neurons moved to as few of them as can hold it. */
  private List<Neuron> packed(List<Neuron> network) {
    Map<Neuron, double[]> totals = new HashMap<>();
    List<double[]> left = new ArrayList<>();
    for (Neuron neuron : network) {
      double[] total = totals.computeIfAbsent(neuron.times(0), key -> new double[space.outputs()]);
      Kernels.addScaled(1, neuron.outputs(), total);
      left.add(total);
    }
    List<Neuron> packed = new ArrayList<>();
    for (int i = 0; i < network.size(); i++) {
      double[] output = space.outputBall().project(left.get(i).clone());
      Kernels.addScaled(-1, output, left.get(i));
      packed.add(new Neuron(output, network.get(i).weights()));
    }
    return packed;
  }

  /** Replaces the idle neurons by faint ones that are well correlated with the price. */
  private List<Neuron> revived(List<Neuron> network, Search search) {
    int[] idle = idle(network, search.workers());
    if (idle.length == 0 || search.shouldStop()) {
      return network;
    }
    double[] price = new double[cost.dimension()];
    cost.gradient(outputs(network, search), price);
    List<Neuron> fresh = family.candidates(price, idle.length, search::shouldStop);
    List<Neuron> revived = new ArrayList<>(network);
    for (int k = 0; k < idle.length; k++) {
      revived.set(idle[k], fresh.get(k).times(IDLE));
    }
    return revived;
  }

  private int[] idle(List<Neuron> network, Workers workers) {
    double[] sizes = new double[network.size()];
    workers.forEach(sizes.length, i -> sizes[i] = size(network.get(i), workers));
    double threshold = IDLE * Arrays.stream(sizes).sum() / sizes.length;
    long idle = Arrays.stream(sizes).filter(size -> size <= threshold).count();
    return IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> sizes[i]))
        .limit(
            Math.max(idle, family.isContinuous() ? 0 : (long) Math.ceil(EXCHANGED * sizes.length)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private double size(Neuron neuron, Workers workers) {
    return neuron.strength()
        * Ball.norm(space.samples().activations(space.activation(), neuron.weights(), workers));
  }

  private double loss(List<Neuron> network, Search search) {
    return cost.value(outputs(network, search));
  }

  private double[] outputs(List<Neuron> network, Search search) {
    return Layer.mean(network, space.samples(), space.activation(), search.workers());
  }
}
