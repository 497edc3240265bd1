package org.aggopt.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.aggopt.api.result.Status;
import org.aggopt.solvers.Settings;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maximising, and limits by group, on a ratio and on the value itself. */
class AllocationTest {
  @TempDir Path folder;

  private record Offer(int agent, int option, int value, int spend, int region) {}

  private Run<Integer> solve(List<String> menu, List<String> limits, Object... more) {
    List<Object> line = new ArrayList<>(List.of(more));
    line.addAll(List.of("--menu", Run.file(folder, menu.toArray(String[]::new))));
    line.addAll(List.of("--limits", Run.file(folder, limits.toArray(String[]::new))));
    return new Run<Integer>(new ChoiceDomain(), line.toArray())
        .solve(Settings.builder().prove(true).threads(1).build());
  }

  private static int sum(List<Offer> chosen, int region, ToIntFunction<Offer> quantity) {
    return chosen.stream()
        .filter(it -> region < 0 || it.region() == region)
        .mapToInt(quantity)
        .sum();
  }

  @Test
  void agreesWithEnumeration() {
    SplittableRandom random = new SplittableRandom(1);
    int feasible = 0;
    for (int trial = 0; trial < 20; trial++) {
      List<List<Offer>> menus = new ArrayList<>();
      List<String> menu = new ArrayList<>(List.of("agent,option,value,spend,region,latitude"));
      for (int agent = 0; agent < 6; agent++) {
        menus.add(new ArrayList<>());
        for (int option = 0; option < 3; option++) {
          int spend = option * random.nextInt(1, 5);
          Offer offer = new Offer(agent, option, option * random.nextInt(9), spend, agent % 2);
          menus.get(agent).add(offer);
          menu.add("%d,%d,%d,%d,%d,NA".formatted(agent, option, offer.value(), spend, agent % 2));
        }
      }
      int cap = random.nextInt(6, 14);
      int floor = random.nextInt(6);
      int least = random.nextInt(10, 24);
      int most = least + random.nextInt(12);
      int ceiling = random.nextInt(20, 50);
      List<String> limits =
          List.of(
              "coordinate,per,by,group,lower,upper",
              "spend,,region,,," + cap,
              "spend,,region,1," + floor + ",",
              "spend,,region,17,,0",
              "value,spend,region,," + least / 10.0 + ",",
              "value,spend,,,0.5," + most / 10.0,
              "value,,,,," + ceiling);
      Predicate<List<Offer>> holds =
          chosen -> {
            int value = sum(chosen, -1, Offer::value);
            int spend = sum(chosen, -1, Offer::spend);
            boolean all = value <= ceiling && 2 * value >= spend && 10 * value <= most * spend;
            for (int region = 0; region < 2; region++) {
              int spent = sum(chosen, region, Offer::spend);
              all &= spent <= cap && 10 * sum(chosen, region, Offer::value) >= least * spent;
            }
            return all && sum(chosen, 1, Offer::spend) >= floor;
          };
      double best =
          -Fixtures.minimum(
              menus, it -> holds.test(it) ? -sum(it, -1, Offer::value) : Double.POSITIVE_INFINITY);

      Run<Integer> run = solve(menu, limits, "--maximize");

      assertThat(run.result().status()).isEqualTo(best >= 0 ? Status.OPTIMAL : Status.INFEASIBLE);
      if (best >= 0) {
        feasible++;
        List<Offer> chosen = new ArrayList<>();
        menus.forEach(own -> chosen.add(own.get(run.result().decisions().get(chosen.size()))));
        assertThat(holds).accepts(chosen);
        assertThat(run.details.number("totalValue")).isCloseTo(best, within(1e-9));
        assertThat(run.details.number("totalBound")).isBetween(best - 1e-9, best + 1e-6);
        double ratio = best / sum(chosen, -1, Offer::spend);
        assertThat(run.rows("limits.csv").get(6).get(0)).isEqualTo("value per spend");
        assertThat((double) run.rows("limits.csv").get(6).get(3))
            .satisfiesAnyOf(
                it -> assertThat(it).isCloseTo(ratio, within(1e-9)),
                it -> assertThat(it + ratio).isNaN());
      }
    }
    assertThat(feasible).isBetween(5, 19);
  }

  /** The budget ends within the customers who give 3 for each 2 spent. */
  @Test
  void aBudgetsPriceIsWhatOneMoreUnitGainsInTotal() {
    List<String> menu = new ArrayList<>(List.of("agent,option,value,spend"));
    for (int agent = 0; agent < 30; agent++) {
      menu.addAll(List.of(agent + ",none,0,0", agent + ",mail," + (1 + 2 * (agent % 3)) + ",2"));
    }

    Run<Integer> run = solve(menu, List.of("coordinate,upper", "spend,30"), "--maximize");

    assertThat(run.summary.get("Total value")).startsWith("65; no choice");
    assertThat((double) run.column("limits.csv", 6).get(0)).isCloseTo(1.5, within(1e-6));
    assertThat(run.summary.get("Prices")).contains("gains in total about 1.5 for \"spend\"");
  }

  @Test
  void aCoordinateThatNoContributionNamesIsEmpty() {
    Path listed = Run.file(folder, "agent,option,coordinate,value", "a,quick,zone_a,2");
    List<String> menu = List.of("agent,option,cost", "a,slow,5", "a,quick,1");

    Run<Integer> run =
        solve(menu, List.of("coordinate,upper", "zone_a,1", "zone_b,0"), "--contributions", listed);

    assertThat(run.result().objective()).isEqualTo(5);
    assertThat(run.summary.get("Empty")).contains("zone_b");
  }
}
