package org.aggopt.api.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankingTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50})
  void aRankingIsTheSameHoweverTheAgentsAreSpread(int parts) {
    int[] values = new Random(1).ints(200, 0, 30).toArray();
    Tally total = new Tally();
    for (int part = parts - 1; part >= 0; part--) {
      Tally tally = new Tally();
      for (int agent = part; agent < values.length; agent += parts) {
        List<String> cells = List.of("agent " + agent);
        tally.rank("worst", 10, agent, values[agent], () -> cells);
      }
      total.add(tally);
    }

    assertThat(total.ranking("worst"))
        .containsExactlyElementsOf(
            IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingInt(agent -> -values[agent]))
                .limit(10)
                .map(agent -> List.of("agent " + agent))
                .toList());
  }
}
