package org.aggopt.api.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CostsTest {
  private static final double[] TARGET = {1, -2, 0.5};

  static List<SeparableCost> costs() {
    return List.of(
        Costs.quadratic(TARGET, new double[] {1, 0, 3}),
        Costs.linear(TARGET),
        Costs.huber(TARGET, 0.7, 2),
        Costs.logistic(new double[] {1, -1, 1}, 0.5),
        Costs.sum(Costs.quadratic(TARGET), Costs.linear(TARGET)));
  }

  @ParameterizedTest
  @MethodSource("costs")
  void gradientCurvatureAndFloorHold(SeparableCost cost) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] y = random.doubles(3, -4, 4).toArray();
      double[] price = new double[3];
      cost.gradient(y, price);
      assertThat(cost.value(y)).isGreaterThanOrEqualTo(cost.floor());
      for (int j = 0; j < 3; j++) {
        double difference = (cost.term(j, y[j] + 1e-6) - cost.term(j, y[j] - 1e-6)) / 2e-6;
        assertThat(price[j]).isCloseTo(difference, within(1e-5));
        double bend = (cost.derivative(j, y[j] + 0.1) - price[j]) / 0.1;
        double curvature = cost.curvature(j).orElseThrow();
        assertThat(bend).isBetween((cost.isQuadratic() ? curvature : 0) - 1e-9, curvature + 1e-9);
      }
    }
  }

  @Test
  void valuesMatchClosedForms() {
    assertThat(Costs.quadratic(TARGET, 2).value(new double[3])).isEqualTo(10.5);
    assertThat(Costs.huber(TARGET, 1, 1).value(new double[3])).isEqualTo(0.5 + 1.5 + 0.125);
    assertThat(Costs.logistic(new double[] {1, 1}, 1).value(new double[] {-1000, 0}))
        .isEqualTo(1000 + Math.log(2));
  }

  @Test
  void negativeWeightIsRefused() {
    assertThatThrownBy(() -> Costs.quadratic(TARGET, -1)).hasMessageContaining("weight is -1");
  }
}
