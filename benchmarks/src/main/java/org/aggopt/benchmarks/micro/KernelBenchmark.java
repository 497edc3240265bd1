package org.aggopt.benchmarks.micro;

import java.util.SplittableRandom;
import org.aggopt.api.linalg.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The dense kernels on vectors that fit the cache. The JVM's options choose their version. */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int LENGTH = 3200;

  private final double[] column = new SplittableRandom(1).doubles(LENGTH).toArray();
  private final double[] vector = new SplittableRandom(2).doubles(LENGTH).toArray();

  /** {@return one best response's product} */
  @Benchmark
  public double dot() {
    return Kernels.dot(column, vector);
  }

  /** {@return one exact move's curvature} */
  @Benchmark
  public double weightedSquares() {
    return Kernels.weightedSquares(column, 0, vector, 0, LENGTH);
  }

  /** {@return the aggregate, after one agent's update} */
  @Benchmark
  public double[] addScaled() {
    Kernels.addScaled(1e-9, column, vector);
    return vector;
  }
}
