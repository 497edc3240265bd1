package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.aggopt.io.internal.value.Spellings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published files, against sizes and sums that Python's csv module and NumPy give. */
class RealDataTest extends Fixture {
  private static final Path DATA = Path.of(System.getProperty("aggopt.data", "absent"));

  @BeforeEach
  void needsData() {
    assumeTrue(Files.isDirectory(DATA));
  }

  @ParameterizedTest
  @CsvSource({
    "fleet/723170TYA.CSV, 8760, 71, 549556399",
    "fleet/eCO2mix_RTE_En-cours-TR.xls, 2496, 36, 514958271",
    "fleet/laadpaaldata.csv, 10188, 6, 137304042.4168",
    "fleet/rte_2019.csv, 35040, 3, 940954284",
    "formats/ash219.mtx, 219, 85, 438",
    "formats/full.mtx, 3, 3, 4.497",
    "formats/heart_scale, 270, 14, 2750.36911868",
    "formats/lp_e226.mtx, 223, 472, 37533.86676",
    "formats/lund_a.mtx, 147, 147, 23343046891.8367",
    "miqp/balance_matrix.csv, 15992, 9, 114533.735678426",
    "miqp/balance_target.csv, 9, 1, 1824.7982955",
    "regression/Hitters.csv, 322, 20, 1888325.507",
    "regression/bbsparse_H.dat, 100, 100, 799.69762538741",
    "regression/bbsparse_y.dat, 100, 1, 16.7274443857",
    "regression/best_subset_rss.csv, 40, 8, 519127373.063281",
    "regression/concrete.csv, 1030, 9, 2497753.6",
    "regression/diabetes.data, 442, 11, 343647.2336",
    "regression/diabetes64.csv, 442, 65, 68210.6527476316",
    "regression/riboflavin.csv.gz, 71, 4089, 2226442.15852555",
    "regression/winequality-red.csv, 1599, 12, 152084.78194",
    "regression/wisc_bc_data.csv, 569, 32, 17282628559.4596"
  })
  void everyNumberIsRead(String file, int rows, int columns, double sum) {
    Table table = inputs().table(DATA.resolve(file));
    assertThat(List.of(table.rows(), table.columns().size())).containsExactly(rows, columns);
    double read =
        table.columns().stream()
            .filter(column -> Double.isNaN(Spellings.truth(column.text(0))))
            .flatMapToDouble(column -> Arrays.stream(column.numbers()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .sum();
    assertThat(read).isCloseTo(sum, within(1e-12 * sum));
    assertThat(warnings).hasSize(file.endsWith(".xls") ? 2 : 0);
  }

  @Test
  void series() {
    Duration hour = Duration.ofHours(1);
    Series load = series("rte_2019.csv", null, ZoneId.of("Europe/Paris"));
    assertThat(load.means(Instant.parse("2019-03-31T01:00:00Z"), hour, 1))
        .containsExactly((47262 + 47329) / 2.0);
    assertThat(Duration.between(load.start(), load.end())).hasDays(365);
    Series june = series("eCO2mix_RTE_En-cours-TR.xls", "prévision j-1", null);
    assertThat(june.means(Instant.parse("2016-06-01T00:00:00Z"), hour.dividedBy(2), 1))
        .containsExactly(47500);
    Series weather = series("723170TYA.CSV", "Dry-bulb (C)", null);
    assertThat(weather.means(Instant.parse("2019-12-31T23:00:00Z"), hour, 3))
        .containsExactly(2.2, 10, 10);
  }

  @Test
  void impossibleDatesAreFoundByLine() {
    Table table = inputs().table(DATA.resolve("fleet/laadpaaldata.csv"));
    List<Times> times =
        table.times(
            List.of(List.of(table.column("Started")), List.of(table.column("Ended"))),
            Optional.empty());
    assertThat(
            IntStream.range(0, table.rows())
                .filter(row -> times.stream().anyMatch(each -> each.problem(row).isPresent()))
                .mapToLong(table::line))
        .containsExactly(1733L, 1734L);
  }

  private Series series(String file, String column, ZoneId zone) {
    return inputs()
        .series(
            DATA.resolve("fleet").resolve(file),
            Optional.ofNullable(column),
            "--column",
            Optional.ofNullable(zone));
  }
}
