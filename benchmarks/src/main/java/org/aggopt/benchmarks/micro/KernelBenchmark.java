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
  private final double[] product = new double[64 * 64];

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

  /** {@return a block of a network's outputs: 64 rows by 50 inputs, times 50 by 64 neurons} */
  @Benchmark
  public double[] addProduct() {
    Kernels.addProduct(column, vector, product, 64, 50, 64);
    return product;
  }
}
