package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Divisible;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Splits;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants that are off or within a range share a demand, which no move of one plant can keep. */
class EqualityTest {
  /** A decision is the output. Plants of one kind are alike, so a fraction can pass among them. */
  private static final class Plants implements Oracle<Double>, Divisible<Double> {
    final int kinds;
    final int copies;
    final double[] least;
    final double[] most;
    final double[] fixed;
    final double[] slope;
    final double demand;

    Plants(long seed, int kinds, int copies) {
      this.kinds = kinds;
      this.copies = copies;
      SplittableRandom random = new SplittableRandom(seed);
      least = random.doubles(kinds, 1, 10).toArray();
      most = Arrays.stream(least).map(low -> low * random.nextDouble(1.05, 1.5)).toArray();
      fixed = random.doubles(kinds, 0, 20).toArray();
      slope = random.doubles(kinds, 1, 3).toArray();
      demand = copies * Arrays.stream(most).sum() * random.nextDouble(0.3, 0.7);
    }

    Problem<Double> problem(boolean cut, double room) {
      int agents = kinds * copies;
      Problem.Builder<Double> builder =
          Problem.builder(agents, Costs.linear(new double[1]), this)
              .limit(Limit.of("demand", 0, demand, demand + room).inUnits(agents, 0))
              .divisible(this);
      return (cut ? builder.splits(agent -> new Side(this, agent, true, true)) : builder).build();
    }

    /** The least total cost, over every count of running plants of each kind. */
    double optimum(int[] running, int kind) {
      if (kind < kinds) {
        double best = Double.POSITIVE_INFINITY;
        for (running[kind] = 0; running[kind] <= copies; running[kind]++) {
          best = Math.min(best, optimum(running, kind + 1));
        }
        return best;
      }
      double missing =
          demand - IntStream.range(0, kinds).mapToDouble(k -> running[k] * least[k]).sum();
      double cost = missing < 0 ? Double.POSITIVE_INFINITY : 0;
      for (int k :
          IntStream.range(0, kinds)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> slope[i]))
              .toList()) {
        double more = Math.min(missing, running[k] * (most[k] - least[k]));
        cost += running[k] * privateCost(k, least[k]) + slope[k] * more;
        missing -= more;
      }
      return missing > 0 ? Double.POSITIVE_INFINITY : cost;
    }

    @Override
    public Double start(int agent) {
      return 0.0;
    }

    @Override
    public Double bestResponse(int agent, double[] price) {
      double on = bestResponseLike(agent, 1.0, price);
      return privateCost(agent, on) + price[0] * on < 0 ? on : 0;
    }

    @Override
    public void contribute(int agent, Double output, Contribution out) {
      out.add(0, output);
    }

    @Override
    public double privateCost(int agent, Double output) {
      return output > 0 ? fixed[agent % kinds] + slope[agent % kinds] * output : 0;
    }

    @Override
    public Exactness exactness() {
      return Exactness.EXACT;
    }

    @Override
    public boolean canMix(int agent, Double one, Double other) {
      return (one > 0) == (other > 0);
    }

    @Override
    public Double mix(int agent, List<Double> outputs, double[] weights) {
      return IntStream.range(0, weights.length).mapToDouble(k -> weights[k] * outputs.get(k)).sum();
    }

    @Override
    public Double bestResponseLike(int agent, Double like, double[] price) {
      int kind = agent % kinds;
      return like == 0 ? 0 : slope[kind] + price[0] < 0 ? most[kind] : least[kind];
    }
  }

  private record Side(Plants plants, int agent, boolean on, boolean off)
      implements Splits.Part<Double> {
    @Override
    public Double bestResponse(double[] price) {
      return on && off
          ? plants.bestResponse(agent, price)
          : plants.bestResponseLike(agent, on ? 1.0 : 0.0, price);
    }

    @Override
    public boolean contains(Double output) {
      return output > 0 ? on : off;
    }

    @Override
    public List<Splits.Part<Double>> split(List<Double> outputs, double[] weights) {
      return List.of(new Side(plants, agent, true, false), new Side(plants, agent, false, true));
    }
  }

  /** There are too many agents for the tree of proofs to be tried unasked. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void meetsTheDemandNearTheEnumeratedOptimum(boolean cut) {
    for (int seed = 0; seed < 3; seed++) {
      Plants plants = new Plants(seed, 3, 15);
      Result<Double> result =
          Aggopt.solve(plants.problem(cut, 0), Settings.builder().threads(1).build());
      double optimum = plants.optimum(new int[3], 0) / 45;
      assertThat(result.decisions().stream().mapToDouble(Double::doubleValue).sum())
          .isCloseTo(plants.demand, within(1e-8));
      assertThat(result.objective()).as("seed %d", seed).isBetween(optimum - 1e-9, 1.003 * optimum);
      assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
    }
  }

  @Test
  void anEpsilonOnTheEqualityChangesNeitherThePlanNorTheAnswer() {
    Plants plants = new Plants(1, 3, 15);
    Result<Double> exact = Aggopt.solve(plants.problem(false, 0));
    Result<Double> eased = Aggopt.solve(plants.problem(false, 1e-7));
    assertThat(eased.plan()).isEqualTo(exact.plan());
    assertThat(eased.trace().stream().map(Progress::phase).distinct())
        .containsExactlyElementsOf(exact.trace().stream().map(Progress::phase).distinct().toList());
    assertThat(eased.objective()).isCloseTo(exact.objective(), within(1e-6));
  }

  @Test
  void givesOneAnswerOnAnyNumberOfThreads() {
    Problem<Double> problem = new Plants(1, 200, 3).problem(true, 0);
    Result<Double> alone = Aggopt.solve(problem, Settings.builder().threads(1).build());
    assertThat(alone.relativeGap().orElseThrow()).isLessThan(1e-3);
    assertThat(Aggopt.solve(problem, Settings.builder().threads(3).build()).decisions())
        .isEqualTo(alone.decisions());
  }
}
