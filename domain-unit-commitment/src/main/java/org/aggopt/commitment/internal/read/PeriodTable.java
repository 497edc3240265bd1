package org.aggopt.commitment.internal.read;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.input.Table;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.Profile;

/**
 * Columns of MW over the periods. Each row is a period, unless the rows have times: then each
 * period gets the mean over its span.
 */
final class PeriodTable {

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
   * @param step the length of one
   * @param isChosen whether the user gave that length, and so accepts means over it
   * @param start when the first begins, if the demand has dates
   */
  record Horizon(int periods, Duration step, boolean isChosen, Optional<Instant> start) {
    double hours() {
      return step.toSeconds() / 3600.0;
    }
  }

  private final PeriodFile file;
  private final Inputs inputs;
  private final Optional<ZoneId> zone;
  private final Table table;
  private final List<Column> values;
  private final boolean dated;
  private final Map<String, Series> series = new HashMap<>();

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

  /** What the file says of the zone of its times; nothing if it has no dates. */
  Optional<StatedZone> stated(List<Column> columns) {
    return columns.stream()
        .filter(column -> dated)
        .limit(1)
        .map(this::series)
        .filter(it -> !it.isDaily())
        .map(Series::stated)
        .findFirst();
  }

  /** The longest period, up to an hour, within which some columns do not change. */
  Duration step(List<Column> columns) {
    BigInteger seconds = BigInteger.valueOf(3600);
    for (Column column : dated ? columns : List.<Column>of()) {
      seconds = seconds.gcd(BigInteger.valueOf(series(column).step().toSeconds()));
    }
    return Duration.ofSeconds(seconds.longValue());
  }

  boolean isDated() {
    return dated;
  }

  /** The periods that a column spans. */
  Horizon horizon(Column column, Duration step, boolean isChosen) {
    if (!dated) {
      return new Horizon(table.rows(), step, isChosen, Optional.empty());
    }
    Series read = series(column);
    Duration span = Duration.between(read.start(), read.end());
    if (!span.equals(step.multipliedBy(span.dividedBy(step)))) {
      throw new InputException(
          "%s spans %s, which is no whole number of periods of %s; give another --time-step"
              .formatted(
                  table.source(),
                  Prose.count(span.toMinutes(), "minute"),
                  Prose.count(step.toMinutes(), "minute")));
    }
    return new Horizon(
        Math.toIntExact(span.dividedBy(step)),
        step,
        isChosen,
        Optional.of(read.start()).filter(start -> !read.isDaily()));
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
    if (dated && (horizon.start().isPresent() || series(column).isDaily())) {
      return means(series(column), horizon);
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

  private Profile means(Series values, Horizon horizon) {
    Instant start = horizon.start().orElse(values.start());
    double[] means = values.means(start, horizon.step(), horizon.periods());
    int minutes = (int) horizon.step().toMinutes();
    double[] fine =
        horizon.isChosen()
            ? new double[0]
            : values.means(start, Duration.ofMinutes(1), minutes * means.length);
    for (int k = 0; k < fine.length; k++) {
      if (Math.abs(fine[k] - means[k / minutes]) > 1e-9 * Math.abs(means[k / minutes])) {
        throw new InputException(
            "%s: %s changes within period %s, and a mean would hide that; give a --time-step that fits its times, or one to average over"
                .formatted(table.source(), values.column(), k / minutes + 1));
      }
    }
    return new Profile(means);
  }

  private Series series(Column column) {
    return series.computeIfAbsent(
        column.name(),
        name ->
            inputs
                .series(file.path(), Optional.of(name), "--demand-column", zone)
                .in(file.conversion()));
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
