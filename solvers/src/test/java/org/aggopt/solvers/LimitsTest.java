package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Divisible;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Ranges;
import org.aggopt.api.result.LimitResult;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.junit.jupiter.api.Test;

/** Named limits, equalities and divisible agents, beside closed forms and enumeration. */
class LimitsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Plants that supply any amount up to their capacity, each at its own cost per unit. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Plants(double[] capacity, double[] unitCost)
      implements Oracle<Double>, Divisible<Double>, Ranges {
    Plants(Random random, int count, double scale) {
      this(
          random.doubles(count, scale, 9 * scale).toArray(), random.doubles(count, 1, 5).toArray());
    }

    Problem.Builder<Double> builder() {
      return Problem.builder(capacity.length, Costs.linear(new double[1]), this)
          .divisible(this)
          .ranges(this);
    }

    @Override
    public Double start(int agent) {
      return 0.0;
    }

    @Override
    public Double bestResponse(int agent, double[] price) {
      return price[0] + unitCost[agent] < 0 ? capacity[agent] : 0;
    }

    @Override
    public void contribute(int agent, Double output, Contribution out) {
      out.add(0, output);
    }

    @Override
    public double privateCost(int agent, Double output) {
      return unitCost[agent] * output;
    }

    @Override
    public Exactness exactness() {
      return Exactness.EXACT;
    }

    @Override
    public boolean canMix(int agent, Double one, Double other) {
      return true;
    }

    @Override
    public boolean isConvex(int agent) {
      return true;
    }

    @Override
    public Double mix(int agent, List<Double> outputs, double[] weights) {
      return IntStream.range(0, weights.length).mapToDouble(k -> weights[k] * outputs.get(k)).sum();
    }

    @Override
    public Double bestResponseLike(int agent, Double like, double[] price) {
      return bestResponse(agent, price);
    }

    @Override
    public void range(int agent, Contribution centre, Contribution radius) {
      centre.add(0, capacity[agent] / 2);
      radius.add(0, capacity[agent] / 2);
    }

    @Override
    public Optional<Interval> privateCostRange(int agent) {
      return Optional.of(new Interval(0, privateCost(agent, capacity[agent])));
    }
  }

  @Property(seed = "1", tries = 100)
  void dispatchesInMeritOrderAtTheMarginalPrice(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(40);
    Plants plants = new Plants(random, count, Math.pow(10, random.nextInt(-6, 7)));
    double demand = random.nextDouble(0.05, 0.95) * Arrays.stream(plants.capacity).sum();
    double left = demand;
    double cost = 0;
    double marginal = 0;
    for (int plant :
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> plants.unitCost[i]))
            .toList()) {
      marginal = left > 0 ? plants.unitCost[plant] : marginal;
      cost += Math.min(left, plants.capacity[plant]) * plants.unitCost[plant];
      left = Math.max(0, left - plants.capacity[plant]);
    }

    Result<Double> result =
        Aggopt.solve(
            plants
                .builder()
                .limit(Limit.of("demand", 0, demand, demand).inUnits(count, 0))
                .build());

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective() * count).isCloseTo(cost, within(1e-10 * cost));
    LimitResult met = result.limits().get(0);
    assertThat(met.value()).isCloseTo(demand, within(1e-10 * demand));
    assertThat(met.excess()).isZero();
    assertThat(met.price() * count).isCloseTo(-marginal, within(1e-6));
  }

  @Property(seed = "2", tries = 100)
  void meetsPlantedEqualities(@ForAll long seed, @ForAll Menu.Cost cost) {
    Random random = new Random(seed);
    Menu menu = new Menu(seed, 2 + random.nextInt(5), 3, 1 + random.nextInt(3), cost);
    double[] planted = menu.aggregate(random.ints(menu.agents, 0, 3).boxed().toList());
    Problem.Builder<Integer> builder = menu.builder();
    IntStream.range(0, planted.length).forEach(j -> builder.limit(j, planted[j], planted[j]));

    Result<Integer> result = Aggopt.solve(builder.build());

    assertThat(result.excess()).isEmpty();
    assertThat(result.objective()).isCloseTo(menu.optimum(builder.build().limits()), within(1e-12));
  }

  @Test
  void limitsOnOneCoordinateIntersect() {
    Plants plants = new Plants(new double[] {4, 4}, new double[] {1, 2});
    Result<Double> result =
        Aggopt.solve(
            plants
                .builder()
                .limit(Limit.of("tight", 0, 3, NONE))
                .limit(Limit.of("loose", 0, 1, 3.5))
                .build());
    assertThat(result.objective()).isCloseTo((4 + 2 * 2) / 2.0, within(1e-12));
    assertThat(result.limits().get(0).price()).isCloseTo(-2, within(1e-9));
    assertThat(result.limits().get(1).price()).isZero();
  }

  @Test
  void namesTwoLimitsThatHaveNoValueInCommon() {
    Plants plants = new Plants(new double[] {4, 4}, new double[] {1, 2});
    Result<Double> result =
        Aggopt.solve(
            plants
                .builder()
                .limit(Limit.of("floor", 0, 3, NONE))
                .limit(Limit.of("wide", 0, 0, 9))
                .limit(Limit.of("ceiling", 0, -NONE, 2))
                .build());
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.limits())
        .extracting(each -> each.limit().name(), LimitResult::isInConflict)
        .containsExactly(tuple("floor", true), tuple("wide", false), tuple("ceiling", true));
  }

  @Test
  void namesTheLimitThatTheAgentsCannotReach() {
    Plants plants = new Plants(new double[] {4, 4}, new double[] {1, 2});
    Result<Double> result =
        Aggopt.solve(
            plants
                .builder()
                .limit(Limit.of("ceiling", 0, -NONE, 20))
                .limit(Limit.of("demand", 0, 19, NONE).inUnits(2, 10))
                .build());
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.limits())
        .extracting(LimitResult::isInConflict, LimitResult::value, LimitResult::excess)
        .containsExactly(tuple(false, 4.0, 0.0), tuple(true, 18.0, -1.0));
  }

  @Test
  void namesALimitOnACoordinateThatTheCostLacks() {
    Problem.Builder<Double> builder = new Plants(new double[] {4}, new double[] {1}).builder();
    assertThatThrownBy(() -> builder.limit(Limit.of("demand", 1, 3, NONE)))
        .isInstanceOf(IndexOutOfBoundsException.class)
        .hasMessageContainingAll("\"demand\" is on coordinate 1", "0 to 0");
  }

  @Test
  void mixesDivisibleAgentsWhereThereIsNoLimit() {
    Plants plants = new Plants(new double[] {4}, new double[] {1});
    Result<Double> result =
        Aggopt.solve(
            Problem.builder(1, Costs.quadratic(new double[] {2}), plants)
                .divisible(plants)
                .build());
    assertThat(result.decisions().get(0)).isCloseTo(1.5, within(1e-9));
  }
}
