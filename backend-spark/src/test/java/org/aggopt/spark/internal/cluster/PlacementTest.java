package org.aggopt.spark.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlacementTest {
  private static final Roster.Executor SMALL = new Roster.Executor("1", "a", 1);
  private static final Roster.Executor LARGE = new Roster.Executor("2", "b", 3);
  private static final Roster.Executor LATE = new Roster.Executor("3", "c", 3);

  @Test
  void partsFollowTheCoresAndMoveOnlyWhenTheyMust() {
    Placement placement = new Placement(4);
    assertThat(placement.spreadOver(List.of(SMALL, LARGE))).hasSize(4);
    assertThat(placement.executorIds()).containsExactly("1", "2", "2", "2");
    assertThat(placement.spreadOver(List.of(SMALL, LARGE, LATE))).isEmpty();

    assertThat(placement.isAmong(List.of(SMALL))).isFalse();
    assertThat(placement.spreadOver(List.of(SMALL))).containsExactly(1, 2, 3);
    assertThat(placement.spreadOver(List.of(SMALL, LATE))).containsExactly(1, 2, 3);
    assertThat(placement.executorIds()).containsExactly("1", "3", "3", "3");
  }
}
