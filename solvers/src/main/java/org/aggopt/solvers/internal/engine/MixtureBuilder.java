package org.aggopt.solvers.internal.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Codec;
import org.aggopt.api.result.Mixture;

/**
 * One agent's distribution μ_i while it is built. Each distinct decision is stored once. Most
 * agents of a large problem have one decision, which takes no array.
 */
public final class MixtureBuilder<D> {
  private static final Object[] NO_DECISIONS = {};
  private static final double[] NO_WEIGHTS = {};
  private static final List<Double> SURE = List.of(1.0);

  private D first;
  private double firstWeight = 1;
  private Object[] others = NO_DECISIONS;
  private double[] otherWeights = NO_WEIGHTS;
  private int size = 1;

  public MixtureBuilder(D decision) {
    first = decision;
  }

  public static <D> MixtureBuilder<D> of(List<D> decisions, IntToDoubleFunction weights) {
    MixtureBuilder<D> atoms = new MixtureBuilder<>(decisions.get(0));
    atoms.firstWeight = weights.applyAsDouble(0);
    for (int index = 1; index < decisions.size(); index++) {
      atoms.append(decisions.get(index), weights.applyAsDouble(index));
    }
    atoms.prune();
    return atoms;
  }

  public int size() {
    return size;
  }

  @SuppressWarnings("unchecked")
  public D decision(int index) {
    return index == 0 ? first : (D) others[index - 1];
  }

  public List<D> decisions() {
    return IntStream.range(0, size).mapToObj(this::decision).toList();
  }

  public double weight(int index) {
    return index == 0 ? firstWeight : otherWeights[index - 1];
  }

  /** The index of the likeliest decision. */
  public int heaviest() {
    int heaviest = 0;
    for (int index = 1; index < size; index++) {
      heaviest = weight(index) > weight(heaviest) ? index : heaviest;
    }
    return heaviest;
  }

  /** Whether all the weight is on this decision. */
  public boolean isOnly(D decision) {
    return size == 1 && Agents.same(decision(0), decision);
  }

  /** The index of a decision, which joins with no weight if it is new. */
  public int include(D decision) {
    for (int index = 0; index < size; index++) {
      if (Agents.same(decision(index), decision)) {
        return index;
      }
    }
    append(decision, 0);
    return size - 1;
  }

  private void append(D decision, double weight) {
    if (size > others.length) {
      others = Arrays.copyOf(others, 2 * size - 1);
      otherWeights = Arrays.copyOf(otherWeights, others.length);
    }
    set(size++, decision, weight);
  }

  private void set(int index, D decision, double weight) {
    if (index == 0) {
      first = decision;
    } else {
      others[index - 1] = decision;
    }
    setWeight(index, weight);
  }

  private void setWeight(int index, double weight) {
    if (index == 0) {
      firstWeight = weight;
    } else {
      otherWeights[index - 1] = weight;
    }
  }

  /** Becomes (1 − share) · μ + share · δ_decision. */
  public void blend(D decision, double share) {
    if (share == 1) {
      set(0, decision, 1);
      keep(1);
      return;
    }
    int target = include(decision);
    for (int index = 0; index < size; index++) {
      setWeight(index, weight(index) * (1 - share));
    }
    setWeight(target, weight(target) + share);
    prune();
  }

  public void shift(int from, int to, double amount) {
    setWeight(from, weight(from) - amount);
    setWeight(to, weight(to) + amount);
  }

  /** Drops the decisions that have no weight. */
  public void prune() {
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (weight(index) > 0) {
        set(kept++, decision(index), weight(index));
      }
    }
    keep(kept);
  }

  /** Lets go of all but the first so many decisions. */
  private void keep(int count) {
    if (count > 1) {
      Arrays.fill(others, count - 1, size - 1, first);
    } else if (size > 1) {
      others = NO_DECISIONS;
      otherWeights = NO_WEIGHTS;
    }
    size = count;
  }

  /** The decision that a uniform number in [0, 1) draws. */
  public D draw(double uniform) {
    return size == 1 || uniform < firstWeight
        ? first
        : decision(1 + Simulator.pick(otherWeights, size - 1, uniform - firstWeight));
  }

  public Mixture<D> toMixture() {
    if (size == 1) {
      return new Mixture<>(List.of(first), SURE);
    }
    double total = IntStream.range(0, size).mapToDouble(this::weight).sum();
    return new Mixture<>(
        decisions(), IntStream.range(0, size).mapToObj(index -> weight(index) / total).toList());
  }

  public void write(int agent, Codec<D> codec, DataOutput out) throws IOException {
    out.writeInt(size);
    for (int index = 0; index < size; index++) {
      codec.write(agent, decision(index), out);
      out.writeDouble(weight(index));
    }
  }

  public static <D> MixtureBuilder<D> read(int agent, Codec<D> codec, DataInput in)
      throws IOException {
    double[] weights = new double[in.readInt()];
    List<D> decisions = new ArrayList<>();
    for (int index = 0; index < weights.length; index++) {
      decisions.add(codec.read(agent, in));
      weights[index] = in.readDouble();
    }
    return of(decisions, index -> weights[index]);
  }
}
