package org.aggopt.commitment.internal.read;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.Profile;

/**
 * Columns of MW over the periods. Each row is a period, unless the rows have times: then each
 * period is an hour, and gets the mean over that hour.
 */
final class PeriodTable {
  private static final Duration PERIOD = Duration.ofHours(1);
  private static final int FEWEST_COUNTED = 4;
  private static final Pattern TIME_OR_DATE = Pattern.compile("\\d+(:\\d\\d|[-./]\\d+[-./]\\d)");
  private static final List<String> COUNTERS =
      List.of(
          "period",
          "hour",
          "step",
          "t",
          "interval",
          "index",
          "hour_ending",
          "he",
          "settlement_period");
  private static final List<String> CALENDAR =
      List.of("time", "timestamp", "datetime", "date", "year", "month", "day", "minute");

  /**
   * The periods of a case.
   *
   * @param periods how many
   * @param start when the first begins, if the demand has dates
   */
  record Horizon(int periods, Optional<Instant> start) {}

  private final PeriodFile file;
  private final Inputs inputs;
  private final Optional<ZoneId> zone;
  private final Table table;
  private final List<Column> values;
  private final boolean dated;

  PeriodTable(PeriodFile file, Inputs inputs, Optional<ZoneId> zone) {
    this.file = file;
    this.inputs = inputs;
    this.zone = zone;
    table = inputs.table(file.path());
    Column first = table.columns().get(0);
    List<Column> counters =
        named(COUNTERS).isEmpty() && numbersRows(first) ? List.of(first) : named(COUNTERS);
    List<Column> calendar = named(CALENDAR);
    List<String> labels =
        Stream.concat(counters.stream(), calendar.stream()).map(Column::name).toList();
    // A column with some numbers is one of values, so that a bad cell in it is reported.
    values =
        table.columns().stream()
            .filter(column -> !labels.contains(column.name()) && !column.holdsDates())
            .filter(column -> Arrays.stream(column.numbers()).anyMatch(Double::isFinite))
            .toList();
    dated =
        !calendar.isEmpty()
            || table.columns().stream().anyMatch(Column::holdsDates)
            || !counters.stream().allMatch(Column::isNumeric)
            || (counters.isEmpty() && !values.contains(first));
    if (!dated) {
      counters.forEach(this::requireConsecutive);
    } else if (values.size() > 1 && areTimes(values)) {
      throw new InputException(
          table.source() + " has times across its columns; give a row for each time");
    }
  }

  Table table() {
    return table;
  }

  /** The columns that hold values, and neither count the periods nor give their times. */
  List<Column> values() {
    return values;
  }

  /** The periods that a column spans. */
  Horizon horizon(Column column) {
    if (!dated) {
      return new Horizon(table.rows(), Optional.empty());
    }
    Series series = series(column);
    Duration span = Duration.between(series.start(), series.end());
    if (!span.equals(PERIOD.multipliedBy(span.toHours()))) {
      throw new InputException(
          "%s spans %s; a period is an hour, so give whole hours"
              .formatted(table.source(), Prose.count(span.toMinutes(), "minute")));
    }
    return new Horizon(
        Math.toIntExact(span.toHours()),
        Optional.of(series.start()).filter(start -> !series.isDaily()));
  }

  Profile profileOrZero(Optional<Column> column, Horizon horizon) {
    return column
        .map(found -> profile(found, horizon))
        .orElseGet(() -> Profile.of(horizon.periods(), t -> 0));
  }

  /** The MW of a column in each period. */
  Profile profile(Column column, Horizon horizon) {
    for (int row = 0; row < table.rows(); row++) {
      if (!(dated && column.isMissing(row)) && column.number(row) < 0) {
        throw column.error(row, Prose.number(column.number(row)) + " is negative; give 0 or more");
      }
    }
    if (dated && horizon.start().isPresent()) {
      return new Profile(series(column).means(horizon.start().get(), PERIOD, horizon.periods()));
    } else if (dated && series(column).isDaily()) {
      Series day = series(column);
      return new Profile(day.means(day.start(), PERIOD, horizon.periods()));
    } else if (dated) {
      throw new InputException(
          table.source() + " has dates, but the demand has none; give dates in both or in neither");
    } else if (table.rows() != horizon.periods()) {
      throw new InputException(
          "%s has %s, but the demand has %s; give a row for each period"
              .formatted(
                  table.source(),
                  Prose.count(table.rows(), "row"),
                  Prose.count(horizon.periods(), "period")));
    }
    Column megawatts = column.in(file.conversion());
    return Profile.of(table.rows(), megawatts::number);
  }

  private Series series(Column column) {
    Series series = inputs.series(file.path(), Optional.of(column.name()), "--demand-column", zone);
    return series.in(file.conversion());
  }

  /**
   * Whether a column beside others counts 0, 1, 2 or 1, 2, 3 and so on, for long enough to tell.
   */
  private boolean numbersRows(Column column) {
    double[] numbers = column.numbers();
    return table.columns().size() > 1
        && numbers.length >= FEWEST_COUNTED
        && (numbers[0] == 0 || numbers[0] == 1)
        && IntStream.range(0, numbers.length).allMatch(row -> numbers[row] == numbers[0] + row);
  }

  /** Whether columns are headed by times of day, by dates, or by the numbered hours of a day. */
  private static boolean areTimes(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    return names.stream().allMatch(name -> TIME_OR_DATE.matcher(name).lookingAt())
        || IntStream.rangeClosed(1, 23).allMatch(hour -> names.contains(Integer.toString(hour)));
  }

  private List<Column> named(List<String> names) {
    return names.stream().map(table::find).flatMap(Optional::stream).toList();
  }

  private void requireConsecutive(Column counter) {
    for (int row = 1; row < table.rows(); row++) {
      if (counter.number(row) != counter.number(row - 1) + 1) {
        throw counter.error(
            row,
            "%s follows %s; give a row for each period, in order"
                .formatted(counter.text(row), counter.text(row - 1)));
      }
    }
  }
}
