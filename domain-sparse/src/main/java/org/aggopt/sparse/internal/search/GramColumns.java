package org.aggopt.sparse.internal.search;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Workers;
import org.aggopt.sparse.internal.model.Design;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Sample;

/**
 * The Hessian DᵀWD + 2 diag(γ) of a sample. A column costs a pass over the data, so columns are
 * computed on demand, several to a pass, and the latest are kept. It also counts the work of the
 * search that uses it. Not thread-safe.
 */
public final class GramColumns {
  /**
   * The share by which the diagonal is raised, so that collinear columns can be factorised. It
   * damps steps but does not move the point that repeated refits converge to.
   */
  public static final double JITTER = 1e-13;

  private static final int CACHED_VALUES = 1 << 22;
  private static final int BATCH = 8;

  /** A matrix with more entries than this is read from memory rather than from the CPU's cache. */
  private static final long LARGE = 1 << 20;

  private final Sample sample;
  private final Goal goal;
  private final Workers workers;
  private final Map<Integer, double[]> cache = new LinkedHashMap<>(16, 0.75f, true);
  private double work;

  public GramColumns(Sample sample, Goal goal, Workers workers) {
    this.sample = sample;
    this.goal = goal;
    this.workers = workers;
  }

  public int features() {
    return sample.features();
  }

  double diagonal(int feature) {
    return (sample.norm(feature) * sample.norm(feature) + 2 * goal.ridge(sample, feature))
        * (1 + JITTER);
  }

  /** The columns of some features, computed in as few passes as can be; not to be changed. */
  public double[][] columns(int[] features) {
    double[][] columns = new double[features.length][];
    int[] absent =
        IntStream.range(0, features.length).filter(a -> !cache.containsKey(features[a])).toArray();
    for (int a = 0; a < features.length; a++) {
      double[] known = cache.get(features[a]);
      if (known != null) {
        columns[a] = known;
      }
    }
    for (int from = 0; from < absent.length; from += BATCH) {
      int[] places = Arrays.copyOfRange(absent, from, Math.min(absent.length, from + BATCH));
      double[][] computed = compute(Arrays.stream(places).map(a -> features[a]).toArray());
      for (int k = 0; k < places.length; k++) {
        columns[places[k]] = computed[k];
      }
    }
    return columns;
  }

  /** Lets features that may be needed soon share the pass of one that is needed now. */
  void anticipate(int needed, Supplier<IntStream> likely) {
    Design design = sample.design();
    if (!design.isSparse() && design.entries() > LARGE && !cache.containsKey(needed)) {
      compute(
          IntStream.concat(IntStream.of(needed), likely.get())
              .filter(j -> !cache.containsKey(j))
              .distinct()
              .limit(BATCH)
              .toArray());
    }
  }

  /** The rough number of operations so far. */
  double work() {
    return work;
  }

  void spend(double operations) {
    work += operations;
  }

  /** The work of one pass over the data. */
  static double passWork(Design design) {
    return 2.0 * design.entries() + 10.0 * design.features();
  }

  private double[][] compute(int[] features) {
    double[][] vectors =
        Arrays.stream(features).mapToObj(sample::weightedColumn).toArray(double[][]::new);
    double[][] columns = sample.products(vectors, workers);
    for (int k = 0; k < features.length; k++) {
      columns[k][features[k]] = diagonal(features[k]);
      cache.put(features[k], columns[k]);
    }
    while (cache.size() > Math.max(2 * BATCH, CACHED_VALUES / features())) {
      cache.remove(cache.keySet().iterator().next());
    }
    spend(passWork(sample.design()) * (1 + features.length / 4.0));
    return columns;
  }
}
