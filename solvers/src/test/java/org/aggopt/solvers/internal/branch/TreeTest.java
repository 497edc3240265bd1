package org.aggopt.solvers.internal.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Branching;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.solvers.Cancellation;
import org.aggopt.solvers.Settings;
import org.aggopt.solvers.internal.checkpoint.CheckpointStream;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.Stopped;
import org.aggopt.solvers.internal.local.HostSearch;
import org.aggopt.solvers.internal.objective.Objective;
import org.aggopt.solvers.internal.operator.Clock;
import org.junit.jupiter.api.Test;

/** The search itself, on nodes that stand for nothing but their place. */
class TreeTest {
  private static final int DEPTH = 14;
  private static final long NODES = (2L << DEPTH) - 1;

  private final Cancellation cancellation = new Cancellation();
  private final AtomicLong leaves = new AtomicLong();
  private long stopAtLeaf = -1;

  /** A full binary tree whose bounds rise with depth, so that best first is breadth first. */
  private final class Level implements Branching.Node<Integer> {
    private final int depth;
    private final double slope;

    Level(int depth, double slope) {
      this.depth = depth;
      this.slope = slope;
    }

    @Override
    public double bound() {
      return depth * slope;
    }

    @Override
    public List<Branching.Node<Integer>> expand(Branching.Visit<Integer> visit) {
      visit.spend(1e7);
      if (depth < DEPTH) {
        return List.of(new Level(depth + 1, slope), new Level(depth + 1, slope));
      } else if (leaves.incrementAndGet() == stopAtLeaf) {
        cancellation.cancel();
      }
      return List.of();
    }
  }

  private Tree<Integer> tree(double slope, double queueBytes, Cancellation stop) {
    Oracle<Integer> idle =
        new Oracle<>() {
          @Override
          public Integer start(int agent) {
            return 0;
          }

          @Override
          public Integer bestResponse(int agent, double[] price) {
            return 0;
          }

          @Override
          public void contribute(int agent, Integer decision, Contribution out) {}

          @Override
          public Exactness exactness() {
            return Exactness.EXACT;
          }
        };
    Problem<Integer> problem = Problem.of(1, Costs.linear(new double[1]), idle);
    Clock clock = new Clock(Settings.builder().cancellation(stop).build());
    Host<Integer> host =
        new Host<>(
            new Agents<>(problem, () -> false),
            Objective.of(problem),
            new HostSearch(0, Workers.of(1), clock));
    return new Tree<>(host, () -> new Level(0, slope), Tolerance.OPTIMAL, 100, queueBytes);
  }

  /** Returns the most memory that open nodes took. */
  private static double finish(Tree<Integer> tree) {
    double most = 0;
    while (tree.round(Double.POSITIVE_INFINITY)) {
      most = Math.max(most, tree.openBytes());
    }
    return most;
  }

  @Test
  void aFullQueueBoundsTheMemoryAndLosesNoNode() {
    assertThat(finish(tree(1, 1e9, cancellation))).isGreaterThan(1.5e7);
    Tree<Integer> bounded = tree(1, 1e5, cancellation);
    assertThat(finish(bounded)).isLessThan(4e5);
    assertThat(bounded.nodes()).isEqualTo(NODES);
    assertThat(bounded.bound()).isEqualTo(100);
  }

  private Tree<Integer> stoppedWithinARoundAndResumed(double newSlope) {
    stopAtLeaf = 5000;
    Tree<Integer> first = tree(1, 1e5, cancellation);
    assertThatThrownBy(() -> finish(first)).isInstanceOf(Stopped.class);
    assertThat(first.bound()).isBetween(1.0, (double) DEPTH);
    ByteArrayOutputStream state = new ByteArrayOutputStream();
    first.transfer(CheckpointStream.writing(new DataOutputStream(state)));
    Tree<Integer> second = tree(newSlope, 1e5, new Cancellation());
    second.transfer(
        CheckpointStream.reading(
            new DataInputStream(new ByteArrayInputStream(state.toByteArray()))));
    assertThat(second.bound()).isEqualTo(first.bound());
    finish(second);
    return second;
  }

  @Test
  void aRoundThatIsBrokenOffIsDoneAgainAfterACheckpoint() {
    assertThat(stoppedWithinARoundAndResumed(1).nodes()).isEqualTo(NODES);
  }

  @Test
  void nodesThatComeOutOtherwiseAfterACheckpointAreAllSearchedAnew() {
    assertThat(stoppedWithinARoundAndResumed(2).nodes()).isGreaterThan(NODES + 5000);
  }
}
