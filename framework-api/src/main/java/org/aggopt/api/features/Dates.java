package org.aggopt.api.features;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;

/** Turns a column of dates into days since 1970, which keep their order and their distances. */
final class Dates {
  private static final double SECONDS_PER_DAY = 86_400;

  private Dates() {}

  /** Checks that the order of day and month is settled, and says how the dates are used. */
  static void announce(Table table, Column column, Consumer<String> warnings) {
    try {
      times(table, column);
    } catch (InputException doubt) {
      throw new InputException(
          doubt.getMessage()
              + ". If %s holds no dates, give %s \"%1$s\""
                  .formatted(column.name(), TableOptions.CATEGORICAL),
          doubt);
    }
    warnings.accept(
        "%s: the column %s holds dates, which count as days since 1970-01-01"
            .formatted(table.source(), column.name()));
  }

  /** Gives each row of the table its day, or NaN if its cell is missing. */
  static double[] days(Table table, Column column) {
    Times times = times(table, column);
    return IntStream.range(0, table.rows())
        .mapToDouble(row -> column.isMissing(row) ? Double.NaN : day(times.at(row)))
        .toArray();
  }

  private static Times times(Table table, Column column) {
    return table.times(List.of(List.of(column)), Optional.empty()).get(0);
  }

  private static double day(Instant time) {
    return (time.getEpochSecond() + 1e-9 * time.getNano()) / SECONDS_PER_DAY;
  }
}
